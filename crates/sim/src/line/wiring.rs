//! The speed and kind of a simulated cable.

use std::time::Duration;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Wiring {
    /// `None` is unpaced: bytes take no time.
    pub baud: Option<u32>,
    /// With the start and stop bits.
    pub bits_per_byte: u32,
    /// From a request's last byte to its answer's first.
    pub turnaround: Duration,
    /// Whether a CI-V cable gives back what is sent. ASCII radios never echo.
    pub echo: bool,
    /// What comes back while the computer is at another speed than `baud`.
    pub wrong_baud: Option<WrongBaud>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WrongBaud {
    Silence,
    Garbage,
}

impl Wiring {
    /// A model's usual speed and framing, with a turnaround of 2 ms.
    pub fn usual(id: &str) -> Option<Self> {
        let profile = crate::profile::find(id)?;
        Some(Self {
            baud: Some(profile.baud),
            bits_per_byte: profile.bits_per_byte,
            turnaround: Duration::from_millis(2),
            echo: !profile.lacks_echo,
            wrong_baud: None,
        })
    }

    pub fn unpaced(self) -> Self {
        Self {
            baud: None,
            turnaround: Duration::ZERO,
            ..self
        }
    }

    pub fn time_of(&self, bytes: u64) -> Duration {
        let bits = bytes * u64::from(self.bits_per_byte);
        let nanos = self
            .baud
            .map_or(0, |baud| bits * 1_000_000_000 / u64::from(baud.max(1)));
        Duration::from_nanos(nanos)
    }
}
