//! Memory channels: reading, writing and recalling them.

use std::time::Duration;

use super::profile::Profile;
use super::tuning::{AUTOMATIC_SHIFT, Side, Source, Tuning};
use super::{MALFORMED, Outcome, Refusal, Yaesu, number, require};
use crate::menu::{Values, Wire};

pub const NAME_LENGTH: usize = 12;

#[derive(Clone, Default)]
pub struct Memory {
    pub tuning: Tuning,
    pub name: String,
    /// The display shows the frequency though there is a name, or a blank name in its place.
    pub is_shown_oddly: bool,
    pub split_hertz: Option<i32>,
    /// What the channel goes back to when the power goes.
    pub before_edits: Option<Tuning>,
}

impl Memory {
    pub fn describe(&self, profile: &Profile) -> String {
        let tone_mode = self.tuning.tone_mode;
        let with_tone = profile.traits.record_holds_tone || matches!(tone_mode, 1 | 2 | 5);
        let with_dcs = tone_mode == 3 || (tone_mode == 4 && profile.traits.can_send_dcs_alone);
        let mut text = self.tuning.describe(with_tone, with_dcs);
        if self.is_shown_oddly {
            text += ", other display";
        }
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
        let memories = &self.profile.memories;
        let mut edges = memories.edge_slots.iter();
        fits(&memories.slots, slot)
            || edges.any(|(start, rest)| {
                slot.strip_prefix(start)
                    .is_some_and(|edge| fits(rest, edge))
            })
    }

    fn memory(&self, slot: &str) -> Outcome<&Memory> {
        let absent = self.profile.memories.absent_slots.as_deref();
        let is_known = self.is_writable_slot(slot) || absent.is_some_and(|all| fits(all, slot));
        self.memories.get(slot).ok_or(if is_known {
            Refusal::Impossible
        } else {
            MALFORMED
        })
    }

    /// The whole answer, without its `;`.
    pub(super) fn read_memory(&self, name: &str, slot: &str) -> Outcome<String> {
        require(name != "MW", MALFORMED)?;
        let (memory, traits) = (self.memory(slot)?, &self.profile.traits);
        require(
            !(name == "MT" && traits.refuses_name_read),
            Refusal::Impossible,
        )?;
        // Guess: so it is that some owners see the source 0, and others 1.
        let (slot, source) = match &self.sides[0] {
            _ if !traits.answers_name_selected_channel => (slot, '1'),
            main if main.is_on_memory() => (&*main.channel, '1'),
            main => (&*main.channel, '0'),
        };
        let mut answer = [name, slot].concat();
        if name == "MR" || (name == "MT" && traits.name_follows_record) {
            answer += &memory.tuning.record(self.profile, source);
        }
        if name == "MT" {
            if self.profile.has_name_digit() {
                let is_shown = memory.name.is_empty() == memory.is_shown_oddly;
                answer.push(if traits.can_hide_name && is_shown {
                    '1'
                } else {
                    '0'
                });
            }
            answer += &format!("{:NAME_LENGTH$}", memory.name);
        } else if name == "MZ" {
            let hertz = memory.split_hertz.unwrap_or(memory.tuning.hertz);
            answer += &format!("{}{hertz:09}", i32::from(memory.split_hertz.is_some()));
        }
        Ok(answer)
    }

    pub(super) fn write_memory(&mut self, name: &str, slot: &str, code: &str) -> Outcome {
        require(name != "MR", MALFORMED)?;
        self.memory_writes += 1;
        require(self.is_writable_slot(slot), MALFORMED)?;
        let traits = &self.profile.traits;
        let memory = match name {
            "MT" if traits.name_follows_record => {
                let length = self.profile.frequency_width + 13;
                let (record, tag) = code.split_at_checked(length).ok_or(MALFORMED)?;
                self.named(self.with_record(slot, record), tag)?
            }
            "MT" => self.named(self.memory(slot).cloned(), code)?,
            "MZ" => {
                let record = self.profile.memories.split_record.as_deref();
                require(record.is_some_and(|record| fits(record, code)), MALFORMED)?;
                let hertz = number(&code[1..]);
                require(self.profile.covers(hertz), Refusal::Impossible)?;
                Memory {
                    split_hertz: code.starts_with('1').then_some(hertz),
                    ..self.memory(slot)?.clone()
                }
            }
            _ => self.with_record(slot, code)?,
        };
        require(!self.transmitter.is_keyed(), Refusal::Impossible)?;
        let is_dropped = traits.drops_writes_while_scanning && self.setting("SC") != "0";
        require(!is_dropped, Refusal::Ignored)?;
        self.memories.insert(slot.into(), memory);
        if traits.write_recalls_channel {
            self.recall(0, slot)?;
        }
        Ok(())
    }

