//! The dialog for the step that a job has reached.

use leptos::prelude::*;

use super::comparison::Comparison;
use super::restored::RestoreResult;
use super::review::RestoreReview;
use super::state::{Step, use_settings};
use crate::t;
use crate::ui::components::{Actions, Button, Dialog, DialogBody, ProgressBar};

#[component]
pub fn JobDialogs() -> impl IntoView {
    let state = use_settings();
    let is_at = move |step| state.step.get() == Some(step);
    view! {
        <Show when=move || is_at(Step::Working)>
            <Working />
        </Show>
        <Show when=move || is_at(Step::Compared)>
            <Verdict title=t!("Comparison", "比較") wide=true>
                <Comparison />
            </Verdict>
        </Show>
        <Show when=move || is_at(Step::Review)>
            <RestoreReview />
        </Show>
        <Show when=move || is_at(Step::Restored)>
            <Verdict title=t!("Result of the restore", "復元の結果")>
                <RestoreResult />
            </Verdict>
        </Show>
    }
}

#[component]
fn Working() -> impl IntoView {
    let job = use_settings().progress;
    let title = t!("Working with the radio", "無線機と通信中");
    let hands_off = t!(
        "Keep your hands off the radio until this ends.",
        "終わるまで無線機に触れないでください。"
    );
    view! {
        <Dialog title on_close=move || job.cancel()>
            <DialogBody label=title>
                <div class="stack">
                    <ProgressBar job />
                    <p class="muted">{hands_off}</p>
                </div>
            </DialogBody>
        </Dialog>
    }
}

/// A dialog that is only read and closed.
#[component]
fn Verdict(title: &'static str, #[prop(optional)] wide: bool, children: Children) -> impl IntoView {
    let step = use_settings().step;
    let close = move || step.set(None);
    view! {
        <Dialog title wide on_close=close>
            <DialogBody label=title>
                <div class="stack">{children()}</div>
            </DialogBody>
            <Actions>
                <Button on_press=close>{t!("Close", "閉じる")}</Button>
            </Actions>
        </Dialog>
    }
}
