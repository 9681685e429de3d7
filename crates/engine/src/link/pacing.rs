//! The pause that a radio needs after a set, learnt from what it misses.

use std::time::Duration;

/// Hamlib waits 10 ms after each write on a TS-450, and 100 ms on a TS-690.
const FIRST_PAUSE: Duration = Duration::from_millis(30);
const LONGEST_PAUSE: Duration = Duration::from_millis(480);

#[derive(Default)]
pub struct Pacing {
    pause: Duration,
    has_just_missed: bool,
    /// When a CI-V radio said "done", if nothing has been sent since.
    set_at: Option<Duration>,
}

impl Pacing {
    pub fn pause(&self) -> Duration {
        self.pause
    }

    pub fn note_set(&mut self, now: Duration) {
        self.set_at = Some(now);
    }

    /// When the next request may go, if it follows closely on a set.
    pub fn take_ready_time(&mut self, now: Duration) -> Option<Duration> {
        let set_at = self
            .set_at
            .take()
            .filter(|&time| now < time + LONGEST_PAUSE)?;
        Some(set_at + self.pause)
    }

    /// Takes in whether what followed a set was heard. Only two misses in a row lengthen a pause,
    /// so that a noisy line does not drive it up.
    pub fn learn(&mut self, was_heard: bool) {
        if !was_heard && (self.has_just_missed || self.pause.is_zero()) {
            self.pause = (self.pause * 2).clamp(FIRST_PAUSE, LONGEST_PAUSE);
        }
        self.has_just_missed = !was_heard;
    }
}
