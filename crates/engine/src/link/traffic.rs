//! A bounded log of the frames on the wire.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    ToRadio,
    FromRadio,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Entry {
    /// Counts up from 1 over the whole connection.
    pub number: u64,
    pub time: Duration,
    pub direction: Direction,
    /// One frame with its framing, or a scrap that was no frame.
    pub bytes: Vec<u8>,
}

/// A handle: clones share one log, so that a view can read it while a job has the link.
#[derive(Debug, Clone, Default)]
pub struct Traffic(Rc<RefCell<VecDeque<Entry>>>);

impl Traffic {
    pub const CAPACITY: usize = 5000;

    pub(super) fn record(&self, time: Duration, direction: Direction, bytes: Vec<u8>) {
        let mut entries = self.0.borrow_mut();
        let number = entries.back().map_or(1, |last| last.number + 1);
        if entries.len() == Self::CAPACITY {
            entries.pop_front();
        }
        entries.push_back(Entry {
            number,
            time,
            direction,
            bytes,
        });
    }

    pub(super) fn last_bytes(&self) -> Option<Vec<u8>> {
        self.0.borrow().back().map(|entry| entry.bytes.clone())
    }

    /// The entries still held whose number is above `number`, oldest first.
    pub fn after(&self, number: u64) -> Vec<Entry> {
        let entries = self.0.borrow();
        let start = entries.partition_point(|entry| entry.number <= number);
        entries.range(start..).cloned().collect()
    }
}