    fn named(&mut self, memory: Outcome<Memory>, tag: &str) -> Outcome<Memory> {
        let can_hide = self.profile.traits.can_hide_name;
        let (digit, name) = tag
            .split_at_checked(self.profile.has_name_digit().into())
            .ok_or(MALFORMED)?;
        require(
            matches!(digit, "" | "0") || (can_hide && digit == "1"),
            MALFORMED,
        )?;
        require(
            (1..=NAME_LENGTH).contains(&name.len()) && !name.contains('~'),
            MALFORMED,
        )?;
        if name.len() < NAME_LENGTH {
            require(!self.profile.traits.name_follows_record, MALFORMED)?;
            self.harm = Some("a name that is not padded: two frames run together?");
        }
        let name = name.trim_end();
        Ok(Memory {
            name: name.into(),
            is_shown_oddly: can_hide && (digit == "1") == name.is_empty(),
            ..memory?
        })
    }

    /// Nobody reports whether `MW` and `AM` keep a name and a split. Here `MW` does and `AM` does
    /// not, so that a program can rely on neither.
    fn with_record(&self, slot: &str, code: &str) -> Outcome<Memory> {
        let (mut tuning, traits) = (self.parse_record(code)?, &self.profile.traits);
        let is_on_it = |side: &Side| side.is_on_memory() && side.channel == slot;
        let is_in_use = traits.refuses_write_to_channel_in_use && self.sides.iter().any(is_on_it);
        require(!is_in_use, Refusal::Impossible)?;
        let old = self.memories.get(slot);
        if let Some(old) = old.filter(|_| traits.write_keeps_tone) {
            (tuning.tone, tuning.dcs) = (old.tuning.tone, old.tuning.dcs);
        }
        if let Some(old) = old.filter(|_| traits.write_keeps_clarifier_on) {
            tuning.rx_clarifier |= old.tuning.rx_clarifier;
            tuning.tx_clarifier |= old.tuning.tx_clarifier;
        }
        if traits.write_drops_clarifier {
            tuning.set_clarifier(0);
            (tuning.rx_clarifier, tuning.tx_clarifier) = (0, 0);
        }
        let kept = old.filter(|_| !traits.write_clears_name).cloned();
        Ok(Memory {
            tuning,
            before_edits: None,
            ..kept.unwrap_or_default()
        })
    }

    /// False if MAIN is not on a channel that a set changes.
    pub(super) fn edit_recalled(&mut self, tuning: Tuning) -> bool {
        let main = &self.sides[0];
        let is_open = self.profile.traits.edits_recalled_channel && main.is_on_memory();
        let Some(memory) = self.memories.get_mut(&main.channel).filter(|_| is_open) else {
            return false;
        };
        memory.before_edits.get_or_insert(memory.tuning);
        memory.tuning = tuning;
        true
    }

    pub(super) fn forget_edits(&mut self) {
        for memory in self.memories.values_mut() {
            memory.tuning = memory.before_edits.take().unwrap_or(memory.tuning);
        }
    }

    fn parse_record(&self, code: &str) -> Outcome<Tuning> {
        require(fits(&self.profile.memories.record, code), MALFORMED)?;
        let (hertz, rest) = code.split_at(self.profile.frequency_width);
        require(self.profile.covers(number(hertz)), Refusal::Impossible)?;
        let digit = |place: usize| number(&rest[place..=place]);
        let mut tuning = Tuning {
            rx_clarifier: digit(5),
            tx_clarifier: digit(6),
            tone_mode: digit(9),
            shift: digit(12),
            ..Tuning::new(self.profile, number(hertz), rest.as_bytes()[7].into())
        };
        tuning.set_clarifier_code(&rest[..5]);
        if self.profile.traits.record_holds_tone {
            tuning.tone = number(&rest[10..12]);
        }
        Ok(tuning)
    }

    pub(super) fn press_memory_key(&mut self, name: &str, side: usize, code: &str) -> Outcome {
        let traits = &self.profile.traits;
        if name == "BM" && traits.sides_are_receivers {
            self.harm = Some("BM has corrupted a channel");
        } else if name == "VM" && traits.bare_vm_may_store && code.is_empty() {
            self.harm = Some("a bare VM may store to memory");
        } else if name == "AM" && self.recall_failed {
            self.harm = Some("AM after a failed MC overwrites the channel selected before");
        }
        let is_store = matches!(name, "AM" | "BM") || self.harm.is_some();
        self.memory_writes += usize::from(is_store);
        // Guess: no memory key works on the air.
        require(!self.transmitter.is_keyed(), Refusal::Impossible)?;
        self.stop_scan();
        let channel = self.selected(side);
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
                if !traits.record_holds_tone {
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

    fn selected(&self, side: usize) -> String {
        let has_own = self.profile.traits.sides_are_receivers;
        self.sides[if has_own { side } else { 0 }].channel.clone()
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
        if self.profile.traits.stores_what_is_tuned {
            tuning = self.tuned(side);
        }
        if self.profile.traits.is_busy_after_store {
            self.storing_until = self.now + Duration::from_millis(100);
        }
        if tuning.shift == AUTOMATIC_SHIFT {
            tuning.shift = automatic_shift(&tuning);
        }
        if side == 1 && self.profile.traits.sides_are_receivers {
            // Hamlib finds that `BM` drops these.
            (tuning.dcs, tuning.tx_clarifier) = (0, 0);
        }
        let slot = self.selected(side);
        self.memories.insert(
            slot,
            Memory {
                tuning,
                ..Memory::default()
            },
        );
    }
}
