//! A job's progress at the terminal.

use indicatif::{ProgressBar, ProgressStyle};
use rigtab_engine::radio::{Progress, Watcher};

use crate::signals;

/// A progress bar, where standard error is a terminal. While one exists, Ctrl-C cancels the job
/// between slots, so that the radio is put back; at any other time it ends the program.
pub struct JobBar(ProgressBar);

impl JobBar {
    pub fn new() -> Self {
        signals::start_job();
        let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {eta} left");
        Self(
            ProgressBar::no_length()
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())),
        )
    }
}

impl Watcher for JobBar {
    fn progress(&self, progress: Progress) {
        if progress.done == 0 {
            self.0.reset();
            self.0.set_message(progress.stage.en);
            self.0.set_length(progress.total as u64);
        }
        self.0.set_position(progress.done as u64);
    }

    fn is_cancelled(&self) -> bool {
        signals::is_cancelled()
    }
}

impl Drop for JobBar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
        signals::end_job();
    }
}
