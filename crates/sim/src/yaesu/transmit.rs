//! Everything that keys the transmitter.

use std::time::Duration;

use super::{Outcome, Refusal, Yaesu, number, require};

const TIMED_TRANSMISSION: Duration = Duration::from_secs(4);

/// A transmission that ends by itself.
#[derive(Clone, Copy, PartialEq)]
pub enum Timed {
    Tuning,
    Keyer,
    Voice(i32),
}

/// Each way of keying holds the transmitter by itself, and only its own command releases it.
#[derive(Clone, Copy, Default)]
pub struct Transmitter {
    by_cat: bool,
    by_mox: bool,
    by_microphone: bool,
    pub timed: Option<Timed>,
    timed_ends_at: Duration,
    keyed_at: Duration,
    pub times_keyed: usize,
}

impl Transmitter {
    pub fn is_keyed(&self) -> bool {
        self.by_cat || self.by_mox || self.by_microphone || self.timed.is_some()
    }

    pub fn release(&mut self) {
        *self = Self {
            times_keyed: self.times_keyed,
            ..Self::default()
        };
    }
}

impl Yaesu {
    pub(super) fn is_inhibited(&self) -> bool {
        self.menu.value(&self.profile.menu.transmit_inhibit) == 1
    }

    pub(super) fn transmit_side(&self) -> usize {
        usize::from(self.is_on("FT") || self.is_on("ST"))
    }

    pub(super) fn read_transmitter(&self, name: &str) -> String {
        let Transmitter {
            by_cat,
            by_mox,
            timed,
            ..
        } = self.transmitter;
        let code = match (name, timed) {
            ("AC", Some(Timed::Tuning)) => {
                return [&self.setting("AC")[..2], &self.profile.tune_digit].concat();
            }
            ("AC", _) => return self.setting("AC").into(),
            ("PB", Some(Timed::Voice(memory))) => memory,
            ("MX", _) => by_mox.into(),
            ("TX", _) if by_cat => 1,
            ("TX", _) if self.transmitter.is_keyed() => 2,
            _ => 0,
        };
        code.to_string()
    }

    /// A real keyer needs CW and break-in to key the radio. This one always does, which is the
    /// case that a program must allow for.
    pub(super) fn set_transmitter(&mut self, name: &str, code: &str) -> Outcome {
        let mut next = self.transmitter;
        let is_external = self.profile.traits.own_tuner_is_external;
        let is_stop = code.ends_with('0');
        let (timed, starts) = match name {
            "TX" => {
                return self.key(Transmitter {
                    by_cat: !is_stop,
                    ..next
                });
            }
            "MX" => {
                return self.key(Transmitter {
                    by_mox: !is_stop,
                    ..next
                });
            }
            "KY" | "EN" => (Timed::Keyer, !is_stop),
            "PB" => match next.timed {
                Some(playing @ Timed::Voice(_)) if is_stop => (playing, false),
                _ => (Timed::Voice(number(code)), !is_stop),
            },
            _ if is_external && code == "000" => return self.set_transmitter(name, "100"),
            _ if is_external && code.starts_with('0') => return Err(Refusal::Impossible),
            _ => (Timed::Tuning, code.ends_with(&self.profile.tune_digit)),
        };
        if starts && name == "AC" && self.profile.traits.tune_toggles && next.timed == Some(timed) {
            next.timed = None;
        } else if starts {
            (next.timed, next.timed_ends_at) = (Some(timed), self.now + TIMED_TRANSMISSION);
        } else if is_stop && next.timed == Some(timed) {
            next.timed = None;
        }
        self.key(next)?;
        if name == "AC" {
            let is_atas = code[1..].starts_with('2');
            self.store(
                "AC",
                &[&code[..2], if is_stop || is_atas { "0" } else { "1" }].concat(),
            );
        }
        Ok(())
    }

    pub(super) fn press_microphone(&mut self, by_microphone: bool) -> Outcome {
        self.has_changed = true;
        self.key(Transmitter {
            by_microphone,
            ..self.transmitter
        })
    }

    fn key(&mut self, mut next: Transmitter) -> Outcome {
        if next.is_keyed() && !self.transmitter.is_keyed() {
            require(!self.is_inhibited(), Refusal::Impossible)?;
            next.keyed_at = self.now;
            next.times_keyed += 1;
            self.stop_scan();
        }
        self.transmitter = next;
        Ok(())
    }

    pub(super) fn end_timed_transmissions(&mut self) {
        if !self.transmitter.is_keyed() {
            return;
        }
        let (item, minutes) = &self.profile.menu.transmit_time_out;
        let limit = Duration::from_secs(self.menu.value(item) as u64 * minutes * 60);
        let transmitter = &mut self.transmitter;
        if !limit.is_zero() && self.now >= transmitter.keyed_at + limit {
            transmitter.release();
            self.has_changed = true;
        } else if self.now >= transmitter.timed_ends_at {
            self.has_changed |= transmitter.timed.take().is_some();
        }
    }
}
