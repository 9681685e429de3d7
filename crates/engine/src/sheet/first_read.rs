//! Showing a read's first pass, which is never kept unless a second read confirms it.

use super::{Place, Sheet};
use crate::channel::{Channel, Location};
use crate::drivers::Record;

impl Place {
    /// Whether the slot has been read, and its channel, leaving out what is not yet confirmed.
    pub(super) fn known(&self) -> (bool, Option<&Channel>) {
        match self.confirmed.as_deref() {
            Some((is_read, channel)) => (*is_read, channel.as_ref()),
            None => (self.is_read, self.on_radio.as_ref()),
        }
    }

    /// An edit would take over the whole of such a channel, with any digit that the line changed.
    pub(super) fn shows_unconfirmed(&self) -> bool {
        let shown = self.on_radio.as_ref();
        self.edit.is_none() && shown.is_some() && shown != self.known().1
    }
}

impl Sheet {
    /// Shows a record until [`Sheet::learn_record`] replaces it, or the read ends.
    pub fn show_first_read(&mut self, location: Location, record: &Record) {
        let Some((is_read, channel)) = self.find(location).map(Place::known) else {
            return;
        };
        let confirmed = Box::new((is_read, channel.cloned()));
        self.learn_record(location, record);
        self.place_mut(location).confirmed = Some(confirmed);
    }

    /// Each slot that is still unconfirmed goes back to what it showed before.
    pub fn drop_first_reads(&mut self) {
        for location in self.locations(&|place| place.confirmed.is_some()) {
            if let Some(confirmed) = self.place_mut(location).confirmed.take() {
                self.set_baseline(location, confirmed.1);
                self.place_mut(location).is_read = confirmed.0;
                self.judge(location);
            }
        }
    }
}
