//! A main and a sub side, each on a band of its own, whose channels are that band's bank.

use std::mem::swap;

use super::profile::{BANK_SIZE, Profile};
use super::record::{FM, Half, USB};
use super::settings::{DUAL_WATCH, SATELLITE};
use super::{Icom, Outcome};
use crate::refusal::Refusal;

/// What the side that is not selected keeps for itself.
pub struct Parked {
    vfos: [Half; 2],
    vfo: usize,
    memory_mode: bool,
    bank: u8,
    slot: usize,
}

impl Parked {
    pub fn new(profile: &Profile) -> Self {
        Self {
            vfos: vfos(profile, 2),
            vfo: 0,
            memory_mode: false,
            bank: 2,
            slot: BANK_SIZE,
        }
    }

    pub fn vfo(&self) -> Half {
        self.vfos[self.vfo]
    }
}

/// Both VFOs on a band, where its stacking registers start.
pub fn vfos(profile: &Profile, bank: u8) -> [Half; 2] {
    let (_, _, kilohertz, _) = profile.stack_bands[usize::from(bank) - 1];
    [USB, FM].map(|mode| Half::new(kilohertz * 1000, mode))
}

impl Icom {
    pub(super) fn obey_sides(&mut self, body: &[u8]) -> Outcome {
        let is_satellite = self.settings.number(SATELLITE) == 1;
        match *body {
            [0x07, 0xD2] => return Ok(Some(vec![self.is_on_sub.into()])),
            [0x07, side @ (0xD0 | 0xD1)] | [0x07, 0xD2, side @ 0..=1] => self.select(side & 1 == 1),
            [0x07, 0xB0] => self.swap_sides(),
            // A real radio refused 25 00 so (Hamlib issue 1451).
            [0x07, 1] | [0x25 | 0x26, ..] if is_satellite => return Err(Refusal::NotNow),
            [0x25 | 0x26, ref rest @ ..] => {
                let was_on_sub = self.is_on_sub;
                self.select(false);
                let outcome = match rest {
                    [1, ..] if self.memory_mode => Err(Refusal::NotNow),
                    _ => self.obey_selected(body),
                };
                self.follow_band();
                self.select(was_on_sub);
                return outcome;
            }
            _ => return self.obey_selected(body),
        }
        Ok(None)
    }

    fn select(&mut self, is_sub: bool) {
        if std::mem::replace(&mut self.is_on_sub, is_sub) != is_sub {
            self.swap_sides();
        }
    }

    fn swap_sides(&mut self) {
        let Some(parked) = &mut self.parked else {
            return;
        };
        swap(&mut self.vfos, &mut parked.vfos);
        swap(&mut self.vfo, &mut parked.vfo);
        swap(&mut self.memory_mode, &mut parked.memory_mode);
        swap(&mut self.bank, &mut parked.bank);
        swap(&mut self.slot, &mut parked.slot);
        self.recall(self.slot);
    }

    /// A channel stays in its band, and the other side's band is refused (Hamlib). Guess: only
    /// while both sides are shown.
    pub(super) fn may_tune_to(&self, hertz: u32) -> bool {
        let (Some(parked), Some(bank)) = (&self.parked, self.profile.bank_of(hertz)) else {
            return true;
        };
        let shows_both = self.settings.number(DUAL_WATCH) + self.settings.number(SATELLITE) > 0;
        bank == self.bank || !(self.memory_mode || (shows_both && bank == parked.bank))
    }

    /// Changes bank with the selected VFO. A hidden side that had the band takes the one left.
    pub(super) fn follow_band(&mut self) {
        let bank = self.profile.bank_of(self.vfos[self.vfo].hertz());
        let Some(bank) = bank.filter(|&bank| bank != self.bank) else {
            return;
        };
        if let Some(parked) = self.parked.as_mut().filter(|parked| parked.bank == bank) {
            (parked.bank, parked.slot) = (self.bank, self.slot);
            parked.vfos = vfos(self.profile, self.bank);
        }
        self.bank = bank;
        self.recall((usize::from(bank) - 1) * BANK_SIZE);
    }
}
