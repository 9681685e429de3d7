//! Whether the audio is too quiet or too loud.

use rigtab_dsp::RATE;

use crate::t;

/// A few steps of a 16-bit converter.
const SILENCE: f32 = 0.0002;
/// Resampling rounds off a flat top, so it need not reach 1.
const FULL_SCALE: f32 = 0.98;
const HOLD: usize = 3 * RATE;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Level {
    #[default]
    Good,
    Silent,
    Clipping,
}

impl Level {
    pub fn advice(self) -> Option<&'static str> {
        match self {
            Self::Good => None,
            Self::Silent => Some(t!(
                "The input is silent. Check that it is the radio's, that the squelch is open, and that its level is up.",
                "入力が無音です。無線機の入力かどうか、スケルチ、入力レベルを確認してください。"
            )),
            Self::Clipping => Some(t!(
                "The input is clipping. Turn down the radio's output level, or the computer's input level.",
                "入力が過大で歪んでいます。無線機の出力レベルか、パソコンの入力レベルを下げてください。"
            )),
        }
    }
}

/// Both in samples.
#[derive(Default)]
pub struct LevelWatch {
    silent_for: usize,
    clipping_shown_for: usize,
}

impl LevelWatch {
    pub fn hear(&mut self, audio: &[f32]) -> Level {
        let over = |level| audio.iter().filter(|sample| sample.abs() > level).count();
        self.silent_for = if over(SILENCE) == 0 {
            HOLD.min(self.silent_for + audio.len())
        } else {
            0
        };
        self.clipping_shown_for = if over(FULL_SCALE) > 2 {
            HOLD
        } else {
            self.clipping_shown_for.saturating_sub(audio.len())
        };
        match (self.silent_for, self.clipping_shown_for) {
            (HOLD, _) => Level::Silent,
            (_, 1..) => Level::Clipping,
            _ => Level::Good,
        }
    }
}
