//! Stored settings, among them those whose answer is not the code that was set.

use std::time::Duration;

use super::{MALFORMED, Outcome, Refusal, Yaesu, number, require};
use crate::menu::{Values, Wire};

const KEYER_TEXT_LENGTH: usize = 50;

pub struct Rotator {
    /// 0 stopped, 1 anticlockwise, 2 clockwise.
    motion: i32,
    microdegrees: i64,
    percent: i32,
}

impl Default for Rotator {
    fn default() -> Self {
        Self {
            motion: 0,
            microdegrees: 180_000_000,
            percent: 50,
        }
    }
}

impl Rotator {
    /// Ten degrees a second at full speed.
    pub fn turn(&mut self, elapsed: Duration) {
        let direction = [0, -1, 1][self.motion as usize];
        let turned = elapsed.as_micros() as i64 * i64::from(self.percent * direction) / 10;
        self.microdegrees = (self.microdegrees + turned).clamp(0, 450_000_000);
    }

    fn command(&mut self, code: i32) {
        match code {
            3 => self.percent = (self.percent - 1).max(0),
            4 => self.percent = (self.percent + 1).min(100),
            motion => self.motion = motion,
        }
    }
}

/// Where a mode keeps its filter width.
enum Width {
    Fixed(&'static str),
    Stored {
        key: String,
        codes: &'static str,
        factory: &'static str,
    },
}

impl Yaesu {
    /// Hamlib reports these refusals. Guess: which modes lack each.
    pub(super) fn check_mode_allows(&self, name: &str, side: usize) -> Outcome {
        let lacks = match name {
            "BC" | "RL" => self.tuned(side).is_fm(),
            "MG" => "3679".contains(self.tuned(0).mode),
            _ => self.profile.refused_commands.iter().any(|one| one == name),
        };
        require(!lacks, Refusal::Impossible)
    }

    fn width(&self, head: &str, side: usize) -> Width {
        let widths = &self.profile.widths;
        let class = match self.tuned(side).mode {
            _ if widths.is_empty() => 0,
            '1' | '2' => 0,
            '3' | '6'..='9' | 'C' | 'E' => 1,
            mode => {
                let mut fixed = self.profile.fixed_widths.iter();
                let own = fixed.find(|(modes, _)| modes.contains(mode));
                return Width::Fixed(own.map_or("00", |(_, code)| code));
            }
        };
        let is_narrow = widths.len() > 2 && self.is_on(["NA0", "NA1"][side]);
        let class = class + 2 * usize::from(is_narrow);
        let (codes, factory) = widths
            .get(class)
            .map_or(("00..31", "16"), |(codes, factory)| (codes, factory));
        let key = [head, ["", " CW", " narrow", " CW narrow"][class]].concat();
        Width::Stored {
            key,
            codes,
            factory,
        }
    }

    pub(super) fn read_switch(&self, head: &str, side: usize) -> Outcome<String> {
        let (setting, mode) = (self.setting(head), self.tuned(side).mode);
        let code = match &head[..2] {
            // An owner's radio gives no answer in C4FM.
            "GT" if "HI".contains(mode) => return Err(Refusal::Ignored),
            "GT" if number(setting) >= 4 => match mode {
                '1' | '2' | '5' | 'D' => "6",
                '6' | '8' | '9' | 'C' | 'E' => "5",
                _ => "4",
            },
            "SH" => {
                let code = match self.width(head, side) {
                    Width::Fixed(code) => code,
                    Width::Stored { key, factory, .. } => {
                        self.stored.get(&key).map_or(factory, |c| c)
                    }
                };
                return Ok(format!("{:01$}", number(code), setting.len()));
            }
            "RO" => {
                let Rotator {
                    motion,
                    microdegrees,
                    percent,
                } = self.rotator;
                return Ok(format!(
                    "{motion}{:03}{percent:03}",
                    microdegrees / 1_000_000
                ));
            }
            _ => setting,
        };
        Ok(code.into())
    }

