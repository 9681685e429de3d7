//! The band that the demo radio hears: FT8 and FT4 at their usual places, and CW all along.

use std::f64::consts::TAU;

use crate::message::pack;
use crate::mode::{Mode, RATE};
use crate::modulator::{Waveform, amplitude, noise};

const NOISE: f32 = 0.012;
/// Made-up contacts: both stations, hertz above the dial, and decibels.
const CONTACTS: [([&str; 4], u64, f32); 8] = [
    (["K1ABC", "FN42", "G4ABC", "IO91"], 520, 2.0),
    (["JA1XYZ", "PM95", "VK2XYZ", "QF56"], 790, -9.0),
    (["DL1XYZ", "JO62", "W9XYZ", "EN37"], 1040, 8.0),
    (["PY2XYZ", "GG66", "EA4XYZ", "IN80"], 1310, -15.0),
    (["ZS6XYZ", "KG33", "OH2XYZ", "KP20"], 1570, -4.0),
    (["VE7XYZ", "CN89", "ZL1XYZ", "RF72"], 1850, -12.0),
    (["PA9XYZ", "JO22", "KA1ABC", "FN31"], 2120, 5.0),
    (["LU1XYZ", "GF05", "JH3XYZ", "PM74"], 2390, -17.0),
];
/// `CQ DE DEMO K`
const MORSE: &str = "-.-. --.-  -.. .  -.. . -- ---  -.-      ";
/// Hertz between CW stations.
const CW_SPACING: i64 = 1700;

/// What the radio makes of the band.
#[derive(Clone, Copy, PartialEq)]
pub struct Tuning {
    /// The radio frequency that would be heard at 0 Hz.
    pub carrier: i64,
    /// 1 on the upper sideband, -1 on the lower, and 0 in AM and FM, where only noise is heard.
    pub sense: i64,
    pub passband: (i64, i64),
    pub notch: Option<i64>,
}

impl Tuning {
    /// The pitch of a signal and the filters' gain there, if it is heard at all.
    fn hears(self, hertz: i64) -> Option<(f64, f32)> {
        let pitch = (hertz - self.carrier) * self.sense;
        let outside = (self.passband.0 - pitch)
            .max(pitch - self.passband.1)
            .max(0);
        let is_notched = self.notch.is_some_and(|notch| (notch - pitch).abs() < 60);
        let gain = if is_notched {
            0.02
        } else {
            0.5_f32.powf(outside as f32 / 30.0)
        };
        (pitch > 50 && pitch < 5000 && gain > 0.001).then_some((pitch as f64, gain))
    }
}

pub struct DemoBand {
    random: fastrand::Rng,
    /// Whether the key is down, for each dot's length.
    keying: Vec<bool>,
}

impl Default for DemoBand {
    fn default() -> Self {
        let element = |sign| match sign {
            '.' => &[true, false][..],
            '-' => &[true, true, true, false],
            _ => &[false, false],
        };
        Self {
            random: fastrand::Rng::with_seed(73),
            keying: MORSE.chars().flat_map(element).copied().collect(),
        }
    }
}

fn message([caller, caller_square, other, other_square]: [&str; 4], turn: u64) -> String {
    match turn % 6 {
        0 => format!("CQ {caller} {caller_square}"),
        1 => format!("{caller} {other} {other_square}"),
        2 => format!("{other} {caller} -07"),
        3 => format!("{caller} {other} R-12"),
        4 => format!("{other} {caller} RR73"),
        _ => format!("{caller} {other} 73"),
    }
}

impl DemoBand {
    /// So many samples from `time` on, in seconds since 1970.
    pub fn sound(&mut self, tuning: Tuning, time: f64, count: usize) -> Vec<f32> {
        let mut audio: Vec<_> = (0..count).map(|_| noise(&mut self.random, NOISE)).collect();
        let mut add = |signal: &dyn Fn(f64) -> f32| {
            for (index, sample) in audio.iter_mut().enumerate() {
                *sample += signal(time + index as f64 / RATE as f64);
            }
        };
        for mode in Mode::ALL {
            let slot = (time / mode.slot_seconds()).floor();
            for (dial, (index, (stations, above, decibels))) in mode
                .dials()
                .flat_map(|dial| (0..).zip(CONTACTS).map(move |contact| (dial, contact)))
            {
                if let Some((pitch, gain)) = tuning.hears((dial + above) as i64)
                    && let Some(payload) = pack(&message(stations, slot as u64 + index))
                {
                    let (waveform, level) = (
                        Waveform::new(mode, payload),
                        gain * amplitude(decibels, NOISE),
                    );
                    let start = slot * mode.slot_seconds() + (index % 3) as f64 * 0.1 - 0.1;
                    add(&|time| level * waveform.sample(pitch * tuning.sense as f64, time - start));
                }
            }
        }
        let nearest = tuning.carrier / CW_SPACING;
        for station in nearest - 3..=nearest + 3 {
            let hertz = station * CW_SPACING;
            let is_in_the_way = |dial: u64| (-500..3500).contains(&(hertz - dial as i64));
            if let Some((pitch, gain)) = tuning.hears(hertz)
                && !Mode::ALL
                    .into_iter()
                    .flat_map(Mode::dials)
                    .any(is_in_the_way)
            {
                let level = gain * amplitude((station * 7 % 16) as f32, NOISE);
                let dots_a_second = (12 + station % 9) as f64;
                add(&|time| {
                    let time = time % 3600.0;
                    level
                        * self.key(time * dots_a_second)
                        * (TAU * (pitch * time).fract()).sin() as f32
                });
            }
        }
        audio
    }

    /// From 0 to 1, with sloped edges against clicks.
    fn key(&self, dots: f64) -> f32 {
        let [before, now] =
            [0, 1].map(|step| f32::from(self.keying[(dots as usize + step) % self.keying.len()]));
        let risen = (dots.fract() as f32 * 6.0).min(1.0);
        before + (now - before) * risen * risen * (3.0 - 2.0 * risen)
    }
}
