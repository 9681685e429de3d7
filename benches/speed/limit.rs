//! The wire limit: the fewest bytes and answers that a job needs, one request at a time.
//!
//! The lengths are typed from the manuals, not taken from the engine, so waste in it shows.

use std::iter::Sum;
use std::ops::Add;
use std::time::Duration;

use rigtab_engine::channel::{Channel, Duplex, ToneStorage};
use rigtab_engine::memories::{Change, Content, Memories};
use rigtab_engine::radios::Model;

use crate::support::evidence::{self, WireLimit as Family};
use Family::{ShortTag, UnsureTag, WholeTag};

#[derive(Debug, Clone, Copy, Default)]
pub struct Wire {
    bytes: usize,
    answers: u32,
}

/// One exchange. A set goes out together with the read or fence that follows it.
const fn ask(sent: usize, answer: usize) -> Wire {
    Wire {
        bytes: sent + answer,
        answers: 1,
    }
}

/// A set that goes out with a read that is counted elsewhere.
const fn set(bytes: usize) -> Wire {
    Wire { bytes, answers: 0 }
}

impl Add for Wire {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            bytes: self.bytes + other.bytes,
            answers: self.answers + other.answers,
        }
    }
}

impl Sum for Wire {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}

impl Wire {
    pub fn time(self, model: &Model, turnaround: Duration) -> Duration {
        model.line.time_of(self.bytes) + turnaround * self.answers
    }

    fn times(self, count: usize) -> Self {
        std::iter::repeat_n(self, count).sum()
    }

    fn when(self, is_needed: bool) -> Self {
        self.times(is_needed.into())
    }
}

fn family(model: &Model) -> Family {
    evidence::facts(model.id).wire_limit
}

/// A Yaesu set of this length, and `ID;`.
const fn fenced(set: usize) -> Wire {
    ask(set + 3, 7)
}

/// `MC` and the read that guards it.
const SELECT: Wire = ask(9 + 4, 9);

fn transmit_check(family: Family) -> Wire {
    match family {
        Family::Ftx1 | Family::Ftdx | WholeTag | UnsureTag | ShortTag => ask(3, 4),
        Family::Icom(_) => ask(7, 8),
        Family::Kenwood => ask(3, 38),
    }
}

/// `EX` and the item's number, and those with four digits.
fn shift_size(model: &Model) -> Wire {
    let bands = model.limits.shift_bands();
    let read = 3 + bands.first().map_or(0, |band| band.menu.len());
    ask(read, read + 4)
}

fn is_tagged(family: Family) -> bool {
    matches!(family, WholeTag | UnsureTag | ShortTag)
}

/// `IF` with nine digits of frequency and three of channel.
const STATUS: Wire = ask(3, 28);

/// A look for transmit, `MC` with its read, one request, and `IF` to show that no knob was turned.
fn on_recalled(request: Wire) -> Wire {
    transmit_check(WholeTag) + ask(6 + 3, 6) + request + STATUS
}

/// Noting the scan, and `IF` and `MC` by two reads each. Then a look for transmit, the channel that
/// was selected with `MC` for it, and the way back to the VFO between agreeing reads of `IF`.
fn borrow_receiver() -> Wire {
    let note = ask(3, 4) + (STATUS + ask(3, 6)).times(2);
    let back = ask(6, 28) + ask(6 + 3, 6) + fenced(3) + STATUS.times(4);
    note + transmit_check(WholeTag).times(2) + back
}

fn has_code(channel: &Channel) -> bool {
    channel.tones.sent().or(channel.tones.needed()).is_some()
}

/// `FA`, `MD`, `OS`, `CT` and `CN`, each after a look for transmit, then `IF` and `CN` to verify.
fn load_vfo() -> Wire {
    let sets: Wire = [12, 5, 5, 5, 8].map(fenced).into_iter().sum();
    sets + transmit_check(Family::Ftx1).times(5) + ask(3, 30) + ask(5, 8)
}

/// Noting `VM` and `MC` of a side by two reads each, and setting both again.
fn borrow_side() -> Wire {
    (ask(4, 6) + ask(4, 9)).times(2) + SELECT + ask(6 + 4, 6)
}

fn read_slot(family: Family, channel: Option<&Channel>) -> Wire {
    match (family, channel) {
        (Family::Ftx1, None) => ask(8, 2).times(2),
        (Family::Ftx1, Some(channel)) => {
            // `MC` and `VM` after the code show that no knob was turned meanwhile.
            let code = transmit_check(family) + SELECT + ask(5, 8) + ask(4, 9) + ask(4, 6);
            ask(8, 30) + ask(8, 20) + ask(8, 18) + code.when(has_code(channel))
        }
        (WholeTag | UnsureTag | ShortTag, Some(channel)) => {
            let record = match family {
                WholeTag => ask(6, 41),
                UnsureTag => ask(6, 28) + ask(6, 41),
                _ => ask(6, 28) + ask(6, 19),
            };
            record + on_recalled(ask(5, 8)).when(has_code(channel))
        }
        (Family::Ftdx | WholeTag | UnsureTag | ShortTag, None) => ask(6, 2).times(2),
        (Family::Ftdx, Some(_)) => ask(6, 27),
        (Family::Icom(frames), None) => ask(frames.read, frames.read + 1),
        (Family::Icom(frames), Some(_)) => ask(frames.read, frames.record),
        (Family::Kenwood, _) => ask(7, 24).times(1 + usize::from(channel.is_some())),
    }
}

