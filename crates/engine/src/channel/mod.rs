//! A memory channel, what a radio can hold, and how one is fitted to the other.

mod banks;
pub mod dstar;
pub mod field;
pub mod fit;
pub mod frequency;
mod limits;
mod mode;
pub mod place;
pub mod sense;
mod tones;

use std::collections::BTreeMap;

pub use banks::{Bank, Span};
pub use field::{Difference, Field, differences};
pub use frequency::Hertz;
pub use limits::{
    Limits, Names, ShiftBand, ShiftSizes, Shifts, Slot, SlotKind, SlotRange, ToneStorage,
};
pub use mode::Mode;
pub use tones::{CTCSS_TONES, Code, CodeKind, DCS_CODES, ToneMode, Tones};

use crate::text::Message;

/// A slot's number, as in the `Location` column of a CSV file.
pub type Location = u32;

/// One channel, with CHIRP's meanings. An optional setting is `None` where the source did not
/// say, so that importing a plain list leaves it as it is on the radio.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Channel {
    pub name: String,
    pub comment: String,
    pub frequency: Hertz,
    pub duplex: Duplex,
    /// The size of a shift, which a simplex channel may keep unused. `None` is a shift whose size
    /// is not known; a split has `Some(0)`.
    pub offset: Option<Hertz>,
    pub mode: Mode,
    /// The mode of a split's transmit side, where it differs.
    pub transmit_mode: Option<Mode>,
    pub tones: Tones,
    pub step: Hertz,
    pub skip: Skip,
    /// In tenths of a watt.
    pub power: Option<u32>,
    pub filter: Option<u8>,
    /// Marked for a select scan.
    pub select: Option<bool>,
    pub clarifier: Option<Clarifier>,
    pub dstar: Option<DStar>,
    /// The top of the range that this one slot holds.
    pub upper_edge: Option<Hertz>,
    /// What one radio keeps in the slot besides, such as the unused tones of a split's other
    /// side. Its driver writes these back only where they change none of the fields above.
    pub also_stored: BTreeMap<String, String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Duplex {
    #[default]
    Simplex,
    Plus,
    Minus,
    /// Transmits on this frequency.
    Split(Hertz),
    /// Transmitting is forbidden.
    Off,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Skip {
    #[default]
    No,
    Skip,
    Priority,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Clarifier {
    pub hertz: i16,
    pub receive: bool,
    pub transmit: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DStar {
    pub your_call: String,
    pub repeater1: String,
    pub repeater2: String,
    pub squelch: DigitalSquelch,
    pub code: u8,
}

impl Default for DStar {
    fn default() -> Self {
        Self {
            your_call: "CQCQCQ".into(),
            repeater1: String::new(),
            repeater2: String::new(),
            squelch: DigitalSquelch::Off,
            code: 0,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum DigitalSquelch {
    #[default]
    Off,
    CallSign,
    Code,
}

impl Channel {
    /// A simplex channel with nothing else set.
    pub fn new(frequency: Hertz, mode: Mode) -> Self {
        Self {
            name: String::new(),
            comment: String::new(),
            frequency,
            duplex: Duplex::Simplex,
            offset: Some(0),
            mode,
            transmit_mode: None,
            tones: Tones::default(),
            step: 5000,
            skip: Skip::No,
            power: None,
            filter: None,
            select: None,
            clarifier: None,
            dstar: None,
            upper_edge: None,
            also_stored: BTreeMap::new(),
        }
    }

    /// `None` if the channel may not transmit, or its shift has no known or possible size.
    pub fn transmit_frequency(&self) -> Option<Hertz> {
        match self.duplex {
            Duplex::Simplex => Some(self.frequency),
            Duplex::Plus => self.frequency.checked_add(self.offset?),
            Duplex::Minus => self.frequency.checked_sub(self.offset?),
            Duplex::Split(transmit) => Some(transmit),
            Duplex::Off => None,
        }
    }

    pub fn set_split(&mut self, transmit: Hertz) {
        (self.duplex, self.offset) = (Duplex::Split(transmit), Some(0));
    }

    /// Transmits there by the plainest means: simplex, a shift, or a split if it is far away.
    pub fn set_transmit_frequency(&mut self, transmit: Hertz) {
        const LARGEST_SHIFT: Hertz = 70_000_000;
        let distance = transmit.abs_diff(self.frequency);
        if distance > LARGEST_SHIFT || distance > self.frequency / 10 {
            return self.set_split(transmit);
        }
        self.offset = Some(distance);
        self.duplex = match transmit.cmp(&self.frequency) {
            std::cmp::Ordering::Equal => Duplex::Simplex,
            std::cmp::Ordering::Greater => Duplex::Plus,
            std::cmp::Ordering::Less => Duplex::Minus,
        };
    }

    /// A line that tells this channel from others: `145.600000 FM -0.600000 Tone 88.5 Hill`.
    pub fn summary(&self) -> String {
        let duplex = match self.duplex {
            Duplex::Simplex => String::new(),
            Duplex::Off => "RX".into(),
            Duplex::Split(transmit) => format!("TX {}", frequency::megahertz(transmit)),
            Duplex::Plus | Duplex::Minus => Field::Duplex.get(self) + &Field::Offset.get(self),
        };
        let parts = [
            &frequency::megahertz(self.frequency),
            self.mode.name(),
            &duplex,
            &self.tones.summary(),
            &self.name,
        ];
        let used: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
        used.join(" ")
    }
}

/// A channel as a list gives it, before it has a slot on a radio.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Row {
    /// Where it starts in its file, from 1.
    pub line: usize,
    pub location: Option<Location>,
    /// The source radio's label for the slot, such as `B07` or `P1L`, or nothing.
    pub label: String,
    pub channel: Channel,
    /// What had to be assumed in reading it.
    pub notes: Vec<Message>,
}

impl Row {
    pub fn kind(&self) -> SlotKind {
        match self.channel.upper_edge {
            Some(_) => SlotKind::Range,
            None => SlotKind::of_label(&self.label),
        }
    }
}
