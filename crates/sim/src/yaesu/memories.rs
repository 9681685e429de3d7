//! Memory channels: reading, writing and recalling them.

use std::time::Duration;

use super::models::Model;
use super::tuning::{AUTOMATIC_SHIFT, Side, Source, Tuning};
use super::{MALFORMED, Outcome, Refusal, Yaesu, number, require};
use crate::menu::{Values, Wire};

pub const NAME_LENGTH: usize = 12;

/// What follows the channel number in `MW`.
const FTX1_RECORD: &str = "[000030000..470000000][-9995..+9995][0..1][0..1]\
    [0..9|A|B|C|D|E|F|H|I][1][0..5][00][0..2]";
const FTDX_RECORD: &str =
    "[00030000..60000000][-9999..+9999][0..1][0..1][1..9|A|B|C][0][0..2][00..49][0..2]";

#[derive(Clone, Default)]
pub struct Memory {
    pub tuning: Tuning,
    pub name: String,
    pub split_hertz: Option<i32>,
}

impl Memory {
    pub fn describe(&self, model: &Model) -> String {
        let tone_mode = self.tuning.tone_mode;
        let with_tone = !model.is_ftx1 || matches!(tone_mode, 1 | 2 | 5);
        let mut text = self.tuning.describe(with_tone, tone_mode == 3);
        if let Some(hertz) = self.split_hertz {
            text += &format!(", split {hertz} Hz");
        }
        if !self.name.is_empty() {
            text += &format!(", name {}", self.name);
        }
        text
    }
}

fn fits(codes: &'static str, code: &str) -> bool {
    Values::new(codes, Wire::Ascii).is_valid(code)
}

/// Guess: the repeater outputs of the North American and Japanese band plans.
fn automatic_shift(tuning: &Tuning) -> i32 {
    match tuning.hertz / 1000 {
        _ if !tuning.is_fm() => 0,
        147_000..147_400 | 442_000..445_000 => 1,
        145_100..145_500 | 146_600..147_000 | 439_000..440_000 | 447_000..450_000 => 2,
        _ => 0,
    }
}

impl Yaesu {
    fn is_writable_slot(&self, slot: &str) -> bool {
        match slot.strip_prefix("P-") {
            _ if !self.model.is_ftx1 => fits("001..117", slot),
            Some(edge) => fits("[01..50][L|U]", edge),
            None => fits("00001..00999", slot),
        }
    }

    /// This FTX-1 is of a market without the 60 m and emergency channels.
    fn memory(&self, slot: &str) -> Outcome<&Memory> {
        let is_known = self.is_writable_slot(slot) || fits("50001..50020|EMGCH", slot);
        self.memories.get(slot).ok_or(if is_known {
            Refusal::Impossible
        } else {
            MALFORMED
        })
    }

    pub(super) fn read_memory(&self, name: &str, slot: &str) -> Outcome<String> {
        require(name != "MW", MALFORMED)?;
        let memory = self.memory(slot)?;
        Ok(match name {
            "MT" => format!("{:NAME_LENGTH$}", memory.name),
            "MZ" => {
                let hertz = memory.split_hertz.unwrap_or(memory.tuning.hertz);
                format!("{}{hertz:09}", i32::from(memory.split_hertz.is_some()))
            }
            _ => memory.tuning.record(self.model, '1'),
        })
    }

    pub(super) fn write_memory(&mut self, name: &str, slot: &str, code: &str) -> Outcome {
        require(name != "MR", MALFORMED)?;
        self.memory_writes += 1;
        require(self.is_writable_slot(slot), MALFORMED)?;
        let mut memory = self.memory(slot).cloned();
        match name {
            "MT" => {
                require(code.len() <= NAME_LENGTH && !code.contains('~'), MALFORMED)?;
                if code.len() < NAME_LENGTH {
                    self.harm = Some("a name that is not padded: two frames run together?");
                }
                memory.as_mut().map_err(|refusal| *refusal)?.name = code.trim_end().into();
            }
            "MZ" => {
                require(fits("[0..1][000030000..470000000]", code), MALFORMED)?;
                let hertz = number(&code[1..]);
                require(self.model.covers(hertz), Refusal::Impossible)?;
                let split_hertz = code.starts_with('1').then_some(hertz);
                memory.as_mut().map_err(|refusal| *refusal)?.split_hertz = split_hertz;
            }
            // Nobody reports whether `MW` and `AM` keep a name and a split. Here `MW` does and
            // `AM` does not, so that a program can rely on neither.
            _ => {
                let tuning = self.parse_record(code)?;
                // One owner's FTX-1 refuses the channel that it is on, and clears the name.
                let is_on_it = |side: &Side| side.is_on_memory() && side.channel == slot;
                let is_in_use = self.model.is_ftx1 && self.sides.iter().any(is_on_it);
                require(!is_in_use, Refusal::Impossible)?;
                let kept = memory.ok().filter(|_| !self.model.is_fragile);
                memory = Ok(Memory {
                    tuning,
                    ..kept.unwrap_or_default()
                })
            }
        }
        require(!self.transmitter.is_keyed(), Refusal::Impossible)?;
        self.memories.insert(slot.into(), memory?);
        if !self.model.is_ftx1 {
            // Guess, since Hamlib sends `VM;` afterwards.
            self.recall(0, slot)?;
        }
        Ok(())
    }

