//! The tab's layout, and what goes on while another tab is in front.

use leptos::prelude::*;

use super::bars::{JobBar, OfferBar, OutcomeBar};
use super::card::ChannelCard;
use super::cell_bar::CellBar;
use super::columns::ColumnsDialog;
use super::dstar::DStarDialog;
use super::grid::ChannelGrid;
use super::help::{FirstSteps, KeysDialog};
use super::history::HistoryDialog;
use super::preview::PreviewDialog;
use super::review_dialog::ReviewDialog;
use super::share::ShareDialog;
use super::state::{Open, State, use_state};
use super::toolbar::Toolbars;
use super::{import, keys, radio, saving};
use crate::t;

pub fn provide_state() {
    let state = State::provide();
    saving::keep_saved(state);
    import::listen_for_lists(state);
    keys::listen_for_keys(state);
    Effect::new(move || {
        if let Some(wanted) = state.list.to_mend.get() {
            state.list.to_mend.set(None);
            radio::start_review(state, Some(wanted));
        }
    });
    state.app.on_disconnect(move || {
        if state.dialog.get() == Some(Open::Review) {
            state.dialog.set(None);
        }
    });
}

#[component]
pub fn MemoriesTab() -> impl IntoView {
    let state = use_state();
    let is_untouched = Memo::new(move |_| state.sheet.read().is_untouched());
    let has_no_rows = Memo::new(move |_| state.sheet.read().shown().is_empty());
    // It would cover the cursor anywhere further down.
    let offers_first_steps = Memo::new(move |_| {
        let sheet = state.sheet.read();
        sheet.is_empty() && sheet.selection().cursor.row == 0 && state.job.get().is_none()
    });
    let is_open = move |open| move || state.dialog.get() == Some(open);
    view! {
        <div
            class="memories"
            class:untouched=is_untouched
            class:online=move || state.app.is_connected()
        >
            <Toolbars />
            <Show when=move || state.job.get().is_some()>
                <JobBar />
            </Show>
            {move || state.outcome.get().map(|report| view! { <OutcomeBar report /> })}
            <Show when=move || state.offer.read().is_some()>
                <OfferBar />
            </Show>
            <div class="grid-frame">
                <ChannelGrid />
                <Show when=move || has_no_rows.get()>
                    <div class="grid-overlay">
                        <p class="muted">
                            {t!("No rows match.", "該当する行はありません。")}
                        </p>
                    </div>
                </Show>
                <Show when=move || offers_first_steps.get() && !has_no_rows.get()>
                    <FirstSteps />
                </Show>
            </div>
            <CellBar />
            <Show when=is_open(Open::Preview)>
                <PreviewDialog />
            </Show>
            <Show when=is_open(Open::Review)>
                <ReviewDialog />
            </Show>
            <Show when=is_open(Open::History)>
                <HistoryDialog />
            </Show>
            <Show when=is_open(Open::Share)>
                <ShareDialog />
            </Show>
            <Show when=is_open(Open::Keys)>
                <KeysDialog />
            </Show>
            <Show when=is_open(Open::Columns)>
                <ColumnsDialog />
            </Show>
            <Show when=is_open(Open::DStar)>
                <DStarDialog />
            </Show>
            <Show when=move || state.is_printing.get()>
                <ChannelCard />
            </Show>
        </div>
    }
}
