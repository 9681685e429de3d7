//! What is known of a radio's memories.

use crate::channel::{Channel, Duplex, Location, Row, ShiftSizes, Slot};
use crate::drivers::Record;
use crate::radios::Model;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Memories {
    pub model: &'static Model,
    pub firmware: Option<String>,
    pub shift_sizes: ShiftSizes,
    /// By location; `None` where unread.
    records: Vec<Option<Record>>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
#[allow(
    clippy::large_enum_variant,
    reason = "made on require_answer and never stored in bulk"
)]
pub enum Content {
    /// Not read, or read and not understood. Such a slot is never overwritten.
    Unread,
    Empty,
    Used(Channel),
}

impl Memories {
    pub fn unread(model: &'static Model) -> Self {
        Self {
            model,
            firmware: None,
            shift_sizes: ShiftSizes::new(),
            records: vec![None; model.limits.last_location() as usize + 1],
        }
    }

    /// Stands in for a radio where a list is fitted with none attached.
    pub fn empty(model: &'static Model) -> Self {
        let mut memories = Self::unread(model);
        for location in memories.locations() {
            memories.set(location, Record::new());
        }
        memories
    }

    fn locations(&self) -> impl Iterator<Item = Location> + use<> {
        self.model.limits.locations()
    }

    pub fn set(&mut self, location: Location, record: Record) {
        self.put(location, Some(record));
    }

    pub fn forget(&mut self, location: Location) {
        self.put(location, None);
    }

    fn put(&mut self, location: Location, record: Option<Record>) {
        if let Some(place) = self.records.get_mut(location as usize) {
            *place = record;
        }
    }

    pub fn record(&self, location: Location) -> Option<&Record> {
        self.records.get(location as usize)?.as_ref()
    }

    /// Whether every slot has been read.
    pub fn is_complete(&self) -> bool {
        self.locations()
            .all(|location| self.record(location).is_some())
    }

    pub fn content(&self, location: Location) -> Content {
        match self.record(location) {
            None => Content::Unread,
            Some(record) if record.is_empty() => Content::Empty,
            Some(record) => {
                let channel = self
                    .model
                    .limits
                    .slot(location)
                    .and_then(|slot| self.decode(&slot, record));
                channel.map_or(Content::Unread, Content::Used)
            }
        }
    }

    pub fn channels(&self) -> impl Iterator<Item = (Location, Channel)> {
        self.locations()
            .filter_map(|location| match self.content(location) {
                Content::Used(channel) => Some((location, channel)),
                _ => None,
            })
    }

    /// The channels as a list, ready for export.
    pub fn rows(&self) -> Vec<Row> {
        let rows = self
            .channels()
            .enumerate()
            .map(|(index, (location, channel))| Row {
                line: index + 1,
                location: Some(location),
                label: self.model.limits.label(location),
                channel,
                notes: Vec::new(),
            });
        rows.collect()
    }

    /// The slots whose record was read but holds something that the manual lacks.
    pub fn not_understood(&self) -> Vec<Location> {
        self.locations()
            .filter(|&location| self.record(location).is_some())
            .filter(|&location| self.content(location) == Content::Unread)
            .collect()
    }

    /// What a record means on this radio, whose menu may give the size of a shift.
    pub(super) fn decode(&self, slot: &Slot, record: &Record) -> Option<Channel> {
        let mut channel = self
            .model
            .driver
            .decode(slot, record)
            .filter(|_| !record.is_empty())?;
        if matches!(channel.duplex, Duplex::Plus | Duplex::Minus) && channel.offset.is_none() {
            channel.offset = self
                .model
                .limits
                .shift_size(&self.shift_sizes, channel.frequency);
        }
        Some(channel)
    }

    /// Whether two records of a slot hold the same, whatever their meaningless bytes.
    pub(super) fn same(&self, slot: &Slot, one: &Record, other: &Record) -> bool {
        one == other
            || self
                .decode(slot, one)
                .is_some_and(|channel| Some(channel) == self.decode(slot, other))
    }

    /// Whether `held` is as much of `new` as the wire can write and prove.
    pub(super) fn has_taken(&self, slot: &Slot, held: &Record, new: &Record) -> bool {
        self.same(slot, held, &self.model.driver.within_reach(held, new))
    }
}