/// The poll that gives the frequency.
pub fn status(model: &Model) -> Wire {
    match family(model) {
        Family::Ftx1 => ask(3, 30),
        Family::Ftdx => ask(3, 27),
        WholeTag | UnsureTag | ShortTag => STATUS,
        Family::Icom(_) => ask(6, 11),
        Family::Kenwood => ask(3, 38),
    }
}

/// The model's ID, on an Icom a menu item that proves it, then the frequency and the mode.
pub fn connect(model: &Model) -> Wire {
    match family(model) {
        Family::Ftx1 => ask(3, 7) + status(model),
        // At 4800 baud `FA` and `MD` are quicker than `IF`.
        Family::Ftdx => ask(3, 7) + ask(3, 11) + ask(4, 5),
        WholeTag | UnsureTag | ShortTag => ask(3, 7) + ask(3, 12) + ask(4, 5),
        Family::Icom(frames) => ask(7, 8) + ask(9, frames.proof) + status(model) + ask(6, 8),
        Family::Kenwood => ask(3, 6) + status(model),
    }
}

/// Each slot, and the firmware and shift sizes. A Yaesu's empty slot is asked twice, or not at all.
fn pass(memories: &Memories, with_refusals: bool) -> Wire {
    let (limits, family) = (memories.model.limits, family(memories.model));
    let is_yaesu = matches!(family, Family::Ftx1 | Family::Ftdx) || is_tagged(family);
    let slots = limits
        .locations()
        .map(|location| match memories.content(location) {
            Content::Used(channel) => read_slot(family, Some(&channel)),
            _ => read_slot(family, None).when(with_refusals || !is_yaesu),
        });
    let firmware = memories.model.identity.firmware.filter(|_| is_yaesu);
    firmware
        .map(|read| ask(read.len() + 1, read.len() + 5))
        .unwrap_or_default()
        + shift_size(memories.model).times(limits.shift_bands().len())
        + slots.sum()
}

/// Of a radio that is as it was at the last read: one pass.
pub fn read(memories: &Memories) -> Wire {
    let family = family(memories.model);
    let recalls = is_tagged(family) && memories.channels().any(|(_, it)| has_code(&it));
    transmit_check(family)
        + pass(memories, true)
        + borrow_receiver().when(recalls)
        + borrow_side().when(family == Family::Ftx1)
}

/// With no earlier read, everything is asked twice.
pub fn first_read(memories: &Memories) -> Wire {
    read(memories) + pass(memories, false)
}

/// For changes that alter the frequency and the name, with their shifts all in one band.
pub fn write(model: &Model, changes: &[Change]) -> Wire {
    let family = family(model);
    let new = || changes.iter().filter_map(|change| change.new.as_ref());
    let each = changes.iter().map(|change| {
        let new = change.new.as_ref().unwrap();
        // Once for the backup, and once just before the write.
        let looks = read_slot(family, change.old.as_ref()).times(2) + transmit_check(family);
        looks + write_slot(model, change.old.as_ref(), new)
    });
    let mut plain = new().next().unwrap().clone();
    plain.tones = Default::default();
    let same_radio = read_slot(family, Some(&plain)).times(4) + read_slot(family, None).times(3);
    let shifts =
        !model.limits.shift_bands().is_empty() && new().any(|new| new.duplex == Duplex::Minus);
    let put_back = match family {
        // Noting the VFO, loading it again with its second code and its mode, and reading that back.
        Family::Ftx1 => {
            let vfo = (ask(3, 30) + ask(5, 8).times(2)).times(2)
                + fenced(6)
                + load_vfo()
                + fenced(8)
                + fenced(5);
            (borrow_side().times(2) + vfo).when(new().any(has_code))
        }
        Family::Ftdx => {
            ask(3, 27).times(2) + ask(3, 6) + ask(6, 27) + ask(6 + 3, 6) + ask(3 + 3, 27)
        }
        WholeTag | UnsureTag | ShortTag => borrow_receiver(),
        Family::Icom(_) | Family::Kenwood => Wire::default(),
    };
    transmit_check(family) + same_radio + shift_size(model).when(shifts) + each.sum() + put_back
}

fn write_slot(model: &Model, old: Option<&Channel>, new: &Channel) -> Wire {
    let family = family(model);
    match family {
        ShortTag => set(28) + set(19) + transmit_check(family) + read_slot(family, Some(new)),
        WholeTag | UnsureTag => {
            // `MT` again after `CN`, and leaving the channel before its read-back.
            let tone = ask(41 + 6, 41) + on_recalled(ask(8 + 5, 8)) + fenced(12);
            let sets_tone = model.limits.tone_storage == ToneStorage::InUse
                && has_code(new)
                && old.is_none_or(|old| old.tones.sent() != new.tones.sent());
            set(41)
                + read_slot(family, Some(new))
                + (tone + transmit_check(family).times(2)).when(sets_tone)
        }
        Family::Ftx1 if has_code(new) => {
            let store = SELECT + fenced(6) + load_vfo() + ask(4, 9) + ask(3 + 8, 30);
            let code = SELECT + ask(5, 8) + ask(4, 9) + ask(4, 6);
            let looks = transmit_check(family).times(3);
            fenced(30).when(old.is_none()) + store + code + looks + ask(20 + 8, 20) + ask(8, 18)
        }
        Family::Ftx1 => ask(30 + 8, 30) + ask(20 + 8, 20) + ask(8, 18),
        Family::Ftdx => ask(27 + 6, 27),
        Family::Icom(frames) => ask(frames.record, 6) + ask(frames.read, frames.record),
        Family::Kenwood if old.is_none() && new.duplex == Duplex::Simplex => {
            ask(24 + 7, 24) + ask(7, 24)
        }
        Family::Kenwood => ask(24 + 7, 24).times(2),
    }
}
