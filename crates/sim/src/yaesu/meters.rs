//! Meters and indicators. The scales are Hamlib's.

use super::profile::Meter;
use super::transmit::Timed;
use super::{Yaesu, number};
use crate::band;

/// Points from a quantity to a reading of 0 to 255.
type Scale = &'static [(i32, i32)];

/// From decibels over S0.
const SIGNAL_SCALE: Scale = &[(0, 0), (18, 40), (30, 65), (54, 130), (84, 190), (114, 255)];

fn reading(scale: Scale, quantity: i32) -> i32 {
    match scale.windows(2).find(|pair| quantity <= pair[1].0) {
        Some(&[(from, low), (to, high)]) => low + (high - low) * (quantity - from) / (to - from),
        _ => 255,
    }
}

fn flags(states: &[bool]) -> String {
    states
        .iter()
        .map(|&state| if state { '1' } else { '0' })
        .collect()
}

impl Yaesu {
    pub(super) fn read_meter(&self, name: &str, selector: &str) -> String {
        let (index, traits) = (number(selector) as usize, &self.profile.traits);
        match name {
            "SM" => format!("{:03}", self.signal(index)),
            "RM" if traits.answers_meters_in_pairs => {
                let sub = if index == 0 && traits.sides_are_receivers {
                    self.signal(1)
                } else {
                    0
                };
                format!("{:03}{sub:03}", self.meter(self.profile.meters[index]))
            }
            "RM" => format!("{:03}", self.meter(self.profile.meters[index])),
            "BY" => flags(&[
                self.is_busy(0),
                self.stored.contains_key("SQ1") && self.is_busy(1),
            ]),
            _ if traits.answers_indicators_together => self.all_indicators(),
            _ if selector == "A" => flags(&[self.transmitter.is_keyed()]),
            _ if selector == "B" => flags(&[self.is_busy(0)]),
            _ if selector == "D" => flags(&[self.is_inhibited()]),
            _ => flags(&[self.indicator(index)]),
        }
    }

    fn signal(&self, side: usize) -> i32 {
        if self.transmitter.is_keyed() {
            return 0;
        }
        let strength = band::strength(self.tuned(side).hertz as u64, self.now) as i32;
        let attenuation = 6 * number(self.setting(["RA0", "RA1"][side]));
        reading(SIGNAL_SCALE, (strength - attenuation).max(0))
    }

    fn is_busy(&self, side: usize) -> bool {
        let squelch = number(self.setting(["SQ0", "SQ1"][side]));
        !self.transmitter.is_keyed() && self.signal(side) >= squelch
    }

    fn meter(&self, meter: Meter) -> i32 {
        let is_keyed = self.transmitter.is_keyed();
        let tuning = self.tuned(self.transmit_side());
        let is_speech = "12".contains(tuning.mode) && self.transmitter.timed != Some(Timed::Tuning);
        let percent = if is_speech {
            band::speech(self.now) as i32
        } else {
            100
        };
        let tenths = self.power_in_tenths() * percent / 100;
        match meter {
            Meter::Shown if is_keyed => {
                self.meter(self.profile.meter_switch[number(&self.setting("MS")[..1]) as usize])
            }
            Meter::Shown | Meter::Main => self.signal(0),
            Meter::Sub => self.signal(1),
            Meter::Voltage => 196 - if is_keyed { 1 + tenths / 400 } else { 0 },
            Meter::Bias => number(self.setting("CA1")),
            Meter::Temperature => 70 + if is_keyed { tenths / 100 } else { 0 },
            _ if !is_keyed => 0,
            Meter::Power => reading(&self.profile.power_scale, tenths),
            Meter::Swr if self.setting("AC").ends_with('1') => 20,
            Meter::Swr => 45 + tuning.hertz / 10_000 % 25,
            Meter::Current => 20 + tenths / 12,
            Meter::Alc => percent * 6 / 10,
            Meter::Compression | Meter::Microphone if !is_speech => 0,
            Meter::Compression | Meter::Microphone => percent * 2 - 80,
        }
    }

    /// In tenths of a watt.
    fn power_in_tenths(&self) -> i32 {
        let code = self.setting("PC");
        match (self.profile.full_power, &code[code.len() - 3..]) {
            (Some(full), _) => number(code) * full / 255,
            (None, watts) if watts.contains('.') => number(&watts.replace('.', "")),
            (None, watts) => number(watts) * 10,
        }
    }

    fn all_indicators(&self) -> String {
        let timed = self.transmitter.timed;
        let recorder = match timed {
            Some(Timed::Voice(_)) => 2,
            _ => number(self.setting("LM1")),
        };
        let air = if self.is_inhibited() {
            2
        } else {
            i32::from(self.transmitter.is_keyed())
        };
        let is_scanning = !self.setting("SC").ends_with('0');
        let rest = flags(&[timed == Some(Timed::Tuning), is_scanning, self.is_busy(0)]);
        format!("0{recorder}{air}0{rest}")
    }

    fn indicator(&self, selector: usize) -> bool {
        let receivers = number(self.setting("FR"));
        match selector {
            1 => self.setting("PR") == "2",
            2 => self.setting("CA0") == "001",
            3 => self.setting("LM0") != "0" || self.is_on("LM1"),
            4 => matches!(self.transmitter.timed, Some(Timed::Voice(_))) || self.is_on("PB1"),
            5 | 6 => self.transmitter.is_keyed() && self.transmit_side() == selector - 5,
            7 => receivers % 2 == 0,
            8 => receivers >= 2,
            _ => false,
        }
    }
}
