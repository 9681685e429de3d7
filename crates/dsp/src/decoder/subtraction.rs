//! Rebuilding a decoded signal as it arrived, so that it can be taken away.

use rustfft::num_complex::Complex32;

use super::slot::{PER_SYMBOL, Slot, turn};
use super::symbols::{Place, summit};
use crate::modulator::Waveform;

/// The widths, in symbols, over which the path's gain may be averaged.
const SPANS: [usize; 5] = [1, 2, 4, 8, 16];

pub struct Replica {
    pub place: Place,
    pub samples: Vec<Complex32>,
    pub power: f32,
}

fn ideal(slot: &Slot, waveform: &Waveform, place: Place) -> Vec<Complex32> {
    let mut samples = vec![Complex32::ZERO; slot.length * PER_SYMBOL];
    for index in slot.heard.clone() {
        let time = (index as f32 - place.start) / PER_SYMBOL as f32;
        let (amplitude, turns) = waveform.at(time);
        if amplitude > 0.0 {
            samples[index] = turn((turns + place.offset * time).fract()) * amplitude;
        }
    }
    samples
}

/// The band with the modulation undone, which leaves the path's gain and noise.
fn gains(band: &[Complex32], ideal: &[Complex32]) -> Vec<Complex32> {
    band.iter()
        .zip(ideal)
        .map(|(heard, ideal)| heard * ideal.conj())
        .collect()
}

fn by_symbol(gains: &[Complex32]) -> Vec<Complex32> {
    gains
        .chunks(PER_SYMBOL)
        .map(|symbol| symbol.iter().sum())
        .collect()
}

/// The sum of the values within `reach` of each.
fn running_sums(values: &[Complex32], reach: usize) -> Vec<Complex32> {
    let at = |index: usize| values.get(index).copied().unwrap_or_default();
    let mut sum: Complex32 = values.iter().take(reach).sum();
    let next = |index: usize| {
        sum += at(index + reach) - at(index.wrapping_sub(reach + 1));
        sum
    };
    (0..values.len()).map(next).collect()
}

/// The span over which a symbol's neighbours best foretell it: short in fading, long in noise.
fn best_span(symbols: &[Complex32]) -> usize {
    let miss = |&span: &usize| {
        let sums = running_sums(symbols, span);
        let misses = symbols
            .iter()
            .zip(sums)
            .map(|(own, sum)| (own - (sum - own) / (2 * span) as f32).norm_sqr());
        (misses.sum::<f32>(), span)
    };
    SPANS
        .iter()
        .map(miss)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(1, |(_, span)| span)
}

pub fn rebuild(slot: &Slot, band: &[Complex32], waveform: &Waveform, mut place: Place) -> Replica {
    let symbols_at = |place| by_symbol(&gains(band, &ideal(slot, waveform, place)));
    for step in [1.0, 0.3] {
        let trials = [-step, 0.0, step].map(|shift| {
            symbols_at(Place {
                start: place.start + shift,
                ..place
            })
        });
        let [early, middle, late] = trials.each_ref().map(|symbols| {
            running_sums(symbols, 1)
                .iter()
                .map(Complex32::norm_sqr)
                .sum()
        });
        place.start += step * summit(early, middle, late);
        let smooth = running_sums(&trials[1], 1);
        let drift: Complex32 = smooth
            .iter()
            .zip(&smooth[3..])
            .map(|(first, later)| later * first.conj())
            .sum();
        place.offset += drift.arg() / (3.0 * std::f32::consts::TAU);
    }
    let ideal = ideal(slot, waveform, place);
    let gains = gains(band, &ideal);
    let reach = best_span(&by_symbol(&gains)) * PER_SYMBOL * 3 / 4;
    let smooth = |values: &[Complex32]| running_sums(&running_sums(values, reach), reach);
    let energies: Vec<_> = ideal
        .iter()
        .map(|sample| sample.norm_sqr().into())
        .collect();
    let samples: Vec<_> = (ideal.iter().zip(smooth(&gains)).zip(smooth(&energies)))
        .map(|((ideal, gain), energy)| ideal * gain / energy.re.max(1.0))
        .collect();
    let energy = |samples: &[Complex32]| samples.iter().map(Complex32::norm_sqr).sum::<f32>();
    Replica {
        place,
        power: energy(&samples) / energy(&ideal).max(1.0),
        samples,
    }
}
