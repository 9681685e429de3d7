//! Live audio to the messages of each slot, even if the clock is wrong.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use crate::decoder::{Decode, Decoder};
use crate::mode::{Mode, RATE, START};

const DELAYS_KEPT: usize = 40;
const ORIGINS_KEPT: usize = 32;
/// Seconds from the end of most signals to the first decoding.
const GRACE: f64 = 0.15;

/// All that has been heard in a slot so far. It replaces an earlier report of that slot.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// When the slot began, in seconds since 1970. Delays count from this.
    pub slot: f64,
    /// Of the last few dozen messages.
    pub median_delay: f32,
    pub decodes: Vec<Decode>,
}

pub struct Receiver {
    mode: Mode,
    pub decoder: Decoder,
    audio: VecDeque<f32>,
    seconds_heard: f64,
    /// When the audio began, judged by each of the last pieces. A piece may come late, never early.
    origins: VecDeque<f64>,
    /// When the next stretch to be decoded begins.
    window: Option<f64>,
    /// The thirds of a slot by which the window has moved since it last held a message.
    misses: u32,
    /// What the window gave when most signals had ended. It is decoded again for the late ones.
    early: Option<Vec<Decode>>,
    delays: VecDeque<f32>,
}

fn median(delays: impl Iterator<Item = f32>) -> f32 {
    let mut delays: Vec<_> = delays.collect();
    delays.sort_by(f32::total_cmp);
    delays.get(delays.len() / 2).copied().unwrap_or(0.0)
}

fn keep_last<T>(items: &mut VecDeque<T>, count: usize) {
    items.drain(..items.len().saturating_sub(count));
}

impl Receiver {
    pub fn new(mode: Mode) -> Self {
        Self {
            mode,
            decoder: Decoder::new(mode),
            audio: VecDeque::new(),
            seconds_heard: 0.0,
            origins: VecDeque::new(),
            window: None,
            misses: 0,
            early: None,
            delays: VecDeque::new(),
        }
    }

    /// Takes audio that had arrived by `time`, in seconds since 1970.
    pub fn hear(&mut self, audio: &[f32], time: f64, on_report: &mut dyn FnMut(Report)) {
        self.audio.extend(audio);
        keep_last(&mut self.audio, 2 * self.mode.slot_samples());
        self.seconds_heard += audio.len() as f64 / RATE as f64;
        self.origins.push_back(time - self.seconds_heard);
        keep_last(&mut self.origins, ORIGINS_KEPT);
        let now = self.origins.iter().copied().fold(f64::MAX, f64::min) + self.seconds_heard;

        let period = self.mode.slot_seconds();
        // The clock may have been set meanwhile.
        if self
            .window
            .is_some_and(|window| (now - window).abs() > 2.0 * period)
        {
            (self.window, self.early, self.misses) = (None, None, 0);
            self.delays.clear();
        }
        let window = *self.window.get_or_insert((now / period).floor() * period);
        let end = window + f64::from(START + self.mode.signal_seconds());
        if self.early.is_none() && self.misses.is_multiple_of(3) && now >= end + GRACE {
            self.early = Some(self.decode(window, now, on_report));
        } else if now >= end + 0.8 * f64::from(self.mode.reach()) {
            let decodes = self.decode(window, now, on_report);
            self.move_on(window, &decodes);
        }
    }

    fn slot_of(&self, window: f64) -> f64 {
        (window / self.mode.slot_seconds()).round() * self.mode.slot_seconds()
    }

    fn decode(&mut self, window: f64, now: f64, on_report: &mut dyn FnMut(Report)) -> Vec<Decode> {
        let wanted = ((now - window) * RATE as f64) as usize;
        let mut audio = vec![0.0; wanted.saturating_sub(self.audio.len())];
        audio.extend(self.audio.range(self.audio.len().saturating_sub(wanted)..));
        let slot = self.slot_of(window);
        if !self.misses.is_multiple_of(3) {
            self.delays.clear();
        }
        let mut all = self.early.take().unwrap_or_default();
        let mut merge = |decodes: &[Decode]| {
            let is_same = |a: &Decode, b: &Decode| {
                // A hash may have found its call since.
                (a.hertz - b.hertz).abs() < 3.0 && a.message.text.contains("<...>")
                    || a.message.text == b.message.text
            };
            let before = all.clone();
            all.retain(|old| !decodes.iter().any(|new| is_same(old, new)));
            all.extend(decodes.iter().map(|decode| Decode {
                delay: decode.delay + (window - slot) as f32,
                ..decode.clone()
            }));
            all.sort_by(|a, b| a.hertz.total_cmp(&b.hertz));
            if !all
                .iter()
                .map(|decode| &decode.message)
                .eq(before.iter().map(|decode| &decode.message))
            {
                let delays = all
                    .iter()
                    .map(|decode| decode.delay)
                    .chain(self.delays.iter().copied());
                on_report(Report {
                    slot,
                    median_delay: median(delays),
                    decodes: all.clone(),
                });
            }
        };
        self.decoder.decode_in_steps(&audio, &mut merge);
        all
    }

    /// Follows the signals, or else looks a third of a slot later.
    fn move_on(&mut self, window: f64, decodes: &[Decode]) {
        let (period, slot) = (self.mode.slot_seconds(), self.slot_of(window));
        if decodes.is_empty() {
            self.misses += 1;
            self.window = Some(window + period / 3.0);
            return;
        }
        self.misses = 0;
        self.delays
            .extend(decodes.iter().map(|decode| decode.delay));
        keep_last(&mut self.delays, DELAYS_KEPT);
        let next = slot + period + f64::from(median(self.delays.iter().copied()));
        // Half a slot off, the next delays may count from another slot than these did.
        if self.slot_of(next) != slot + period {
            self.delays.clear();
        }
        self.window = Some(next);
    }
}
