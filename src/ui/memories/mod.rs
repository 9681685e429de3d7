//! The Memories view: the channel list, and everything between it, files and the radio.

mod card;
mod cell_bar;
mod columns;
mod displaced;
mod eviction;
mod export;
mod grid;
mod help;
mod history;
mod import;
mod keys;
mod later_work;
mod outcome;
pub mod parts;
mod preview;
mod preview_rows;
mod radio;
mod review;
mod saving;
mod state;
mod toolbar;

pub use eviction::{eviction_warning, may_be_evicted};
pub use history::local_time;
pub use outcome::outcome_report;
pub use radio::{on_radio, radio_was_written, shift_sizes_changed, why_blocked};
pub use review::{change_cells, change_headings, plan_summary, plan_warnings};

use self::parts::{button, group, notice, paragraph};
use self::state::{Open, State};
use super::app::{App, words};
use super::widgets::{Kind, progress_bar};
use crate::t;
use crate::ui::prelude::*;
use rigtab_engine::channel::{Channel, Location};
use rigtab_engine::text::Message;

pub fn provide_state() {
    let state = State::provide();
    saving::keep_saved(state);
    import::listen_for_lists(state);
    keys::listen_for_keys(state);
    effect(move || {
        if let Some(wanted) = state.list.to_mend.get() {
            state.list.to_mend.set(None);
            radio::start_review(state, Some(wanted));
        }
    });
    App::get().on_disconnect(move || {
        if state.dialog.get() == Some(Open::Review) {
            state.dialog.set(None);
        }
    });
}

/// The channels that the radio held when it was last read, without the unwritten edits. Tracked.
pub fn channels_in_radio() -> Vec<(Location, Channel)> {
    let sheet = State::get().sheet.read();
    let locations = sheet.model().limits.locations.clone();
    locations
        .filter_map(|location| Some((location, sheet.named_on_radio(location)?)))
        .collect()
}

/// Puts a channel in the list's first free slot, as an edit that is still to be written.
pub fn add_channel(channel: Channel) -> Result<Location, Message> {
    State::get().sheet.write().add(channel)
}

pub fn memories_view() -> Element {
    let state = State::get();
    let is_untouched = Memo::new(move |_| state.sheet.read().is_untouched());
    let has_no_rows = Memo::new(move |_| state.sheet.read().shown().is_empty());
    let overlay = live(move || match (has_no_rows.get(), is_untouched.get()) {
        (true, _) => group(
            "grid-overlay",
            vec![paragraph(
                "muted",
                t!("No rows match.", "該当する行はありません。"),
            )],
        ),
        (_, true) => help::first_steps(),
        _ => nothing(),
    });
    let dialog = move |open| match open {
        Open::Preview => preview::dialog(state),
        Open::Review => review::dialog(state),
        Open::History => history::dialog(state),
        Open::Share => export::share_dialog(state),
        Open::Keys => help::keys_dialog(state),
    };
    html("div")
        .class("memories")
        .class_if("untouched", move || is_untouched.get())
        .class_if("online", move || App::get().is_connected())
        .child(toolbar::toolbar(state))
        .child(live(move || job_bar(state)))
        .child(live(move || outcome::bar(state)))
        .child(live(move || eviction::after_write(state)))
        .child(live(move || offer_bar(state)))
        .child(group("grid-frame", vec![grid::grid(state), overlay]))
        .child(cell_bar::cell_bar(state))
        .child(live(move || {
            state.dialog.get().map(|open| untrack(|| dialog(open)))
        }))
        .child(live(move || card::card(state)))
}

fn job_bar(state: State) -> AnyView {
    if state.job.get().is_none() {
        return nothing();
    }
    let mut parts = vec![progress_bar(state.progress).into_any()];
    if App::get().model.get().driver.borrows_receivers() {
        let hands_off = t!(
            "Hands off the radio until this ends: its VFO is borrowed, and will be put back.",
            "終わるまで無線機に触れないでください。VFO を一時的に使用しており、終了後に元へ戻します。",
        );
        parts.push(parts::alert(Kind::Warning, vec![paragraph("", hands_off)]));
    }
    group("stack", parts)
}

fn offer_bar(state: State) -> AnyView {
    let Some(offer) = state.offer.get() else {
        return nothing();
    };
    let parts = vec![
        paragraph("grow", &words(&offer.question)),
        button(
            "small",
            t!("Copy channels…", "チャンネルをコピー…"),
            move || import::preview(state, vec![offer.source.clone()]),
        ),
        button(
            "small quiet",
            t!("No thanks", "コピーしない"),
            move || {
                state.offer.set(None);
                displaced::decline_offer();
                grid::focus_cell();
            },
        ),
    ];
    notice(Kind::Info, vec![group("row", parts)])
}

#[leptos::component]
pub fn MemoriesTab() -> impl leptos::IntoView {
    memories_view().into_any()
}
