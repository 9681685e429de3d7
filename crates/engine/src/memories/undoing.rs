//! Taking a past write back without taking back what was done since.

use super::{Content, Memories, Plan, Wanted};
use crate::backup::Backup;
use crate::channel::Location;
use crate::text::Message;

#[derive(Debug, Clone)]
pub struct Undoing {
    /// The write's slots as they were before it.
    pub wanted: Wanted,
    /// The same slots after it, as far as that is known.
    left: Memories,
}

impl Backup {
    /// Records what the write that this backup is for will leave in its slots.
    pub fn note_plan(&mut self, plan: &Plan) {
        let mut after = Memories::unread(plan.model);
        for change in &plan.changes {
            after.set(change.slot.location, change.record.clone());
        }
        self.about_to_hold = Self::of(&after, String::new()).slots;
    }
}

impl Undoing {
    /// For a backup that does not say what its write left, the `next` write's backup shows it.
    pub fn of(backup: &Backup, next: Option<&Backup>) -> Result<Self, Message> {
        let (mut wanted, _) = backup.wanted()?;
        wanted.retain(|location, _| backup.about_to_write.contains(location));
        let slots = match next.filter(|_| backup.about_to_hold.is_empty()) {
            Some(next) => next.slots.clone(),
            None => backup.about_to_hold.clone(),
        };
        let after = Backup {
            slots,
            ..backup.clone()
        };
        Ok(Self {
            wanted,
            left: after.memories()?,
        })
    }

    /// The slots that hold neither what the write found nor what it left.
    pub fn later_work(&self, now: &Memories) -> Vec<Location> {
        // Decoded alike, so that a changed shift menu does not count as a changed channel.
        let mut left = self.left.clone();
        left.shift_sizes.clone_from(&now.shift_sizes);
        let channel = |memories: &Memories, location| match memories.content(location) {
            Content::Unread => None,
            Content::Empty => Some(None),
            Content::Used(channel) => Some(Some(channel)),
        };
        let is_as_left = |location| {
            let (slot, records) = (
                now.model.limits.describe(location),
                [now, &left].map(|it| it.record(location)),
            );
            matches!(records, [Some(held), Some(left)] if now.has_taken(&slot, held, left))
        };
        let is_later = |location: &Location| {
            !is_as_left(*location)
                && (channel(now, *location).zip(channel(&left, *location)))
                    .is_some_and(|(held, left)| held != left && held != self.wanted[location])
        };
        self.wanted.keys().copied().filter(is_later).collect()
    }
}
