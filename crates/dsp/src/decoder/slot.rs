//! A slot's audio as one long spectrum, from which narrow bands are cut and signals taken away.

use std::f32::consts::TAU;
use std::ops::Range;
use std::sync::Arc;

use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};
use rustfft::num_complex::Complex32;
use rustfft::{Fft, FftPlanner};

use crate::mode::{Mode, RATE, START};

/// Samples a symbol in a narrow band, which is therefore as many tones wide.
pub const PER_SYMBOL: usize = 32;
const TONES_BELOW: usize = 13;

/// The unit vector at this many turns.
pub fn turn(turns: f32) -> Complex32 {
    Complex32::cis(TAU * turns)
}

pub struct Slot {
    pub mode: Mode,
    /// The length in symbols with silence at both ends, and so also the bins from tone to tone.
    pub length: usize,
    /// The symbols of silence before the audio.
    pub lead: usize,
    /// The samples of a narrow band that hold audio.
    pub heard: Range<usize>,
    spectrum: Vec<Complex32>,
    to_spectrum: Arc<dyn RealToComplex<f32>>,
    to_audio: Arc<dyn ComplexToReal<f32>>,
    to_band: Arc<dyn Fft<f32>>,
    from_band: Arc<dyn Fft<f32>>,
}

impl Slot {
    pub fn new(mode: Mode) -> Self {
        let (length, lead) = match mode {
            Mode::Ft8 => (120, 16),
            Mode::Ft4 => (180, 22),
        };
        let (mut real, mut complex) = (RealFftPlanner::new(), FftPlanner::new());
        let to_spectrum = real.plan_fft_forward(length * mode.symbol_samples());
        Self {
            mode,
            length,
            lead,
            heard: 0..0,
            spectrum: to_spectrum.make_output_vec(),
            to_spectrum,
            to_audio: real.plan_fft_inverse(length * mode.symbol_samples()),
            to_band: complex.plan_fft_inverse(length * PER_SYMBOL),
            from_band: complex.plan_fft_forward(length * PER_SYMBOL),
        }
    }

    /// False if there is only silence.
    pub fn load(&mut self, audio: &[f32]) -> bool {
        let mut padded = self.to_spectrum.make_input_vec();
        let lead = self.lead * self.mode.symbol_samples();
        for (place, &sample) in padded[lead..].iter_mut().zip(audio) {
            *place = if sample.is_finite() { sample } else { 0.0 };
        }
        let is_sound = |sample: &f32| sample.is_normal();
        let (Some(first), Some(last)) = (
            padded.iter().position(is_sound),
            padded.iter().rposition(is_sound),
        ) else {
            return false;
        };
        let decimation = self.mode.symbol_samples() / PER_SYMBOL;
        self.heard = first / decimation..last / decimation;
        let peak = padded
            .iter()
            .fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
        let count = padded.len() as f32;
        padded
            .iter_mut()
            .for_each(|sample| *sample = *sample / peak / count);
        self.to_spectrum
            .process(&mut padded, &mut self.spectrum)
            .is_ok()
    }

    /// What is left of the audio, with its silent ends.
    pub fn audio(&self) -> Vec<f32> {
        let (mut spectrum, mut audio) = (self.spectrum.clone(), self.to_audio.make_output_vec());
        // Its one complaint is of an imaginary part at 0 Hz, which it then ignores.
        self.to_audio.process(&mut spectrum, &mut audio).ok();
        audio
    }

    pub fn hertz_per_bin(&self) -> f32 {
        RATE as f32 / self.to_spectrum.len() as f32
    }

    /// The seconds by which a signal is late, if it starts at this sample of a narrow band.
    pub fn delay(&self, start: f32) -> f32 {
        (start / PER_SYMBOL as f32 - self.lead as f32) * self.mode.symbol_seconds() - START
    }

    /// For each bin of the narrow band that has `bin` at 0 Hz: its place there, and in the whole.
    fn bins(&self, bin: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (width, below) = (self.length * PER_SYMBOL, self.length * TONES_BELOW);
        let whole = bin.saturating_sub(below)..(bin + width - below).min(self.spectrum.len());
        whole.map(move |whole| {
            (
                if whole < bin {
                    whole + width - bin
                } else {
                    whole - bin
                },
                whole,
            )
        })
    }

    pub fn band(&self, bin: usize) -> Vec<Complex32> {
        let mut band = vec![Complex32::ZERO; self.length * PER_SYMBOL];
        for (narrow, whole) in self.bins(bin) {
            band[narrow] = self.spectrum[whole];
        }
        self.to_band.process(&mut band);
        band
    }

    pub fn add(&mut self, bin: usize, signal: &[Complex32], factor: f32) {
        let mut band = signal.to_vec();
        self.from_band.process(&mut band);
        let factor = factor / band.len() as f32;
        for (narrow, whole) in self.bins(bin) {
            self.spectrum[whole] += band[narrow] * factor;
        }
    }

    /// The power of the noise in 2500 Hz, judged by the quiet places near a bin.
    pub fn noise(&self, bin: usize) -> f32 {
        let bins = |hertz: f32| (hertz / self.hertz_per_bin()) as usize;
        let near = bin.saturating_sub(bins(250.0))..(bin + bins(300.0)).min(self.spectrum.len());
        let mean = |bins: &[Complex32]| {
            bins.iter().map(Complex32::norm_sqr).sum::<f32>() / bins.len() as f32
        };
        let mut levels: Vec<_> = self.spectrum[near]
            .chunks_exact(self.length)
            .map(mean)
            .collect();
        levels.sort_unstable_by(f32::total_cmp);
        // In plain noise, the lowest fifth ends this far under the mean.
        let level = levels[levels.len() / 5] / 0.92;
        level * bins(2500.0) as f32 * (self.length * PER_SYMBOL) as f32
            / self.heard.len().max(1) as f32
    }
}
