//! The last minute of signal and power, and its outline.

use std::fmt::Write;

use rigtab_engine::panel::scale::FULL;

/// A minute of ticks.
const WIDTH: u64 = 240;
/// In ticks. A busy page misses a few, and the chart does not break for that.
const WIDEST_GAP: u64 = 12;

pub struct Sample {
    pub tick: u64,
    /// On the meter's scale.
    pub place: i64,
    pub is_sent: bool,
}

#[derive(Default)]
pub struct History(Vec<Sample>);

impl History {
    pub fn advance(&mut self, tick: u64, sample: Option<Sample>) {
        self.0
            .retain(|old| old.tick < tick && old.tick + WIDTH > tick);
        self.0.extend(sample);
    }

    /// SVG path data. Each run of samples is one shape, standing on the bottom edge.
    pub fn outline(&self, tick: u64, is_sent: bool) -> String {
        let x = |sample: &Sample| sample.tick + WIDTH - tick;
        let runs = self.0.chunk_by(|one, next| {
            one.is_sent == next.is_sent && next.tick - one.tick <= WIDEST_GAP
        });
        let mut path = String::new();
        for run in runs.filter(|run| run[0].is_sent == is_sent) {
            write!(path, "M{} 1010", x(&run[0])).ok();
            for sample in run {
                write!(path, "L{} {}", x(sample), FULL - sample.place).ok();
            }
            path.push_str("V1010");
        }
        path
    }
}
