//! Phasors to the odds of each bit.
//!
//! The phase runs on unbroken from symbol to symbol, so a symbol's neighbours tell what phasor to
//! expect in it. They are uncertain themselves, so tones and expectations are estimated in turns.

use rustfft::num_complex::Complex32;

use super::slot::PER_SYMBOL;
use super::symbols::{Symbols, Tones, spin};
use crate::code::{BITS, Odds};
use crate::mode::Mode;

/// An assumption about the path and the interference.
#[derive(Clone, Copy)]
pub struct Path {
    /// The phase holds for about this many symbols to either side. With 0, only the strength does.
    pub steady_for: usize,
    /// The noise follows Student's t: the lower this is, the less a loud wrong tone surprises.
    pub tail: i32,
    /// From 0 for interference that stays on its tones, to 1 for bursts across all of them.
    pub brevity: f32,
}

const ROUNDS: usize = 3;
/// In symbols to either side.
const FADING: usize = 8;

pub struct Demodulator {
    mode: Mode,
    symbols: Symbols,
    /// The tone of each symbol of a Costas array.
    known: Vec<Option<usize>>,
    /// How likely each tone of each symbol is.
    chances: Vec<Tones<f32>>,
    noise: Vec<Tones<f32>>,
}

/// The mean of each value's neighbours, the nearer weighing more, and the value itself `own`.
fn around<T>(values: &[T], reach: usize, own: f32) -> Vec<T>
where
    T: Copy + std::ops::Mul<f32, Output = T> + std::ops::Add<Output = T>,
{
    let mean = |middle: usize| {
        let (mut sum, mut total) = (values[middle] * own, own);
        for distance in 1..=reach {
            let weight = 1.0 - distance as f32 / (reach + 1) as f32;
            for side in [middle.wrapping_sub(distance), middle + distance] {
                if let Some(&value) = values.get(side) {
                    (sum, total) = (sum + value * weight, total + weight);
                }
            }
        }
        sum * total.recip()
    };
    (0..values.len()).map(mean).collect()
}

impl Demodulator {
    /// `None` if too little of the signal was heard.
    pub fn new(mode: Mode, mut symbols: Symbols) -> Option<Self> {
        let (tones, heard) = (mode.tone_count(), symbols.heard.clone());
        if heard.len() < mode.symbols() / 2 {
            return None;
        }
        let mut known = vec![None; mode.symbols()];
        mode.sync_tones()
            .for_each(|(symbol, tone)| known[symbol] = Some(tone));
        symbols.phasors = symbols.phasors[heard.clone()].to_vec();
        let mut powers: Vec<_> = symbols
            .phasors
            .iter()
            .flat_map(|phasors| &phasors[..tones])
            .map(Complex32::norm_sqr)
            .collect();
        // The median of the tones that are off.
        let middle = powers.len() * (tones - 1) / (2 * tones);
        let floor =
            *powers.select_nth_unstable_by(middle, f32::total_cmp).1 / std::f32::consts::LN_2;
        if !floor.is_normal() {
            return None;
        }
        symbols
            .phasors
            .iter_mut()
            .flatten()
            .for_each(|phasor| *phasor /= floor.sqrt());
        let mut this = Self {
            mode,
            symbols,
            known: known[heard.clone()].to_vec(),
            chances: vec![Tones::default(); heard.len()],
            noise: vec![[1.0; 8]; heard.len()],
        };
        this.weigh(|_, phasor, _| (1.0 + phasor.norm_sqr() / 4.0).powi(4));
        Some(this)
    }

    /// How plainly the Costas arrays show: their tones' mean share of the power, where noise has 1.
    pub fn sync_quality(&self) -> f32 {
        let share = |(phasors, known): (&Tones<Complex32>, &Option<usize>)| {
            Some(
                phasors[(*known)?].norm_sqr()
                    / (phasors.iter().map(Complex32::norm_sqr).sum::<f32>() + 1e-9),
            )
        };
        let shares: Vec<_> = self
            .symbols
            .phasors
            .iter()
            .zip(&self.known)
            .filter_map(share)
            .collect();
        shares.iter().sum::<f32>() * self.mode.tone_count() as f32 / shares.len() as f32
    }

    /// Sets the chances from a likelihood, which is given the symbol, a phasor and its noise.
    fn weigh(&mut self, likelihood: impl Fn(usize, Complex32, f32) -> f32) {
        let tones = self.mode.tone_count();
        for (symbol, chances) in self.chances.iter_mut().enumerate() {
            for (tone, chance) in chances[..tones].iter_mut().enumerate() {
                *chance = match self.known[symbol] {
                    Some(known) => f32::from(tone == known),
                    None => likelihood(
                        symbol,
                        self.symbols.phasors[symbol][tone],
                        self.noise[symbol][tone],
                    )
                    .clamp(1e-18, 1e18),
                };
            }
            let scale = chances.iter().sum::<f32>().recip();
            chances.iter_mut().for_each(|chance| *chance *= scale);
        }
    }

    /// For each symbol, what `of` comes to on average for the tone that was sent.
    fn expected<T>(&self, of: impl Fn(usize, usize, Complex32) -> T) -> Vec<T>
    where
        T: std::ops::Mul<f32, Output = T> + std::iter::Sum,
    {
        let tones = self.mode.tone_count();
        let mean = |(symbol, (phasors, chances)): (usize, (&Tones<Complex32>, &Tones<f32>))| {
            (0..tones)
                .map(|tone| of(symbol, tone, phasors[tone]) * chances[tone])
                .sum()
        };
        self.symbols
            .phasors
            .iter()
            .zip(&self.chances)
            .enumerate()
            .map(mean)
            .collect()
    }

