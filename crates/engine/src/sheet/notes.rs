//! What the radio has no place for, and the browser keeps: comments, and on some radios names.

use super::verdict::fingerprint;
use super::{Place, Sheet, Status};
use crate::channel::{Channel, Field, Hertz, Limits, Location};

/// How many of a slot's earlier channels keep their notes, for History's undo.
const MOST_DISPLACED: usize = 8;

/// It shows for as long as the slot holds this frequency.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Note {
    pub frequency: Hertz,
    pub name: String,
    pub comment: String,
    /// The fingerprint of its channel, if another on the same frequency has taken the slot. It then
    /// waits for that very channel to come back.
    pub awaits: Option<u32>,
}

impl Note {
    pub fn of(channel: &Channel, limits: &Limits) -> Self {
        Self {
            frequency: channel.frequency,
            name: match limits.stores(Field::Name) {
                true => String::new(),
                false => channel.name.clone(),
            },
            comment: channel.comment.clone(),
            awaits: None,
        }
    }

    fn shows_on(&self, frequency: Hertz) -> bool {
        self.frequency == frequency && self.awaits.is_none()
    }
}

impl Place {
    pub(super) fn keep_note(&mut self, note: Note) {
        self.notes.retain(|old| !old.shows_on(note.frequency));
        if !note.name.is_empty() || !note.comment.is_empty() {
            self.notes.insert(0, note);
        }
    }

    /// Gives its note to a channel that has been read from this slot.
    pub(super) fn annotate(&mut self, channel: &mut Channel, limits: &Limits) {
        self.exchange_notes(channel, limits);
        let note = (self.notes.iter()).find(|note| note.shows_on(channel.frequency));
        channel.comment = note.map(|note| note.comment.clone()).unwrap_or_default();
        if !limits.stores(Field::Name) {
            channel.name = note.map(|note| note.name.clone()).unwrap_or_default();
        }
    }

    /// The frequency alone cannot tell two channels apart that follow each other on it.
    fn exchange_notes(&mut self, new: &Channel, limits: &Limits) {
        let Some(old) = (self.on_radio.as_ref()).filter(|old| old.frequency == new.frequency)
        else {
            return;
        };
        let outgoing = Note::of(old, limits);
        let is_replaced = (self.channel()).is_some_and(|row| Note::of(row, limits) != outgoing);
        if !is_replaced && self.notes.iter().all(|note| note.awaits.is_none()) {
            return;
        }
        let [old, new] = [old, new].map(|channel| fingerprint(Some(channel), limits));
        let returning = self.notes.iter().position(|note| note.awaits == new);
        if old == new || (returning.is_none() && !is_replaced) {
            return;
        }
        if let Some(index) = returning {
            let note = self.notes.remove(index);
            self.keep_note(Note {
                awaits: None,
                ..note
            });
        }
        self.notes.retain(|note| note.awaits != old);
        self.notes.push(Note {
            awaits: old,
            ..outgoing
        });
        let shown = self.notes.partition_point(|note| note.awaits.is_none());
        if self.notes.len() - shown > MOST_DISPLACED {
            self.notes.remove(shown);
        }
    }
}

impl Sheet {
    /// What the slot held when it was last read, under the name and comment that the list has for
    /// it. Those that only the browser keeps need no write to count.
    pub fn named_on_radio(&self, location: Location) -> Option<Channel> {
        let place = self.find(location)?;
        let mut channel = place.on_radio.clone()?;
        let is_same = place.verdict.status == Status::Same;
        if let Some(row) = (place.channel()).filter(|row| row.frequency == channel.frequency) {
            if !self.limits().stores(Field::Name) && (is_same || channel.name.is_empty()) {
                channel.name.clone_from(&row.name);
            }
            if is_same {
                channel.comment.clone_from(&row.comment);
            }
        }
        Some(channel)
    }
}
