//! A job's progress, with the time left and a way to stop it.

use std::time::Duration;

use leptos::prelude::*;

use super::Button;
use crate::t;
use crate::ui::app::{JobProgress, words};

/// Mount it while the job runs.
#[component]
pub fn ProgressBar(job: JobProgress) -> impl IntoView {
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
    view! {
        <div class="progress">
            <span>{stage}</span>
            <progress
                aria-label=stage
                max=move || counted().map(|progress| progress.total)
                value=move || counted().map(|progress| progress.done)
            ></progress>
            <span class="figures">{figures}</span>
            <Button
                on_press=move || job.cancel()
                disabled_because=move || {
                    job.cancelled.get().then_some(t!("Stopping…", "中止しています…"))
                }
            >
                {t!("Cancel", "中止")}
            </Button>
        </div>
    }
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