    pub(super) fn set_switch(&mut self, head: &str, side: usize, code: &str) -> Outcome {
        let (before, value) = (self.setting(head).to_owned(), number(code));
        let toggled = |state: &str| if state == "0" { "1" } else { "0" };
        let mut stored = code.to_owned();
        match &head[..2] {
            "EK" | "FK" | "ZI" => return Ok(()),
            "RO" => {
                self.rotator.command(value);
                return Ok(());
            }
            "SH" => return self.set_width(head, side, code),
            "ST" => {
                require(!self.transmitter.is_keyed(), Refusal::Impossible)?;
                if code == "2" {
                    self.sides[1].vfo = self.tuned(0);
                    self.sides[1].vfo.hertz += 5000;
                    stored = "1".into();
                }
            }
            "AI" if before != code => {
                // Only what changes from now on is pushed.
                self.push_changes(true);
                self.unsent.clear();
            }
            "PS" if code == "0" => self.switch_off(),
            "FT" if self.profile.traits.transmit_side_toggles => {
                stored = if value < 2 {
                    toggled(&before).into()
                } else {
                    (value - 2).to_string()
                };
            }
            "VS" if self.profile.traits.main_is_chosen_vfo && before != code => {
                self.sides.swap(0, 1)
            }
            "VS" if self.profile.traits.chosen_side_transmits => self.store("FT", code),
            "VS" if self.profile.traits.mutes_on_vfo_read => {
                self.settling_until = self.now + Duration::from_millis(100);
            }
            "KC" => stored = toggled(&before).into(),
            "AN" if value == 5 => stored = [&before[..1], toggled(&before[1..])].concat(),
            "AN" => stored += &before[1..],
            // Where each VFO has its own switch, the answer is 4 plus a bit for each.
            "FS" | "LK" if number(&before) >= 4 => {
                let bit = 1 << (value / 2);
                stored = ((number(&before) & !bit) | (bit * (value % 2))).to_string();
            }
            "VF" if code.starts_with('2') => stored = [&before[..1], "1280"].concat(),
            "VF" => {
                let position = (number(&before[1..4]) + number(&code[1..])).clamp(0, 255);
                stored = format!("{}{position:03}0", &code[..1]);
            }
            "KM" if self.profile.traits.ends_keyer_text => {
                let (text, padding) = code.split_once('}').unwrap_or((code, ""));
                require(
                    text.len() <= KEYER_TEXT_LENGTH && padding.trim().is_empty(),
                    MALFORMED,
                )?;
                stored = [text, "}"].concat();
            }
            _ => {}
        }
        self.store(head, &stored);
        if matches!(head, "FT" | "ST") && !self.profile.traits.sides_are_receivers {
            self.set_split(&stored);
        }
        Ok(())
    }

    /// Guess: where a radio with one receiver has both `FT` and `ST`, they are one switch.
    pub(super) fn set_split(&mut self, code: &str) {
        for head in ["FT", "ST"] {
            if self.stored.contains_key(head) {
                self.store(head, code);
            }
        }
    }

    fn set_width(&mut self, head: &str, side: usize, code: &str) -> Outcome {
        let width = &code[code.len() - 2..];
        match self.width(head, side) {
            Width::Fixed(fixed) => require(width == fixed, Refusal::Impossible),
            Width::Stored { key, codes, .. } => {
                require(
                    Values::new(codes, Wire::Ascii).is_valid(width),
                    Refusal::Impossible,
                )?;
                self.store(&key, code);
                Ok(())
            }
        }
    }

    pub(super) fn switch_off(&mut self) {
        self.transmitter.release();
        self.forget_edits();
        self.rotator.motion = 0;
        self.stop_scan();
        self.store("AI", "0");
        self.unsent.clear();
        (self.is_hung, self.woken_at) = (false, None);
    }

    pub(super) fn hear_while_off(&mut self, frame: &[u8]) {
        if !self.profile.traits.wakes_over_cat || !frame.eq_ignore_ascii_case(b"PS1") {
            return;
        }
        match self.woken_at.map(|first| (self.now - first).as_millis()) {
            Some(..900) => {}
            Some(900..=2100) => self.store("PS", "1"),
            _ => self.woken_at = Some(self.now),
        }
    }
}
