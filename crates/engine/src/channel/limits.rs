//! What a model's memories can hold.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{CTCSS_TONES, Code, DCS_CODES, Field, Hertz, Location, Mode, ToneMode};
use crate::text::{Message, Text};
use crate::{message, text};

#[derive(Debug)]
pub struct Limits {
    /// In order. Their locations may leave gaps.
    pub slot_ranges: &'static [SlotRange],
    pub coverage: &'static [RangeInclusive<Hertz>],
    /// Beyond the published coverage, but left to the read-back to decide.
    pub doubtful: &'static [RangeInclusive<Hertz>],
    pub modes: &'static [Mode],
    pub names: Names,
    pub shifts: Shifts,
    pub tone_modes: &'static [ToneMode],
    pub tone_storage: ToneStorage,
    /// The largest clarifier offset in hertz, or 0 where none is stored.
    pub clarifier: i16,
    /// Which of `Skip`, `Filter`, `Select`, `TransmitMode`, `DcsPolarity`, `UpperEdge`,
    /// `TransmitClarifier` and the D-STAR fields are stored.
    pub extras: &'static [Field],
    /// What the radio keeps in a channel but the wire cannot reach.
    pub out_of_reach: Option<Text>,
}

/// A run of slots that are alike but for their labels.
#[derive(Debug)]
pub struct SlotRange {
    pub locations: RangeInclusive<Location>,
    /// A label is this, then a number, then its kind's suffix.
    pub prefix: &'static str,
    pub first_number: u32,
    /// Zeros pad the number to this width.
    pub digits: usize,
    /// The slots that share a number, each with its suffix: one, or a pair of scan edges.
    pub kinds: &'static [(SlotKind, &'static str)],
    pub can_erase: bool,
    pub can_split: bool,
    pub band: Option<RangeInclusive<Hertz>>,
    /// Where that is less than the radio's largest.
    pub largest_shift: Option<Hertz>,
}

impl SlotRange {
    /// Channels 01 to 99, which can be neither erased nor split. A model says what differs.
    pub const PLAIN: Self = Self {
        locations: 1..=99,
        prefix: "",
        first_number: 1,
        digits: 2,
        kinds: &[(SlotKind::Regular, "")],
        can_erase: false,
        can_split: false,
        band: None,
        largest_shift: None,
    };

