//! Between the toolbar and the grid: a running job, how a write ended, and channels on offer.

use leptos::prelude::*;
use rigtab_engine::memories::WriteReport;

use super::cursor::focus_cell;
use super::state::use_state;
use super::{displaced, import};
use crate::t;
use crate::ui::app::{NoticeKind, words};
use crate::ui::components::{Button, EvictionWarning, Notice, ProgressBar, WriteOutcome};

#[component]
pub fn JobBar() -> impl IntoView {
    let state = use_state();
    let hands_off = t!(
        "Hands off the radio until this ends: its VFO is borrowed, and will be put back.",
        "終わるまで無線機に触れないでください。VFO を一時的に使用しており、終了後に元へ戻します。"
    );
    view! {
        <div class="stack">
            <ProgressBar job=state.progress />
            <Show when=move || state.app.model.get().driver.borrows_receivers()>
                <Notice kind=NoticeKind::Warning announce=true>
                    <p>{hands_off}</p>
                </Notice>
            </Show>
        </div>
    }
}

#[component]
pub fn OutcomeBar(report: WriteReport) -> impl IntoView {
    let state = use_state();
    let dismiss = move || {
        state.outcome.set(None);
        focus_cell();
    };
    let if_refused = (!report.refused.is_empty()).then_some(t!(
        "Change or delete the refused rows: writing them again as they are will not help.",
        "拒否された行は変更するか削除してください。そのまま書き込み直しても結果は同じです。"
    ));
    let if_unfinished = (!report.is_through()).then_some(t!(
        "Your edits are kept. Write again to finish; only what still differs is sent.",
        "編集内容は残っています。もう一度書き込むと、残りの変更だけを送ります。"
    ));
    let advice =
        [if_refused, if_unfinished].map(|advice| advice.map(|text| view! { <p>{text}</p> }));
    let has_backup = report.backup.is_some();
    view! {
        <WriteOutcome report>
            <Button class="small quiet" on_press=dismiss>
                {t!("Dismiss", "閉じる")}
            </Button>
            {advice}
        </WriteOutcome>
        {has_backup.then(|| view! { <EvictionWarning /> })}
    }
}

#[component]
pub fn OfferBar() -> impl IntoView {
    let state = use_state();
    let question = move || {
        state
            .offer
            .read()
            .as_ref()
            .map(|offer| words(&offer.question))
    };
    let accept = move || {
        if let Some(offer) = state.offer.get_untracked() {
            import::preview(state, vec![offer.source]);
        }
    };
    let decline = move || {
        state.offer.set(None);
        displaced::decline_offer(state.app);
        focus_cell();
    };
    view! {
        <Notice kind=NoticeKind::Info>
            <div class="row">
                <p class="grow">{question}</p>
                <Button class="small" on_press=accept>
                    {t!("Copy channels…", "チャンネルをコピー…")}
                </Button>
                <Button class="small quiet" on_press=decline>
                    {t!("No thanks", "コピーしない")}
                </Button>
            </div>
        </Notice>
    }
}
