//! What tells FT8 from FT4.

use std::ops::Range;

use crate::code::{self, BITS};
use crate::message::Payload;

/// Samples a second, of all audio in this crate.
pub const RATE: usize = 12_000;
/// Seconds from the start of a slot to that of a punctual signal.
pub(crate) const START: f32 = 0.5;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Ft8,
    Ft4,
}

impl Mode {
    pub const ALL: [Self; 2] = [Self::Ft8, Self::Ft4];

    const fn pick<T: Copy>(self, ft8: T, ft4: T) -> T {
        match self {
            Self::Ft8 => ft8,
            Self::Ft4 => ft4,
        }
    }

    pub fn name(self) -> &'static str {
        self.pick("FT8", "FT4")
    }

    pub fn parse(name: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|mode| mode.name().eq_ignore_ascii_case(name))
    }

    pub fn slot_seconds(self) -> f64 {
        self.pick(15.0, 7.5)
    }

    pub fn slot_samples(self) -> usize {
        (self.slot_seconds() * RATE as f64) as usize
    }

    /// The usual dial frequencies, in hertz, for the upper sideband.
    pub fn dials(self) -> impl Iterator<Item = u64> {
        let ft8: &[u64] = &[
            1_840_000,
            3_573_000,
            5_357_000,
            7_074_000,
            10_136_000,
            14_074_000,
            18_100_000,
            21_074_000,
            24_915_000,
            28_074_000,
            50_313_000,
            70_154_000,
            144_174_000,
            222_065_000,
            432_174_000,
            1_296_174_000,
        ];
        let ft4: &[u64] = &[
            3_575_000,
            7_047_500,
            10_140_000,
            14_080_000,
            18_104_000,
            21_140_000,
            24_919_000,
            28_180_000,
            50_318_000,
            144_170_000,
        ];
        self.pick(ft8, ft4).iter().copied()
    }

    /// How many seconds early or late a signal is looked for. Three such spans cover a slot.
    pub(crate) fn reach(self) -> f32 {
        self.pick(2.56, 1.3)
    }

    pub(crate) fn symbol_samples(self) -> usize {
        self.pick(1920, 576)
    }

    pub(crate) fn symbol_seconds(self) -> f32 {
        self.symbol_samples() as f32 / RATE as f32
    }

    /// Without FT4's two ramps.
    pub(crate) fn symbols(self) -> usize {
        self.pick(79, 103)
    }

    pub(crate) fn signal_seconds(self) -> f32 {
        self.symbols() as f32 * self.symbol_seconds()
    }

    /// In symbols: how long the signal takes to rise, and how much of that precedes its first symbol.
    pub(crate) fn ramp(self) -> (f32, f32) {
        self.pick((0.125, 0.0), (1.0, 1.0))
    }

    pub(crate) fn bits_per_symbol(self) -> usize {
        self.pick(3, 2)
    }

    /// The tone for each value of a symbol's bits.
    pub(crate) fn gray(self) -> &'static [u8] {
        self.pick(&[0, 1, 3, 2, 5, 6, 4, 7], &[0, 1, 3, 2])
    }

    pub(crate) fn tone_count(self) -> usize {
        self.gray().len()
    }

    /// The bandwidth-time product of the Gaussian filter.
    pub(crate) fn smoothing(self) -> f64 {
        self.pick(2.0, 1.0)
    }

    /// Each Costas array, after the symbol at which it starts.
    pub(crate) fn sync(self) -> &'static [(usize, &'static [u8])] {
        const COSTAS: &[u8] = &[3, 1, 4, 0, 6, 5, 2];
        self.pick(
            &[(0, COSTAS), (36, COSTAS), (72, COSTAS)],
            &[
                (0, &[0, 1, 3, 2]),
                (33, &[1, 0, 2, 3]),
                (66, &[2, 3, 1, 0]),
                (99, &[3, 2, 0, 1]),
            ],
        )
    }

    /// Each symbol of the Costas arrays, and its tone.
    pub(crate) fn sync_tones(self) -> impl Iterator<Item = (usize, usize)> {
        let block = |&(first, tones): &(usize, &'static [u8])| {
            (first..).zip(tones.iter().map(|&tone| tone.into()))
        };
        self.sync().iter().flat_map(block)
    }

    pub(crate) fn data_symbols(self) -> impl Iterator<Item = usize> {
        let between =
            |pair: &[(usize, &[u8])]| -> Range<usize> { pair[0].0 + pair[0].1.len()..pair[1].0 };
        self.sync().windows(2).flat_map(between)
    }

    /// Its own inverse.
    pub(crate) fn scramble(self, payload: Payload) -> Payload {
        Payload(payload.0 ^ self.pick(0, SCRAMBLER))
    }

    /// The tones that send a message.
    pub fn tones(self, payload: Payload) -> Vec<u8> {
        let word = code::encode(self.scramble(payload));
        let mut tones = vec![0; self.symbols()];
        for (symbol, tone) in self.sync_tones() {
            tones[symbol] = tone as u8;
        }
        let width = self.bits_per_symbol();
        for (symbol, first) in self.data_symbols().zip((0..BITS).step_by(width)) {
            let value =
                (first..first + width).fold(0, |value, bit| value * 2 + usize::from(word.get(bit)));
            tones[symbol] = self.gray()[value];
        }
        tones
    }
}

const SCRAMBLER: u128 = 0x94b_d136_9611_4f2a_b7c5;
