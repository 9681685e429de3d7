//! The simulated Yaesus, against frames typed from the manuals and from owners' reports.

mod commands;
mod framing;
mod memories;
mod menus;
mod on_air;
mod vectors;

use std::time::Duration;

use rigtab_sim::{Contents, SimulatedRadio};

fn yaesus() -> impl Iterator<Item = &'static str> {
    crate::evidence::ids_by("Yaesu")
}

/// A radio and its clock.
struct Bench {
    radio: Box<dyn SimulatedRadio>,
    now: Duration,
}

impl Bench {
    fn empty(id: &str) -> Self {
        Self::new(id, Contents::Empty)
    }

    fn new(id: &str, contents: Contents) -> Self {
        Self {
            radio: rigtab_sim::radio(id, contents).unwrap(),
            now: Duration::ZERO,
        }
    }

    fn ask(&mut self, frames: &str) -> String {
        String::from_utf8(self.radio.receive(self.now, frames.as_bytes())).unwrap()
    }

    /// The frames get this answer, and no complaint.
    #[track_caller]
    fn check(&mut self, frames: &str, answer: &str) -> &mut Self {
        self.check_complaints(frames, answer, 0)
    }

    /// The frames get this answer, and one complaint.
    #[track_caller]
    fn complains(&mut self, frames: &str, answer: &str) -> &mut Self {
        self.check_complaints(frames, answer, 1)
    }

    #[track_caller]
    fn check_complaints(&mut self, frames: &str, answer: &str, count: usize) -> &mut Self {
        let before = self.radio.complaints().len();
        assert_eq!(self.ask(frames), answer, "{frames}");
        let new = &self.radio.complaints()[before..];
        assert_eq!(new.len(), count, "{frames} {new:?}");
        self
    }

    /// Lets time pass, and gives what the radio sent unasked.
    fn wait(&mut self, millis: u64) -> String {
        self.now += Duration::from_millis(millis);
        String::from_utf8(self.radio.tick(self.now)).unwrap()
    }

    fn operate(&mut self, frame: &str) -> &mut Self {
        self.radio.operate(self.now, frame.as_bytes());
        self
    }
}
