//! How far a job has come, and whether the operator wants it stopped.

use std::time::Duration;

use leptos::prelude::*;
use rigtab_engine::radio::{Progress, Watcher};

use crate::web::clock;

/// Drawing after every slot would slow a fast line down.
const REDRAW_PERIOD: Duration = Duration::from_millis(250);

/// A [`Watcher`] for a `ProgressBar` to show. Reset it for each job.
#[derive(Clone, Copy, Default)]
pub struct JobProgress {
    pub progress: RwSignal<Option<Progress>>,
    pub cancelled: RwSignal<bool>,
    drawn_at: StoredValue<Duration>,
}

impl JobProgress {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn reset(self) {
        self.progress.set(None);
        self.cancelled.set(false);
        self.drawn_at.set_value(Duration::ZERO);
    }

    /// Takes in a job's progress, and says whether it is drawn this time.
    pub fn report(self, progress: Progress) -> bool {
        let now = clock::now();
        let is_due = now >= self.drawn_at.get_value() + REDRAW_PERIOD;
        let is_new_stage = (self.progress.read_untracked().as_ref())
            .is_none_or(|shown| shown.stage != progress.stage);
        if is_due {
            self.drawn_at.set_value(now);
        }
        if is_due || is_new_stage {
            self.progress.set(Some(progress));
        }
        is_due
    }

    pub fn cancel(self) {
        self.cancelled.set(true);
    }
}

impl Watcher for JobProgress {
    fn progress(&self, progress: Progress) {
        self.report(progress);
    }

    fn is_cancelled(&self) -> bool {
        self.cancelled.get_untracked()
    }
}