    fn parse_record(&self, code: &str) -> Outcome<Tuning> {
        require(
            fits(
                if self.model.is_ftx1 {
                    FTX1_RECORD
                } else {
                    FTDX_RECORD
                },
                code,
            ),
            MALFORMED,
        )?;
        let (hertz, rest) = code.split_at(self.model.frequency_width());
        require(self.model.covers(number(hertz)), Refusal::Impossible)?;
        let digit = |place: usize| number(&rest[place..=place]);
        let mut tuning = Tuning {
            rx_clarifier: digit(5),
            tx_clarifier: digit(6),
            tone_mode: digit(9),
            shift: digit(12),
            ..Tuning::new(self.model, number(hertz), rest.as_bytes()[7].into())
        };
        tuning.set_clarifier_code(&rest[..5]);
        if !self.model.is_ftx1 {
            tuning.tone = number(&rest[10..12]);
        }
        Ok(tuning)
    }

    pub(super) fn press_memory_key(&mut self, name: &str, side: usize, code: &str) -> Outcome {
        let is_ftx1 = self.model.is_ftx1;
        if name == "BM" {
            self.harm = Some("BM has corrupted a channel");
        } else if name == "VM" && is_ftx1 && code.is_empty() {
            self.harm = Some("a bare VM may store to memory");
        } else if name == "AM" && self.recall_failed {
            self.harm = Some("AM after a failed MC overwrites the channel selected before");
        }
        let is_store = name == "AM" || self.harm.is_some();
        self.memory_writes += usize::from(is_store);
        // Guess: no memory key works on the air.
        require(!self.transmitter.is_keyed(), Refusal::Impossible)?;
        self.stop_scan();
        let channel = self.sides[side].channel.clone();
        match name {
            _ if is_store => self.store_side(side),
            "MC" => {
                let outcome = self.recall(side, code);
                self.recall_failed |= side == 0 && outcome.is_err();
                outcome?;
            }
            "CH" => self.step_channel(0, code == "0")?,
            "MA" | "MB" => {
                let mut vfo = self.memory(&channel)?.tuning;
                let side = &mut self.sides[side];
                if is_ftx1 {
                    (vfo.tone, vfo.dcs) = (side.vfo.tone, side.vfo.dcs);
                }
                (side.vfo, side.source) = (vfo, Source::Vfo);
            }
            "QI" => self.quick_memory = Some(self.tuned(0)),
            "QR" => {
                let tuning = self.quick_memory.ok_or(Refusal::Impossible)?;
                self.sides[0].source = Source::QuickMemory(tuning);
            }
            _ => self.sides[side].source = self.source_after_vm(side, code)?,
        }
        Ok(())
    }

    fn source_after_vm(&self, side: usize, code: &str) -> Outcome<Source> {
        let memory = self.memory(&self.sides[side].channel);
        match (code, self.sides[side].source) {
            ("", Source::Vfo | Source::MemoryTune(_)) => memory.map(|_| Source::Memory),
            ("" | "00", _) => Ok(Source::Vfo),
            ("10", _) => Ok(Source::MemoryTune(memory?.tuning)),
            // It does nothing unless `MC` came just before, which has itself recalled the channel.
            ("11" | "21", _) => Err(Refusal::Ignored),
            _ => Err(Refusal::Impossible),
        }
    }

    fn recall(&mut self, side: usize, slot: &str) -> Outcome {
        self.memory(slot)?;
        (self.sides[side].channel, self.sides[side].source) = (slot.into(), Source::Memory);
        self.recall_failed &= side != 0;
        Ok(())
    }

    /// Recalls the next used channel, going round at the ends.
    pub(super) fn step_channel(&mut self, side: usize, upward: bool) -> Outcome {
        let (present, slots) = (&self.sides[side].channel, || self.memories.keys());
        let next = if upward {
            slots().find(|&slot| slot > present).or(slots().next())
        } else {
            slots()
                .rfind(|&slot| slot < present)
                .or(slots().next_back())
        };
        let slot = next.ok_or(Refusal::Impossible)?.clone();
        self.recall(side, &slot)
    }

    /// Stores a side in its selected channel, whichever that is.
    fn store_side(&mut self, side: usize) {
        let mut tuning = self.sides[side].vfo;
        if self.model.is_ftx1 {
            tuning = self.tuned(side);
            self.storing_until = self.now + Duration::from_millis(100);
        }
        if tuning.shift == AUTOMATIC_SHIFT {
            tuning.shift = automatic_shift(&tuning);
        }
        if side == 1 {
            // Hamlib finds that `BM` drops these.
            (tuning.dcs, tuning.tx_clarifier) = (0, 0);
        }
        let slot = self.sides[side].channel.clone();
        self.memories.insert(
            slot,
            Memory {
                tuning,
                ..Memory::default()
            },
        );
    }
}
