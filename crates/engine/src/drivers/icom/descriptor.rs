//! What a model tells the procedures, and the addresses and lengths that follow from it.

use std::ops::RangeInclusive;

use super::side::{Side, SideField};
use crate::channel::Location;
use crate::drivers::driver::Record;
use crate::protocol::civ::{from_bcd, to_bcd};

pub const COMMAND: [u8; 2] = [0x1A, 0x00];
pub const VACANT: u8 = 0xFF;

/// After its address, a record has a byte of flags, the receive side, the transmit side and the name.
pub struct Icom {
    /// Between them they hold every slot.
    pub banks: &'static [Bank],
    pub bank_choice: BankChoice,
    /// The fields of a side, in their order.
    pub side: &'static [SideField],
    pub split: SplitMark,
    /// How many groups of channels a select scan can have.
    pub select_groups: u8,
    /// In bytes.
    pub name_length: usize,
    /// By rising baud rate, how many more `FE` must lead the frame that switches the radio on.
    pub wake_up_counts: &'static [(u32, usize)],
    pub proof: Proof,
}

/// Slots whose channel numbers run on under one bank.
pub struct Bank {
    pub locations: RangeInclusive<Location>,
    /// What stands before the channel number. It has the same length in every bank.
    pub code: &'static [u8],
    pub first_channel: u32,
}

/// How the radio is brought to a bank before a channel is recalled.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BankChoice {
    /// `08 A0`, where there is more than one bank.
    Command,
    /// A bank is the band of the same code, and follows the frequency.
    Band,
}

/// How a record shows that its transmit side is in use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SplitMark {
    Flag,
    /// The transmit side is usually left out (CHIRP, wfview), though the manual has it. Nobody
    /// reports writing one, so it is sent only to a slot that has one already.
    Length,
}

/// What tells this model from other Icoms, which may answer `19 00` with whatever address they have.
#[derive(Clone, Copy)]
pub struct Proof {
    /// The read of a menu item. It is the quicker, and is enough beside the right ID.
    pub menu_item: &'static [u8],
    /// The bytes in that item's value, which no other model has there.
    pub item_length: usize,
    /// A slot that no other model has, or not in this shape.
    pub slot: Location,
}

impl Icom {
    /// The length of the command, the bank and the channel.
    pub(super) fn head(&self) -> usize {
        COMMAND.len() + self.banks.first().map_or(0, |bank| bank.code.len()) + 2
    }

    /// How many sides a record has. `None` if it has the length of no record.
    pub(super) fn sides_in(&self, body: &[u8]) -> Option<usize> {
        let fewest = if self.split == SplitMark::Length {
            1
        } else {
            2
        };
        let length = |sides| self.head() + 1 + sides * Side::length(self.side) + self.name_length;
        (fewest..=2).find(|&sides| body.len() == length(sides))
    }

    /// The read of a slot. For one that no bank holds it has no address, and the radio refuses it.
    pub(super) fn request(&self, location: Location) -> Vec<u8> {
        let mut request = COMMAND.to_vec();
        if let Some(bank) = self
            .banks
            .iter()
            .find(|bank| bank.locations.contains(&location))
        {
            let channel = bank.first_channel + (location - bank.locations.start());
            request.extend(bank.code);
            request.extend(to_bcd(channel.into(), 2));
        }
        request
    }

    /// The reverse of [`Icom::request`].
    pub(super) fn location_in(&self, body: &[u8]) -> Option<Location> {
        let address = body.strip_prefix(&COMMAND)?;
        self.banks.iter().find_map(|bank| {
            let channel = from_bcd(address.strip_prefix(bank.code)?.get(..2)?)?;
            let place = channel.checked_sub(bank.first_channel.into())?;
            bank.locations.clone().nth(place as usize)
        })
    }

    /// Vacancy shows in the length, since a name can end in `FF` too.
    pub(super) fn answers(&self, request: &[u8], body: &[u8]) -> bool {
        body.strip_prefix(request)
            .is_some_and(|rest| rest == [VACANT] || self.sides_in(body).is_some())
    }

    /// The flags, the two sides and the name. A lone side stands for both.
    pub(super) fn parts<'a>(&self, record: &'a Record) -> Option<(u8, [Side; 2], &'a [u8])> {
        let body = record.first()?;
        let (count, length) = (self.sides_in(body)?, Side::length(self.side));
        let (&flags, rest) = body[self.head()..].split_first()?;
        let (both, name) = rest.split_at(count * length);
        let (receive, transmit) = (&both[..length], &both[both.len() - length..]);
        let sides = [receive, transmit].map(|bytes| Side {
            layout: self.side,
            bytes: bytes.into(),
        });
        Some((flags, sides, name))
    }

    pub(super) fn wake_up_count(&self, baud: u32) -> usize {
        let counts = self.wake_up_counts;
        let enough = counts.iter().find(|(rate, _)| baud <= *rate);
        enough.or(counts.last()).map_or(0, |&(_, count)| count)
    }
}