    /// A neighbour covers some tones for a long time, and a crash of static all of them briefly.
    fn measure_noise(&mut self, brevity: f32) {
        const TRUST_IN_FLOOR: f32 = 0.15;
        let tones = self.mode.tone_count();
        let off = |tone: usize| -> Vec<f32> {
            let symbols = self.symbols.phasors.iter().zip(&self.chances);
            symbols
                .map(|(phasors, chances)| {
                    phasors[tone].norm_sqr() * (1.0 - chances[tone]) + chances[tone]
                })
                .collect()
        };
        let powers: Vec<_> = (0..tones).map(off).collect();
        let across =
            |symbol: usize| powers.iter().map(|tone| tone[symbol]).sum::<f32>() / tones as f32;
        let brief = around(
            &(0..self.noise.len()).map(across).collect::<Vec<_>>(),
            1,
            1.0,
        );
        for (tone, powers) in powers.iter().enumerate() {
            for ((noise, lasting), brief) in self
                .noise
                .iter_mut()
                .zip(around(powers, 12, 0.0))
                .zip(&brief)
            {
                noise[tone] = TRUST_IN_FLOOR
                    + (1.0 - TRUST_IN_FLOOR) * (lasting + (brief - lasting) * brevity);
            }
        }
    }

    /// Trims time and frequency by all symbols, which tell more than the Costas arrays alone.
    fn trim(&mut self, run: usize) {
        let mut best = (0.0, 0.0, 0.0);
        for samples in [-0.8, -0.4, 0.0, 0.4, 0.8] {
            let by_tone: Vec<_> = spin(samples / PER_SYMBOL as f32).take(8).collect();
            let sent = self.expected(|_, tone, phasor| phasor * by_tone[tone]);
            for offset in (-8..=8).map(|step| step as f32 * 0.16 / run as f32) {
                let turns: Vec<_> = spin(-offset).take(run).collect();
                let power = |run: &[Complex32]| {
                    run.iter()
                        .zip(&turns)
                        .map(|(phasor, turn)| phasor * turn)
                        .sum::<Complex32>()
                        .norm_sqr()
                };
                let strength: f32 = sent.chunks(run).map(power).sum();
                if strength > best.0 {
                    best = (strength, samples, offset);
                }
            }
        }
        self.symbols.correct(best.1, best.2);
    }

    fn follow_strength(&mut self, tail: i32) {
        let strengths = around(
            &self.expected(|_, _, phasor| phasor.norm_sqr().sqrt()),
            FADING,
            0.0,
        );
        self.weigh(|symbol, phasor, noise| {
            let (power, strength) = (phasor.norm_sqr(), strengths[symbol]);
            let miss = (power.sqrt() - strength).powi(2);
            likelihood(power, noise, miss, 0.1 * strength * strength, tail)
                / (1.0 + power.sqrt() * strength / noise).sqrt()
        });
    }

    fn follow_phase(&mut self, path: Path) {
        let sent = self.expected(|_, _, phasor| phasor);
        let mut means = around(&sent, path.steady_for, 0.0);
        let agreement: f32 = sent
            .iter()
            .zip(&means)
            .map(|(sent, mean)| (sent * mean.conj()).re)
            .sum();
        let trust = agreement / (means.iter().map(Complex32::norm_sqr).sum::<f32>() + 1e-9);
        means
            .iter_mut()
            .for_each(|mean| *mean *= trust.clamp(0.0, 1.1));
        let misses = self.expected(|symbol, tone, phasor| {
            (phasor - means[symbol]).norm_sqr() - self.noise[symbol][tone]
        });
        let spreads = around(&misses, 2 * FADING, 0.0);
        self.weigh(|symbol, phasor, noise| {
            likelihood(
                phasor.norm_sqr(),
                noise,
                (phasor - means[symbol]).norm_sqr(),
                spreads[symbol].max(0.1),
                path.tail,
            )
        });
    }

    /// Each call starts from the chances that the last one left.
    pub fn follow(&mut self, path: Path) -> Odds {
        self.measure_noise(path.brevity);
        if path.steady_for >= 4 {
            self.trim(path.steady_for + 6);
        }
        for _ in 0..ROUNDS {
            match path.steady_for {
                0 => self.follow_strength(path.tail),
                _ => self.follow_phase(path),
            }
        }
        self.odds()
    }

    /// Assumes nothing but that the louder tone is the likelier, which holds in the wildest fading.
    pub fn by_loudness(&mut self) -> Odds {
        self.weigh(|_, phasor, _| (1.0 + phasor.norm_sqr()).powi(2));
        self.odds()
    }

    fn odds(&self) -> Odds {
        let (mut odds, width) = ([0.0; BITS], self.mode.bits_per_symbol());
        for (bits, symbol) in odds.chunks_mut(width).zip(self.mode.data_symbols()) {
            let Some(chances) = self
                .chances
                .get(symbol.wrapping_sub(self.symbols.heard.start))
            else {
                continue;
            };
            for (place, odds) in bits.iter_mut().rev().enumerate() {
                let mut sums = [1e-4; 2];
                for (value, &tone) in self.mode.gray().iter().enumerate() {
                    sums[value >> place & 1] += chances[usize::from(tone)];
                }
                *odds = (sums[1] / sums[0]).ln();
            }
        }
        odds
    }
}

/// How much likelier a phasor is with the tone on than off. It has this `power`, and lies the square
/// root of `miss` from the expected one, whose own variance is `spread`.
fn likelihood(power: f32, noise: f32, miss: f32, spread: f32, tail: i32) -> f32 {
    let (off, on) = (noise * tail as f32, (noise + spread) * tail as f32);
    ((1.0 + power / off) / (1.0 + miss / on)).powi(tail + 1) * off / on
}
