//! A write that waits for the operator to agree.

use rigtab_engine::channel::Location;
use rigtab_engine::memories::{Content, Memories, Plan, Undoing, Unfinished, Wanted, plan};
use rigtab_engine::radio::Host;
use rigtab_engine::sheet::Sheet;

#[derive(Clone)]
pub struct Review {
    pub plan: Plan,
    pub wanted: Wanted,
    /// False for an undo or a mending, which leave the list's edits out.
    pub is_of_list: bool,
    /// Slots whose channels would be replaced, though the list did not show them.
    pub unseen: Vec<Location>,
    pub later_work: Option<LaterWork>,
}

impl Review {
    pub fn of_list(sheet: &Sheet, memories: &Memories, host: &dyn Host) -> Self {
        let plan = sheet.plan(memories);
        Self {
            unseen: unseen(sheet, &plan, host),
            plan,
            wanted: sheet.wanted(),
            is_of_list: true,
            later_work: None,
        }
    }

    pub fn of_slots(memories: &Memories, wanted: Wanted) -> Self {
        Self {
            plan: plan(memories, &wanted),
            wanted,
            is_of_list: false,
            unseen: Vec::new(),
            later_work: None,
        }
    }
}

/// What an interrupted write has left of a row is no channel to be kept.
fn unseen(sheet: &Sheet, plan: &Plan, host: &dyn Host) -> Vec<Location> {
    let unfinished = Unfinished::load(host, plan.model);
    let mut unseen = sheet.unseen();
    for change in &plan.changes {
        let location = change.slot.location;
        if let (Some(held), Some(new)) = (&change.old, &change.new)
            && unfinished.is_start_of(location, held, new)
        {
            unseen.retain(|&other| other != location);
        }
    }
    unseen
}

/// The slots of an undo that have changed again since its write. They stay unless ticked.
#[derive(Clone)]
pub struct LaterWork {
    undoing: Undoing,
    /// Each with the summary of its channel, if it is not empty.
    pub slots: Vec<(Location, Option<String>)>,
    pub ticked: Vec<Location>,
}

impl LaterWork {
    pub fn since(undoing: Undoing, memories: &Memories) -> Self {
        let held = |location| match memories.content(location) {
            Content::Used(channel) => (location, Some(channel.summary())),
            _ => (location, None),
        };
        Self {
            slots: undoing.later_work(memories).into_iter().map(held).collect(),
            undoing,
            ticked: Vec::new(),
        }
    }

    pub fn tick(&mut self, locations: &[Location], is_on: bool) {
        self.ticked.retain(|ticked| !locations.contains(ticked));
        self.ticked.extend(locations.iter().filter(|_| is_on));
    }

    pub fn review(self, memories: &Memories) -> Review {
        let mut wanted = self.undoing.wanted.clone();
        for (location, _) in self.slots.iter().filter(|it| !self.ticked.contains(&it.0)) {
            wanted.remove(location);
        }
        let mut review = Review::of_slots(memories, wanted);
        review.later_work = (!self.slots.is_empty()).then_some(self);
        review
    }
}
