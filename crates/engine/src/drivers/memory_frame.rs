//! What one frame says of a memory slot.

use crate::channel::{Channel, Hertz, Slot};

pub struct MemoryFrame {
    pub slot: Slot,
    pub part: RecordPart,
    /// `None` in a read.
    pub content: Option<SlotContent>,
}

/// Which of the frames of a slot's record it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RecordPart {
    Main,
    Name,
    Split,
    /// The transmit half, or in a range the upper edge.
    SecondHalf,
}

pub enum SlotContent {
    Empty,
    /// As far as this one frame tells it.
    Channel(Box<Channel>),
    Name(String),
    /// The transmit frequency, if the split is on.
    Split(Option<Hertz>),
}

impl From<Channel> for SlotContent {
    fn from(channel: Channel) -> Self {
        Self::Channel(Box::new(channel))
    }
}
