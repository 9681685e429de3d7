//! Fine synchronisation in a narrow band, and each tone's phasor in each symbol.

use std::ops::Range;

use rustfft::num_complex::Complex32;

use super::slot::{PER_SYMBOL, Slot, turn};

/// FT4 uses the first four.
pub type Tones<T> = [T; 8];

/// Where a signal lies in a narrow band.
#[derive(Clone, Copy)]
pub struct Place {
    /// In samples.
    pub start: f32,
    /// Of the lowest tone, in tones, which is also turns a symbol.
    pub offset: f32,
}

pub struct Symbols {
    pub phasors: Vec<Tones<Complex32>>,
    /// Those that the audio covers.
    pub heard: Range<usize>,
}

/// One, and then each further turn by so much.
pub fn spin(turns: f32) -> impl Iterator<Item = Complex32> + Clone {
    let step = turn(turns);
    std::iter::successors(Some(Complex32::ONE), move |last| Some(last * step))
}

/// Where a parabola through three evenly spaced heights peaks, from -1 to 1.
pub fn summit(before: f32, middle: f32, after: f32) -> f32 {
    let bend = 2.0 * middle - before - after;
    if bend > 0.0 {
        (0.5 * (after - before) / bend).clamp(-1.0, 1.0)
    } else {
        0.0
    }
}

/// Picks one tone out of one symbol.
struct Filter([Complex32; PER_SYMBOL]);

impl Filter {
    fn bank(slot: &Slot, offset: f32) -> Vec<Self> {
        let filter = |tone| {
            let mut taps = spin(-(tone as f32 + offset) / PER_SYMBOL as f32);
            Self(std::array::from_fn(|_| taps.next().unwrap_or_default()))
        };
        (0..slot.mode.tone_count()).map(filter).collect()
    }

    fn apply(&self, band: &[Complex32], start: usize) -> Complex32 {
        let mut sums = [Complex32::ZERO; 4];
        let symbol = band.get(start..start + PER_SYMBOL).unwrap_or_default();
        for (samples, taps) in symbol.chunks_exact(4).zip(self.0.chunks_exact(4)) {
            for lane in 0..4 {
                sums[lane] += samples[lane] * taps[lane];
            }
        }
        sums.iter().sum()
    }
}

impl Place {
    /// The place within `samples` and `tones` of this one where each Costas array adds up best.
    pub fn sharpened(self, slot: &Slot, band: &[Complex32], samples: usize, tones: f32) -> Self {
        const SIDE: usize = 6;
        let bank = Filter::bank(slot, self.offset);
        let offset_at = |index: f32| self.offset + (index / SIDE as f32 - 1.0) * tones;
        let steps: [_; 2 * SIDE + 1] = std::array::from_fn(|index| turn(-offset_at(index as f32)));
        let strengths_at = |start: usize| {
            let mut strengths = [0.0; 2 * SIDE + 1];
            for &(first, costas) in slot.mode.sync() {
                let mut sums = [Complex32::ZERO; 2 * SIDE + 1];
                for (symbol, &tone) in costas.iter().enumerate().rev() {
                    let phasor =
                        bank[usize::from(tone)].apply(band, start + (first + symbol) * PER_SYMBOL);
                    sums.iter_mut()
                        .zip(steps)
                        .for_each(|(sum, step)| *sum = *sum * step + phasor);
                }
                strengths
                    .iter_mut()
                    .zip(sums)
                    .for_each(|(strength, sum)| *strength += sum.norm_sqr());
            }
            strengths
        };
        let first = (self.start.round() as usize).saturating_sub(samples + 1);
        let grid: Vec<_> = (first..=first + 2 * samples + 2)
            .map(strengths_at)
            .collect();
        let inner =
            (1..grid.len() - 1).flat_map(|time| (1..2 * SIDE).map(move |index| (time, index)));
        let (time, index) = inner
            .max_by(|a, b| grid[a.0][a.1].total_cmp(&grid[b.0][b.1]))
            .unwrap_or((1, SIDE));
        let row = grid[time];
        Self {
            start: (first + time) as f32
                + summit(grid[time - 1][index], row[index], grid[time + 1][index]),
            offset: offset_at(index as f32 + summit(row[index - 1], row[index], row[index + 1])),
        }
    }

    /// A steady signal has the same phase in every one of them.
    pub fn symbols(self, slot: &Slot, band: &[Complex32]) -> Symbols {
        let (bank, start) = (Filter::bank(slot, self.offset), self.start.round() as usize);
        let count = slot.mode.symbols();
        let phasors_of = |symbol| {
            let mut phasors = Tones::default();
            for (phasor, filter) in phasors.iter_mut().zip(&bank) {
                *phasor = filter.apply(band, start + symbol * PER_SYMBOL);
            }
            phasors
        };
        let symbol_at = |sample: usize| {
            ((sample + PER_SYMBOL / 2).saturating_sub(start) / PER_SYMBOL).min(count)
        };
        let mut symbols = Symbols {
            phasors: (0..count).map(phasors_of).collect(),
            heard: symbol_at(slot.heard.start)..symbol_at(slot.heard.end),
        };
        symbols.correct(self.start - start as f32, self.offset);
        symbols
    }
}

impl Symbols {
    /// Undoes the turns of phase of a signal that is a little late, and a little high.
    pub fn correct(&mut self, samples: f32, offset: f32) {
        let by_tone = spin(samples / PER_SYMBOL as f32);
        for (phasors, by_symbol) in self.phasors.iter_mut().zip(spin(-offset)) {
            for (phasor, by_tone) in phasors.iter_mut().zip(by_tone.clone()) {
                *phasor *= by_symbol * by_tone;
            }
        }
    }
}
