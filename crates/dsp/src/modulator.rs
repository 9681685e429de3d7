//! Tones to a waveform: Gaussian frequency-shift keying.

use std::f64::consts::{LN_2, PI, TAU};
use std::sync::LazyLock;

use crate::message::Payload;
use crate::mode::{Mode, RATE, START};

/// Entries a symbol in the table of a pulse.
const STEPS: usize = 256;

/// The share of a symbol's turn of phase that is done, from one symbol before it to one after.
fn pulse(mode: Mode) -> Vec<f32> {
    let deviation = LN_2.sqrt() / (2.0 * PI * mode.smoothing());
    let bell: Vec<_> = (0..=2 * STEPS)
        .map(|step| step as f64 / STEPS as f64 - 1.0)
        .map(|time| (time, (-0.5 * (time / deviation).powi(2)).exp()))
        .collect();
    let area: f64 = bell.iter().map(|(_, height)| height).sum();
    let smoothed = |step| {
        let time = step as f64 / STEPS as f64 - 1.0;
        let sum: f64 = bell
            .iter()
            .map(|(lag, height)| height * (time - lag).clamp(0.0, 1.0))
            .sum();
        (sum / area) as f32
    };
    (0..=3 * STEPS + 1).map(smoothed).collect()
}

static PULSES: LazyLock<[Vec<f32>; 2]> = LazyLock::new(|| Mode::ALL.map(pulse));

/// One transmission.
pub struct Waveform {
    mode: Mode,
    tones: Vec<u8>,
    pulse: &'static [f32],
}

impl Waveform {
    pub fn new(mode: Mode, payload: Payload) -> Self {
        Self {
            mode,
            tones: mode.tones(payload),
            pulse: &PULSES[mode as usize],
        }
    }

    /// The amplitude, and the phase in turns against the lowest tone, at a time in symbols.
    pub(crate) fn at(&self, time: f32) -> (f32, f32) {
        let (rise, lead) = self.mode.ramp();
        let inside = (time.min(self.tones.len() as f32 - time) + lead) / rise;
        let amplitude = match inside {
            ..=0.0 => return (0.0, 0.0),
            ..1.0 => 0.5 - 0.5 * (inside * PI as f32).cos(),
            _ => 1.0,
        };
        // Every finished symbol has made whole turns, so only three count.
        let symbol = time.floor();
        let place = (time - symbol) * STEPS as f32;
        let (step, between) = (place as usize, place.fract());
        let turns = (0..3).map(|age| {
            let index =
                (symbol as isize + 1 - age as isize).clamp(0, self.tones.len() as isize - 1);
            let (from, to) = (
                self.pulse[age * STEPS + step],
                self.pulse[age * STEPS + step + 1],
            );
            f32::from(self.tones[index as usize]) * (from + (to - from) * between)
        });
        (amplitude, turns.sum())
    }

    /// The sound, so many seconds after a punctual signal's slot began. Below zero hertz the tones
    /// are mirrored, as on the other sideband.
    pub fn sample(&self, hertz: f64, seconds: f64) -> f32 {
        let (amplitude, turns) = self.at((seconds as f32 - START) / self.mode.symbol_seconds());
        amplitude * ((TAU * (hertz * seconds + f64::from(turns)).fract()) as f32).sin()
    }

    /// Adds the signal to a slot's audio.
    pub fn add_to(&self, audio: &mut [f32], hertz: f64, delay: f64, amplitude: f32) {
        for (index, sample) in audio.iter_mut().enumerate() {
            *sample += amplitude * self.sample(hertz, index as f64 / RATE as f64 - delay);
        }
    }
}

/// White Gaussian noise of this deviation.
pub fn noise(random: &mut fastrand::Rng, deviation: f32) -> f32 {
    deviation * (-2.0 * (1.0 - random.f32()).ln()).sqrt() * (TAU as f32 * random.f32()).cos()
}

/// The amplitude of a signal that stands so many decibels over such noise in 2500 Hz.
pub fn amplitude(decibels: f32, deviation: f32) -> f32 {
    deviation * (2.0 * 2500.0 / (RATE as f32 / 2.0) * 10_f32.powf(decibels / 10.0)).sqrt()
}
