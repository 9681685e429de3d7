//! The coarse search: where in time and frequency do the Costas arrays show?

use std::sync::Arc;

use realfft::{RealFftPlanner, RealToComplex};

use super::slot::{PER_SYMBOL, Slot};
use crate::mode::{Mode, START};

const STEPS_PER_SYMBOL: usize = 4;
const BINS_PER_TONE: usize = 2;
const HERTZ: (f32, f32) = (100.0, 4000.0);
/// In standard deviations of noise.
const LEAST_SCORE: f32 = 3.0;
const MOST_CANDIDATES: usize = 400;

#[derive(Clone, Copy)]
pub struct Candidate {
    /// Of the lowest tone, in the slot's spectrum.
    pub bin: usize,
    /// In samples of a narrow band.
    pub start: usize,
    score: f32,
}

pub struct Search(Arc<dyn RealToComplex<f32>>);

impl Search {
    pub fn new(mode: Mode) -> Self {
        Self(RealFftPlanner::new().plan_fft_forward(mode.symbol_samples() * BINS_PER_TONE))
    }

    /// The power in the lowest `bins`, at each step of time.
    fn spectrogram(&self, slot: &Slot, bins: usize) -> Vec<Vec<f32>> {
        let (fft, size) = (&self.0, slot.mode.symbol_samples());
        let (mut input, mut output, mut scratch) = (
            fft.make_input_vec(),
            fft.make_output_vec(),
            fft.make_scratch_vec(),
        );
        let power = |symbol: &[f32]| {
            input[..size].copy_from_slice(symbol);
            input[size..].fill(0.0);
            fft.process_with_scratch(&mut input, &mut output, &mut scratch)
                .expect("the plan made these buffers");
            output[..bins].iter().map(|bin| bin.norm_sqr()).collect()
        };
        slot.audio()
            .windows(size)
            .step_by(size / STEPS_PER_SYMBOL)
            .map(power)
            .collect()
    }

    /// The best first.
    #[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
    pub fn candidates(&self, slot: &Slot) -> Vec<Candidate> {
        let (mode, tones) = (slot.mode, slot.mode.tone_count());
        let bin_of = |hertz: f32| (hertz * mode.symbol_seconds()) as usize * BINS_PER_TONE;
        let bins = bin_of(HERTZ.1);
        let power = self.spectrogram(slot, bins + tones * BINS_PER_TONE);
        // A tone counts by its share of its symbol's power, so no loud neighbour can outvote the rest.
        let weights_of = |row: &Vec<f32>| {
            let mut sums = vec![1e-20; bins];
            for tone in 0..tones {
                sums.iter_mut()
                    .zip(&row[tone * BINS_PER_TONE..])
                    .for_each(|(sum, power)| *sum += power);
            }
            sums.into_iter().map(f32::recip).collect()
        };
        let weights: Vec<Vec<f32>> = power.iter().map(weights_of).collect();

        let step_of = |delay: f32| {
            (((START + delay) / mode.symbol_seconds() + slot.lead as f32) * STEPS_PER_SYMBOL as f32)
                as usize
        };
        let steps = step_of(-mode.reach()) - 1..=step_of(mode.reach()) + 1;
        let (stride, even) = (PER_SYMBOL / STEPS_PER_SYMBOL, 1.0 / tones as f32);
        let variance = even * (1.0 - even) / (tones + 1) as f32;
        let scores_at = |step: usize| {
            let (mut sums, mut count) = (vec![0.0; bins], 0.0_f32);
            for (symbol, tone) in mode.sync_tones() {
                let row = step + symbol * STEPS_PER_SYMBOL;
                if slot.heard.contains(&(row * stride + PER_SYMBOL / 2)) {
                    let cells = power[row][tone * BINS_PER_TONE..].iter().zip(&weights[row]);
                    sums.iter_mut()
                        .zip(cells)
                        .for_each(|(sum, (power, weight))| *sum += power * weight - even);
                    count += 1.0;
                }
            }
            let scale = (count.max(1.0) * variance).sqrt().recip();
            sums.into_iter().map(|sum| sum * scale).collect()
        };
        let scores: Vec<Vec<f32>> = steps.clone().map(scores_at).collect();

        let mut found = Vec::new();
        for (rows, step) in scores.windows(3).zip(steps.skip(1)) {
            for bin in bin_of(HERTZ.0)..bins - 1 {
                let score = rows[1][bin];
                if score > LEAST_SCORE
                    && rows
                        .iter()
                        .flat_map(|row| &row[bin - 1..=bin + 1])
                        .all(|&near| near <= score)
                {
                    found.push(Candidate {
                        bin: bin * slot.length / BINS_PER_TONE,
                        start: step * stride,
                        score,
                    });
                }
            }
        }
        found.sort_unstable_by(|a, b| b.score.total_cmp(&a.score));
        found.truncate(MOST_CANDIDATES);
        found
    }
}
