//! Showing a plan for the memories, carrying it out, and saying how that went.

use futures::executor::block_on;
use rigtab::channel::Location;
use rigtab::jobs::{self, Content, Memories, Outcome, Plan, Radio};
use rigtab::message;
use rigtab::text::Message;

use crate::terminal::{self, JobBar};

pub fn show(plan: &Plan) {
    list(plan);
    if !plan.changes.is_empty() {
        plan.notes()
            .iter()
            .for_each(|note| terminal::tell(format!("note: {note}")));
    }
    let count = |old: bool, new: bool| {
        plan.changes
            .iter()
            .filter(|change| (change.old.is_some(), change.new.is_some()) == (old, new))
            .count()
    };
    terminal::say(format!(
        "{} to add, {} to change, {} to erase, {} unchanged",
        count(false, true),
        count(true, true),
        count(true, false),
        plan.unchanged.len(),
    ));
}

fn list(plan: &Plan) {
    for change in &plan.changes {
        let slot = &change.slot.label;
        terminal::say(match (&change.old, &change.new) {
            (Some(old), Some(new)) => {
                format!("change {slot}: {}  ->  {}", old.summary(), new.summary())
            }
            (Some(old), None) => format!("erase {slot}: {}", old.summary()),
            (None, new) => format!(
                "add {slot}: {}",
                new.iter().map(|new| new.summary()).collect::<String>()
            ),
        });
        for difference in change.differences() {
            terminal::say(format!(
                "    {}: \"{}\" -> \"{}\"",
                difference.field.label(),
                difference.old,
                difference.new
            ));
        }
    }
    for slot in &plan.clear_by_hand {
        terminal::say(format!(
            "clear by hand {}: the radio cannot erase it over the wire",
            slot.label
        ));
    }
}

/// Gives the number of changes that were verified. Slots that a damaged write has hit are mended
/// if the operator agrees.
pub fn write(
    radio: &mut Radio,
    memories: &mut Memories,
    plan: &Plan,
    yes: bool,
) -> Result<usize, Message> {
    let mut outcome = apply(radio, memories, plan);
    let is_whole = outcome.unknown.is_empty() && outcome.untouched.is_empty();
    let (mut by_hand, mut rounds) = (Vec::new(), 0);
    while !outcome.strays.is_empty() && memories.is_complete() && rounds < 3 {
        rounds += 1;
        let mend = jobs::plan(memories, &outcome.mend());
        list(&mend);
        by_hand.extend(mend.clear_by_hand.iter().map(|slot| slot.label.clone()));
        by_hand.extend(mend.refused.iter().map(|refusal| refusal.label.clone()));
        by_hand.extend(
            outcome
                .strays
                .iter()
                .filter(|stray| stray.was == Content::Unread)
                .map(|stray| stray.slot.label.clone()),
        );
        if !mend.changes.is_empty() && terminal::confirm("Put these slots back?", yes).is_err() {
            break;
        }
        let first_failure = outcome.failure.filter(|_| !is_whole);
        outcome = apply(radio, memories, &mend);
        outcome.failure = first_failure.or(outcome.failure);
    }
    match outcome.failure {
        Some(reason) => Err(reason),
        None if by_hand.is_empty() => Ok(plan.changes.len()),
        None => Err(message!(
            "a damaged write landed in slots that must be cleared or mended on the radio: {slots}",
            "壊れた書き込みが入った次のチャンネルは、無線機で消去または修正してください: {slots}",
            slots = Message::list(by_hand),
        )),
    }
}

fn apply(radio: &mut Radio, memories: &mut Memories, plan: &Plan) -> Outcome {
    let outcome = block_on(jobs::apply(radio, memories, plan, &JobBar::new()));
    if let Some((_, place)) = &outcome.backup {
        terminal::tell(format!("Backup: {place}"));
    }
    outcome.notes.iter().for_each(terminal::warn);
    if outcome.failure.is_some() {
        let strays: Vec<_> = outcome
            .strays
            .iter()
            .map(|stray| stray.slot.location)
            .collect();
        let account = [
            ("verified", &outcome.verified),
            ("untouched", &outcome.untouched),
            ("unknown", &outcome.unknown),
            ("changed by a damaged write", &strays),
        ];
        for (state, locations) in account
            .into_iter()
            .filter(|(_, locations)| !locations.is_empty())
        {
            let label = |&location: &Location| plan.model.limits.label(location);
            terminal::tell(format!(
                "{state}: {}",
                Message::list(locations.iter().map(label))
            ));
        }
    }
    outcome
}
