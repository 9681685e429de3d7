//! What the commands do.

use super::memory::{FIRST_RANGE, FM, Half, MODES};
use super::{Kenwood, MEMORY, PUSH_PERIOD, SCAN_PERIOD};
use crate::band;
use crate::refusal::{BAD_DATA, OUT_OF_RANGE, Refusal, UNKNOWN};

/// Hamlib's figure. The step is a guess.
const RIT_LIMIT: i32 = 2200;
const RIT_STEP: i32 = 10;
const METER_TOP: u32 = 30;

fn number(digits: &str, highest: u32) -> Result<u32, Refusal> {
    BAD_DATA.unless(digits.bytes().all(|byte| byte.is_ascii_digit()))?;
    digits
        .parse()
        .ok()
        .filter(|&number| number <= highest)
        .ok_or(BAD_DATA)
}

fn mode(digit: &str) -> Result<u8, Refusal> {
    let mode = number(digit, 9)? as u8;
    BAD_DATA.unless(MODES.contains(&mode)).map(|()| mode)
}

impl Kenwood {
    /// Takes an ASCII frame without its `;`, and gives the data of the answer if there is one.
    pub(super) fn obey(&mut self, frame: &str) -> Result<Option<String>, Refusal> {
        // A lone `;` flushes the buffer, and `~;` spoils whatever was left in it.
        Refusal::NotNow.unless(!matches!(frame, "" | "~"))?;
        let (command, data) = frame.split_at_checked(2).ok_or(BAD_DATA)?;
        UNKNOWN.unless(self.commands.contains(&command))?;
        if data.is_empty()
            && let Some(answer) = self.read(command)
        {
            return Ok(Some(answer));
        }
        match (command, data.len()) {
            ("MR", 4) => return self.read_memory(data).map(Some),
            ("MW", 21) => self.write_memory(data)?,
            ("MC", 3) => self.recall(number(&data[1..], 99)? as usize),
            ("FA" | "FB", 11) => {
                self.vfos[usize::from(command == "FB")].hertz = self.frequency(data)?;
                self.next_scan_step = None;
            }
            // Hamlib: on some Kenwoods `FR` ends split.
            ("FR", 1) => {
                self.receive_on = number(data, 2)? as usize;
                self.transmit_on = self.receive_on;
                self.recall(self.channel);
            }
            ("FT", 1) => self.transmit_on = number(data, 2)? as usize,
            ("MD", 1) => self.shown().set_mode(mode(data)?),
            ("FL", 6) => self.set_filters([number(&data[..3], 10)?, number(&data[3..], 10)?])?,
            // Guess: the switch holds in any mode, though the tone sounds only in FM split.
            ("TO", 1) => self.shown().tone = number(data, 1)? == 1,
            ("SC", 1) => {
                self.next_scan_step = (number(data, 1)? == 1).then_some(self.now + SCAN_PERIOD);
            }
            ("UP" | "DN", 0) => {
                let hertz = if self.setting("FS") == "1" { 1 } else { 10 };
                self.step(if command == "UP" { 1 } else { -1 }, hertz);
            }
            ("RC", 0) => self.rit_hertz = 0,
            ("RU", 0) => self.rit_hertz = (self.rit_hertz + RIT_STEP).min(RIT_LIMIT),
            ("RD", 0) => self.rit_hertz = (self.rit_hertz - RIT_STEP).max(-RIT_LIMIT),
            ("TX", 0) => {
                Refusal::NotNow.unless(self.side(1).hertz != 0)?;
                self.times_keyed += usize::from(!self.transmitting);
                (self.transmitting, self.next_scan_step) = (true, None);
            }
            ("RX", 0) => self.transmitting = false,
            ("VR", 0) => {}
            _ => self.set(command, data)?,
        }
        Ok(None)
    }

    fn read(&self, command: &str) -> Option<String> {
        let drive = if self.transmitting {
            band::speech(self.now)
        } else {
            0
        };
        Some(match command {
            "ID" => self.profile.identity.clone(),
            "IF" => self.information(),
            "FA" | "FB" => format!("{:011}", self.vfos[usize::from(command == "FB")].hertz),
            "FL" => format!(
                "{:03}{:03}",
                self.side(0).filters[0],
                self.side(0).filters[1]
            ),
            "FS" | "LK" | "MX" | "PT" => self.setting(command).into(),
            "SM" if self.transmitting => format!("{:04}", drive / 4),
            "SM" => {
                let strength = band::strength(self.side(0).hertz.into(), self.now);
                format!("{:04}", (strength / 4).min(METER_TOP))
            }
            "RM" => {
                let level = match self.setting("RM") {
                    "0" => 0,
                    "1" => drive / 25,
                    _ => drive / 8,
                };
                format!("{}{level:04}", self.setting("RM"))
            }
            _ => return None,
        })
    }