    fn slot(&self, location: Location) -> Option<Slot> {
        self.locations.contains(&location).then_some(())?;
        let (place, kinds) = (location - self.locations.start(), self.kinds.len() as u32);
        let (kind, suffix) = self.kinds[place.checked_rem(kinds)? as usize];
        let (number, digits) = (self.first_number + place / kinds, self.digits);
        Some(Slot {
            location,
            label: format!("{}{number:0digits$}{suffix}", self.prefix),
            kind,
            can_erase: self.can_erase,
            can_split: self.can_split,
            band: self.band.clone(),
            largest_shift: self.largest_shift,
        })
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Slot {
    pub location: Location,
    /// The radio's own name for it.
    pub label: String,
    pub kind: SlotKind,
    pub can_erase: bool,
    pub can_split: bool,
    /// The only band that the slot takes.
    pub band: Option<RangeInclusive<Hertz>>,
    pub largest_shift: Option<Hertz>,
}

impl Slot {
    pub fn takes(&self, frequency: Hertz) -> bool {
        (self.band.as_ref()).is_none_or(|band| band.contains(&frequency))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SlotKind {
    Regular,
    LowerEdge,
    UpperEdge,
    /// Both edges in one slot.
    Range,
    Call,
    /// A downlink, with the uplink as its split.
    Satellite,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Names {
    None,
    /// This many characters from 0x20 to 0x7D, without `;`.
    Ascii(usize),
    /// This many characters from 0x20 to 0x7E.
    Printable(usize),
    /// This many bytes of Shift-JIS.
    ShiftJis(usize),
}

#[derive(Debug, Clone, Copy)]
pub enum Shifts {
    /// A repeater needs a split.
    None,
    /// Each channel has its own size.
    Stored { step: Hertz, largest: Hertz },
    /// A channel has only the direction.
    PerBand(&'static [ShiftBand]),
}

#[derive(Debug)]
pub struct ShiftBand {
    pub band: RangeInclusive<Hertz>,
    pub menu: &'static str,
    /// The width of the menu item.
    pub digits: usize,
    /// Hertz for each count of the menu item.
    pub unit: Hertz,
    pub factory: Hertz,
}

/// The sizes that a radio's menu gave, by menu number. Bands that are missing count as from the
/// factory, which is all that can be known with no radio attached.
pub type ShiftSizes = BTreeMap<String, Hertz>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ToneStorage {
    /// Both tones and a DCS code, used or not, on each side of a split.
    Separate,
    /// One tone, used or not.
    Shared,
    /// Only the tone or code that is in use can be reached.
    InUse,
    /// The same, but its pitch can only be read, and is set on the radio.
    ReadOnly,
    /// On or off, for FM splits only; the pitch is set on the radio.
    Switch,
}

impl Limits {
    pub fn locations(&self) -> impl DoubleEndedIterator<Item = Location> + use<> {
        (self.slot_ranges.iter()).flat_map(|range| range.locations.clone())
    }

    pub fn first_location(&self) -> Location {
        self.locations().next().unwrap_or_default()
    }

    pub fn last_location(&self) -> Location {
        self.locations().next_back().unwrap_or_default()
    }

    /// The locations in words: `1 to 99, 101 to 199`.
    pub fn spans(&self) -> Message {
        let runs = (self.slot_ranges)
            .chunk_by(|one, next| one.locations.end() + 1 == *next.locations.start());
        Message::list(runs.map(|run| {
            message!(
                "{first} to {last}",
                "{first}〜{last}",
                first = run[0].locations.start(),
                last = run[run.len() - 1].locations.end(),
            )
        }))
    }

    /// A slot to try a channel in before it has one: the first that takes this frequency, or else
    /// the first, freed of its band. It has no label.
    pub fn slot_for(&self, kind: SlotKind, frequency: Hertz) -> Slot {
        let like = match kind {
            SlotKind::Satellite => kind,
            _ => SlotKind::Regular,
        };
        let takes = |range: &&SlotRange| {
            range.kinds[0].0 == like
                && (range.band.as_ref()).is_none_or(|band| band.contains(&frequency))
        };
        let range = self.slot_ranges.iter().find(takes);
        let first = range.or(self.slot_ranges.first());
        Slot {
            location: first.map_or(0, |range| *range.locations.start()),
            label: String::new(),
            kind,
            can_erase: first.is_some_and(|range| range.can_erase),
            can_split: first.is_some_and(|range| range.can_split),
            band: range.and_then(|range| range.band.clone()),
            largest_shift: first.and_then(|range| range.largest_shift),
        }
    }

    pub fn slot(&self, location: Location) -> Option<Slot> {
        self.slot_ranges
            .iter()
            .find_map(|range| range.slot(location))
    }

    /// [`Limits::slot`], for one of `locations`. Any other is a plain slot with a bare number.
    pub fn describe(&self, location: Location) -> Slot {
        self.slot(location).unwrap_or_else(|| Slot {
            location,
            label: location.to_string(),
            kind: SlotKind::Regular,
            can_erase: false,
            can_split: false,
            band: None,
            largest_shift: None,
        })
    }

    /// [`Limits::slot`], where a missing one is an error.
    pub fn require_slot(&self, location: Location) -> Result<Slot, Message> {
        self.slot(location).ok_or_else(|| {
            message!(
                "the radio has no slot {location}: its slots run from {spans}",
                "この無線機にチャンネル {location} はありません（{spans}）",
                location,
                spans = self.spans(),
            )
        })
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> + use<> {
        let ranges = self.slot_ranges.iter();
        ranges.flat_map(|range| range.locations.clone().filter_map(|at| range.slot(at)))
    }

    /// The radio's label for a slot, or the bare number where it has no such slot.
    pub fn label(&self, location: Location) -> String {
        self.describe(location).label
    }

    /// The slot with this `Location` number or label.
    pub fn find_slot(&self, text: &str) -> Option<Slot> {
        let text = text.trim();
        match text.parse() {
            Ok(location) => self.slot(location),
            Err(_) => self
                .slots()
                .find(|slot| slot.label.eq_ignore_ascii_case(text)),
        }
    }

    pub fn can_erase(&self) -> bool {
        self.slot_ranges.iter().any(|range| range.can_erase)
    }

    pub fn can_split(&self) -> bool {
        self.slot_ranges.iter().any(|range| range.can_split)
    }

    /// The size that the radio's menu gives to a shift on this frequency.
    pub fn shift_size(&self, sizes: &ShiftSizes, frequency: Hertz) -> Option<Hertz> {
        let band = self
            .shift_bands()
            .iter()
            .find(|band| band.band.contains(&frequency))?;
        Some(sizes.get(band.menu).copied().unwrap_or(band.factory))
    }

    pub fn shift_bands(&self) -> &'static [ShiftBand] {
        match self.shifts {
            Shifts::PerBand(bands) => bands,
            _ => &[],
        }
    }

    /// Whether the radio has a place for this field.
    pub fn stores(&self, field: Field) -> bool {
        match field {
            Field::Frequency | Field::Mode | Field::Duplex | Field::Offset | Field::ToneMode => {
                true
            }
            Field::Name => self.names != Names::None,
            Field::RepeaterTone | Field::SquelchTone => self.tone_storage != ToneStorage::Switch,
            Field::Dcs => self.tone_modes.contains(&ToneMode::Dtcs),
            Field::CrossMode => self.tone_modes.contains(&ToneMode::Cross),
            Field::ReceiveDcs => {
                self.stores(Field::CrossMode)
                    && self.stores(Field::Dcs)
                    && self.tone_storage == ToneStorage::Separate
            }
            Field::Clarifier | Field::ReceiveClarifier => self.clarifier > 0,
            Field::AlsoStored => self.can_split() || self.stores(Field::Select),
            _ => self.extras.contains(&field),
        }
    }

    /// The values that this radio takes in a field, or nothing where it is typed freely.
    pub fn choices(&self, field: Field) -> Vec<String> {
        let mut choices: Vec<String> = field.names().iter().map(|&name| name.into()).collect();
        match field {
            Field::Mode | Field::TransmitMode => {
                choices.extend(self.modes.iter().map(|mode| mode.name().into()));
            }
            Field::ToneMode => choices.extend(self.tone_modes.iter().map(|m| m.name().into())),
            Field::RepeaterTone | Field::SquelchTone => {
                choices.extend(CTCSS_TONES.map(|tone| Code::Ctcss(tone).digits()));
            }
            Field::Dcs | Field::ReceiveDcs => {
                choices.extend(DCS_CODES.map(|code| Code::Dcs(code).digits()));
            }
            Field::Duplex => {
                choices.retain(|name| name != "off" && (name != "split" || self.can_split()));
            }
            Field::Skip => choices.retain(|name| name != "P"),
            _ => {}
        }
        choices
    }
}

impl SlotKind {
    /// Reads the labels of every model: `P1L`, `P-01U`, `P2`, `2A`, `430-1B`, `144-C1`, `SAT-01`.
    pub fn of_label(label: &str) -> Self {
        if label.is_empty() {
            return Self::Regular;
        }
        let label = label.trim().to_ascii_uppercase();
        let letters: String = label.chars().filter(char::is_ascii_alphabetic).collect();
        let starts_with_digit = label.starts_with(|first: char| first.is_ascii_digit());
        let is_short = label.rsplit('-').next().is_some_and(|end| end.len() == 2);
        match (letters.as_str(), starts_with_digit) {
            ("PL", false) => Self::LowerEdge,
            ("PU", false) => Self::UpperEdge,
            ("P", false) if label == "P1" => Self::LowerEdge,
            ("P", false) if label == "P2" => Self::UpperEdge,
            ("A", true) if is_short => Self::LowerEdge,
            ("B", true) if is_short => Self::UpperEdge,
            ("C", true) if label.contains('-') => Self::Call,
            ("SAT", false) if label.starts_with("SAT-") => Self::Satellite,
            _ => Self::Regular,
        }
    }

    pub fn label(self) -> Text {
        match self {
            Self::Regular => text!("regular channel", "通常チャンネル"),
            Self::LowerEdge => text!("lower scan edge", "スキャン下限"),
            Self::UpperEdge => text!("upper scan edge", "スキャン上限"),
            Self::Range => text!("scan range", "区間指定チャンネル"),
            Self::Call => text!("call channel", "コールチャンネル"),
            Self::Satellite => text!("satellite memory", "サテライトメモリー"),
        }
    }
}
