//! Why a simulated radio turns a frame down.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Refusal {
    /// No state of the radio would take this frame. It is logged, with this reason.
    Wrong(&'static str),
    /// Well formed, but impossible as the radio stands.
    NotNow,
}

pub const BAD_DATA: Refusal = Refusal::Wrong("wrong length or value");
pub const UNKNOWN: Refusal = Refusal::Wrong("no such command");
pub const OUT_OF_RANGE: Refusal = Refusal::Wrong("a frequency that the radio cannot tune");

/// Enough to debug with, and a demo left running cannot grow.
const MOST_COMPLAINTS: usize = 1000;

impl Refusal {
    pub fn unless(self, holds: bool) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(self) }
    }

    pub fn log(self, frame: &str, complaints: &mut Vec<String>) {
        if let Self::Wrong(reason) = self
            && complaints.len() < MOST_COMPLAINTS
        {
            complaints.push([frame, ": ", reason].concat());
        }
    }
}