    fn set(&mut self, command: &str, code: &str) -> Result<(), Refusal> {
        let setting = self.settings.iter_mut().find(|one| one.command == command);
        let setting = setting.ok_or(BAD_DATA)?;
        setting.code = setting.values.stored(code).ok_or(BAD_DATA)?;
        if command == "AI" {
            (self.last_pushed, self.next_push) = (self.information(), self.now + PUSH_PERIOD);
        }
        Ok(())
    }

    pub(super) fn information(&self) -> String {
        let shown = self.side(self.transmitting.into());
        let split = self.receive_on != self.transmit_on || self.side(0).hertz != self.side(1).hertz;
        format!(
            "{:011}     {:+05}{}{} {:02}{}{}{}{}{}{}   ",
            shown.hertz,
            self.rit_hertz,
            self.setting("RT"),
            self.setting("XT"),
            self.channel,
            u8::from(self.transmitting),
            shown.mode,
            self.receive_on,
            u8::from(self.next_scan_step.is_some()),
            u8::from(split),
            u8::from(self.side(0).tone),
        )
    }

    fn frequency(&self, digits: &str) -> Result<u32, Refusal> {
        let hertz = number(digits, u32::MAX)?;
        let is_dialled = self.at_front_panel && self.profile.dial_reaches(hertz);
        OUT_OF_RANGE.unless(is_dialled || self.profile.covers(hertz))?;
        Ok(hertz)
    }

    fn set_filters(&mut self, codes: [u32; 2]) -> Result<(), Refusal> {
        let is_fm = self.shown().mode == FM;
        for code in codes {
            BAD_DATA.unless([2, 3, 5, 7, 9, 10].contains(&code))?;
            Refusal::NotNow.unless(code == 2 || (code == 3) == is_fm)?;
        }
        self.shown().filters = codes.map(|code| code as u8);
        Ok(())
    }

    /// Moves the dial, or goes to the next used channel.
    pub(super) fn step(&mut self, direction: i32, hertz: i32) {
        if self.receive_on == MEMORY {
            let from = self.channel as i32;
            let mut others = (1..=100).map(|n| (from + n * direction).rem_euclid(100) as usize);
            let scanning = self.next_scan_step.is_some();
            let stops = |&n: &usize| self.channels[n].is_some_and(|c| !(scanning && c[0].lockout));
            if let Some(next) = others.find(stops) {
                self.recall(next);
            }
            return;
        }
        let next = self.shown().hertz.saturating_add_signed(direction * hertz);
        if self.profile.dial_reaches(next) {
            self.shown().hertz = next;
        }
    }

    fn read_memory(&self, data: &str) -> Result<String, Refusal> {
        let (half, channel) = (number(&data[..1], 1)?, number(&data[2..], 99)?);
        let stored = self.channels[channel as usize].map(|halves| halves[half as usize]);
        let (half, channel) = match stored {
            None if self.profile.zeroes_vacant_number => (0, 0),
            _ => (half, channel),
        };
        let Half {
            hertz,
            mode,
            lockout,
            tone,
            ..
        } = stored.unwrap_or_default();
        let (lockout, tone) = (u8::from(lockout), u8::from(tone));
        Ok(format!(
            "{half} {channel:02}{hertz:011}{mode}{lockout}{tone}   "
        ))
    }

    fn write_memory(&mut self, data: &str) -> Result<(), Refusal> {
        self.memory_writes += 1;
        let side = number(&data[..1], 1)? as usize;
        let channel = number(&data[2..4], 99)? as usize;
        let (lockout, tone) = (
            number(&data[16..17], 1)? == 1,
            number(&data[17..18], 1)? == 1,
        );
        let stored = self.channels[channel];
        self.channels[channel] = if number(&data[4..15], u32::MAX)? == 0 {
            // Hamlib makes a channel simplex by clearing its transmit half.
            stored
                .filter(|_| side == 1)
                .map(|[receive, _]| [receive; 2])
        } else {
            let tuned = Half::new(self.frequency(&data[4..15])?, mode(&data[15..16])?);
            let half = Half {
                lockout,
                tone,
                ..tuned
            };
            let mut halves = stored.unwrap_or([half; 2]);
            halves[side] = half;
            let backwards = channel >= FIRST_RANGE && side == 1 && half.hertz < halves[0].hertz;
            Refusal::Wrong("a range that ends below its start").unless(!backwards)?;
            Some(halves)
        };
        if channel == self.channel {
            self.recall(channel);
        }
        Ok(())
    }
}
