//! What can go wrong on the simulated line. The same seed gives the same faults.

use std::time::Duration;

use fastrand::Rng;

/// When a fault strikes. Occasions are bytes, requests, answers or reads, as the fault says.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Rate {
    #[default]
    Never,
    OneIn(u32),
    /// Once, after this many occasions have passed since the faults were set.
    After(u64),
}

/// A break that lasts until [`Line::mend`](super::line::Line::mend).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Outage {
    /// The port itself is gone, as when a USB cable is pulled.
    Unplugged,
    /// The port stays, and nothing passes: the cable is out at the radio's end.
    Silent,
    /// A CI-V cable still echoes.
    RadioOff,
    /// The radio hears and obeys, and nothing that it says arrives. A CI-V cable still echoes.
    AnswersLost,
}

/// Faults in one direction. A CI-V echo shows the damage done on the way to the radio.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Damage {
    /// By byte.
    pub lost: Rate,
    /// By byte.
    pub doubled: Rate,
    /// By byte: one bit flips.
    pub corrupted: Rate,
    /// By frame, on CI-V: the frame is jammed, and ends in `FC`.
    pub collided: Rate,
    /// The outage starts once this many bytes have passed.
    pub outage_after: Option<(u64, Outage)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Faults {
    pub seed: u64,
    pub to_radio: Damage,
    pub from_radio: Damage,
    /// By read: it gives only the first few of the bytes that have come.
    pub split: Rate,
    /// By answer: it starts `late_by` late, and holds up those behind it.
    pub late: Rate,
    pub late_by: Duration,
    /// By request: the radio does not obey, and says `?;` or its like.
    pub busy: Rate,
    /// By request: this and every request for `spell_lasts` is refused, and not obeyed.
    pub spell: Rate,
    pub spell_lasts: Duration,
    /// For this long after any set, the radio misses every byte.
    pub deaf_after_set: Duration,
    /// The same, but only after a set that stores or erases a memory.
    pub deaf_after_store: Duration,
    /// By answer that holds a digit: one becomes another digit, so that the frame looks whole.
    pub changed_digit: Rate,
    /// By answer: the radio first reports its frequency unasked.
    pub push: Rate,
    /// By answer, on CI-V: another controller's requests and their answers come first.
    pub other_station: Rate,
}

/// Faults in progress: each counts its `After` down.
pub(super) struct Dice {
    pub rng: Rng,
    pub struck: u64,
}

impl Dice {
    pub fn strikes(&mut self, rate: &mut Rate) -> bool {
        let strikes = match *rate {
            Rate::Never => false,
            Rate::OneIn(occasions) => self.rng.u32(..occasions.max(1)) == 0,
            Rate::After(left) => {
                *rate = left.checked_sub(1).map_or(Rate::Never, Rate::After);
                left == 0
            }
        };
        self.struck += u64::from(strikes);
        strikes
    }

    /// What becomes of a byte, and how many times it arrives.
    pub fn damage(&mut self, damage: &mut Damage, mut byte: u8) -> (u8, usize) {
        if self.strikes(&mut damage.corrupted) {
            byte ^= 1 << self.rng.u8(..8);
        }
        if let Some((left, _)) = &mut damage.outage_after {
            *left = left.saturating_sub(1);
        }
        let (lost, doubled) = (
            self.strikes(&mut damage.lost),
            self.strikes(&mut damage.doubled),
        );
        (byte, if lost { 0 } else { 1 + usize::from(doubled) })
    }
}
