//! Traffic in words, the history, the log file and raw commands, against the simulators.

mod history;
mod logs;
mod made_up;
mod raw;
mod words;

use std::cell::RefCell;

use futures::executor::block_on;
use rigtab_engine::memories::{self, Memories, ReadOptions};
use rigtab_engine::monitor::History;
use rigtab_engine::radio::{Progress, Radio, Watcher};

/// Keeps up with a job, as the page does.
struct Recorder(RefCell<History>);

impl Recorder {
    fn new(radio: &Radio) -> Self {
        Self(History::new(radio.model, radio.link.traffic()).into())
    }

    fn read(&self, radio: &mut Radio) -> Memories {
        let reading = block_on(memories::read(radio, ReadOptions::default(), self));
        assert_eq!(reading.failure, None);
        reading.memories
    }

    fn finish(self) -> History {
        let mut history = self.0.into_inner();
        catch_up(&mut history);
        history
    }
}

impl Watcher for Recorder {
    fn progress(&self, _: Progress) {
        self.0.borrow_mut().collect();
    }
}

fn catch_up(history: &mut History) {
    history.collect();
    history.advance(usize::MAX);
}
