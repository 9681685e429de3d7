//! What a job needs from the page or the command line that runs it.

use std::time::Duration;

use crate::channel::Location;
use crate::drivers::Record;
use crate::link::LocalBoxFuture;
use crate::text::{Message, Text};

/// Storage and the calendar. The demo radio has a host of its own, apart from the real ones'.
pub trait Host {
    /// Now, in UTC, as `2026-01-31T12:00:00Z`.
    fn time(&self) -> String;

    /// Keeps a backup for good, never in place of another, and says where it is.
    fn store_backup<'a>(
        &'a self,
        radio_id: &'a str,
        time: &'a str,
        json: &'a str,
    ) -> LocalBoxFuture<'a, Result<Message, Message>>;

    /// A small note that outlives a crash.
    fn note(&self, key: &str) -> Option<String>;

    /// Keeps a note, or with `None` forgets it. A failure must not stop a job.
    fn set_note(&self, key: &str, value: Option<&str>);

    /// What [`Host::keep_read`] last kept under this key, from whichever port.
    fn last_read(&self, _key: &str) -> Option<String> {
        None
    }

    /// Keeps a confirmed read, to stand for one of the next job's two. Losing it costs only time.
    fn keep_read(&self, _key: &str, _json: &str) {}
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Progress {
    pub stage: Text,
    pub done: usize,
    pub total: usize,
    /// Since this stage began.
    pub elapsed: Duration,
}

impl Progress {
    /// `None` until there is enough to go by.
    pub fn time_left(&self) -> Option<Duration> {
        let left = self.total.checked_sub(self.done)? as u32;
        (self.done >= 3).then(|| self.elapsed / self.done as u32 * left)
    }
}

/// Follows a job as it runs. `()` is a watcher that wants nothing.
pub trait Watcher {
    fn progress(&self, _progress: Progress) {}

    /// A slot has been read once. This is only for show: it may be wrong, and never be confirmed.
    fn first_read(&self, _location: Location, _record: &Record) {}

    /// A slot has been read and confirmed, or written and read back.
    fn slot(&self, _location: Location, _record: &Record) {}

    /// Asked between slots, so that a job always puts the radio back before it ends.
    fn is_cancelled(&self) -> bool {
        false
    }
}

impl Watcher for () {}
