//! How far a job has come, with the time left and a way to stop it.

use std::time::Duration;

use crate::jobs::{Progress, Watcher};
use crate::t;
use crate::ui::prelude::*;
use crate::ui::shell::words;
use crate::web::clock;

/// Drawing after every slot would slow a fast line down.
const REDRAW_PERIOD: Duration = Duration::from_millis(250);

/// A [`Watcher`] that a [`progress_bar`] shows. Make it in `provide_state`, and reset it for each job.
#[derive(Clone, Copy, Default)]
pub struct JobProgress {
    progress: RwSignal<Option<Progress>>,
    cancelled: RwSignal<bool>,
    drawn_at: RwSignal<Duration>,
}

impl JobProgress {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn reset(self) {
        self.progress.set(None);
        self.cancelled.set(false);
        self.drawn_at.set(Duration::ZERO);
    }

    /// Takes in a job's progress, and says whether it is drawn this time.
    pub fn report(self, progress: Progress) -> bool {
        let now = clock::now();
        let is_due = now >= self.drawn_at.get_untracked() + REDRAW_PERIOD;
        let is_new_stage = (self.progress.read_untracked().as_ref())
            .is_none_or(|shown| shown.stage != progress.stage);
        if is_due {
            self.drawn_at.set(now);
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

/// Mount it while the job runs.
pub fn progress_bar(job: JobProgress) -> Element {
    let stage = move || match job.progress.get() {
        _ if job.cancelled.get() => t!("Stopping…", "中止しています…").into(),
        Some(progress) => words(&progress.stage),
        None => t!("Starting…", "開始しています…").into(),
    };
    let counted = move || job.progress.get().filter(|progress| progress.total > 0);
    let figures = move || {
        counted().map(|progress| {
            let left = progress.time_left().map(time_left).unwrap_or_default();
            format!("{} / {}{left}", progress.done, progress.total)
        })
    };
    html("div")
        .class("progress")
        .child(html("span").child(live(stage)))
        .child(
            html("progress")
                .attr("aria-label", stage)
                .attr("max", move || counted().map(|it| it.total))
                .attr("value", move || counted().map(|it| it.done)),
        )
        .child(
            html("span")
                .class("figures")
                .child(live(move || figures().unwrap_or_default())),
        )
        .child(
            html("button")
                .attr("aria-disabled", move || job.cancelled.get().to_string())
                .on(ev::click, move |_| job.cancel())
                .child(t!("Cancel", "中止")),
        )
}

fn time_left(time: Duration) -> String {
    match time.as_secs() + 1 {
        seconds @ ..90 => t!(" · {seconds} s left", "・残り {seconds} 秒", seconds),
        seconds => t!(
            " · {minutes} min left",
            "・残り {minutes} 分",
            minutes = (seconds + 30) / 60
        ),
    }
}
