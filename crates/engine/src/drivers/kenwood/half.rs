//! One half of a channel, as `MR` and `MW` carry it.

use crate::channel::{Hertz, Location, Slot};
use crate::drivers::driver::Record;
use crate::protocol::ascii::{flag, number};

/// The command, the half, an unused column and the channel.
pub const HEAD: usize = 6;
pub const LENGTH: usize = 23;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Half {
    pub frequency: Hertz,
    pub mode: u8,
    pub locked_out: bool,
    pub tone: bool,
}

impl Half {
    /// `head` is the read. A vacant channel may answer with a zero for its number too (guess).
    pub fn parse(body: &[u8], head: &[u8]) -> Option<Self> {
        let frequency =
            frequency(body).filter(|_| body.len() == LENGTH && body[..2] == head[..2])?;
        if frequency == 0 {
            let is_ours = (body[2] == head[2] || body[2] == b'0')
                && (body[4..6] == head[4..6] || &body[4..6] == b"00");
            return is_ours.then(Self::default);
        }
        (body[2] == head[2] && body[4..6] == head[4..6]).then_some(())?;
        Some(Self {
            frequency,
            mode: body[17],
            locked_out: flag(body, 18)?,
            tone: flag(body, 19)?,
        })
    }

    pub fn frame(self, head: &[u8]) -> Vec<u8> {
        let mode = char::from(self.mode.max(b'0'));
        let rest = format!(
            "{:011}{mode}{}{}   ",
            self.frequency,
            u8::from(self.locked_out),
            u8::from(self.tone)
        );
        [head, rest.as_bytes()].concat()
    }
}

pub fn request(half: usize, slot: &Slot) -> Vec<u8> {
    format!("MR{half} {:02}", slot.location).into_bytes()
}

pub fn half_of(record: &Record, half: usize, slot: &Slot) -> Option<Half> {
    Half::parse(record.get(half)?, &request(half, slot))
}

pub fn write_command(half: usize, slot: &Slot, content: Half) -> Vec<u8> {
    content.frame(format!("MW{half} {:02}", slot.location).as_bytes())
}

/// The channel's number in a frame.
pub fn location(body: &[u8]) -> Option<Location> {
    number(body, 4..HEAD)?.try_into().ok()
}

/// Zero in a vacant half.
pub fn frequency(body: &[u8]) -> Option<Hertz> {
    number(body, HEAD..17)
}
