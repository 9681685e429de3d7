//! The channels that reads have taken out of the list. They are kept until the operator deletes them.

use leptos::prelude::*;
use rigtab_engine::channel::Row;
use rigtab_engine::message;
use rigtab_engine::sheet::{Displaced, ImportSource};

use super::shelf::Shelf;
use super::state::{Offer, State};
use crate::ui::app::{App, local_time};
use crate::web::{clock, local};

const PART: &str = "displaced";

/// Oldest first.
pub fn load(shelf: Shelf) -> Vec<Displaced> {
    let mut all = None;
    shelf.restore(PART, |json| {
        all = Displaced::parse_all(json, shelf.model);
        all.is_some()
    });
    all.unwrap_or_default()
}

/// False if the browser would not keep the result.
fn change(shelf: Shelf, edit: impl FnOnce(&mut Vec<Displaced>)) -> bool {
    let before = load(shelf);
    let mut all = before.clone();
    edit(&mut all);
    all == before || local::set(&shelf.key(PART), &Displaced::all_to_json(&all, shelf.model))
}

/// False if they could not be kept, and so must not be saved over. The demo's are made up.
pub fn keep(shelf: Shelf, rows: Vec<Row>) -> bool {
    if rows.is_empty() || shelf.is_demo {
        return true;
    }
    let newest = Displaced {
        time: clock::date_and_time(),
        is_offered: true,
        rows,
    };
    change(shelf, |all| {
        // Reading two radios by turns must not fill the storage.
        all.retain(|older| !newest.holds(&older.rows));
        all.push(newest);
    })
}

pub fn source(displaced: &Displaced, rows: Vec<Row>) -> ImportSource {
    let name = message!(
        "The list before {time}",
        "{time} より前のリスト",
        time = local_time(&displaced.time)
    );
    ImportSource::of_rows(name, rows)
}

/// Renews an offer to copy channels back that a reload has left unanswered.
pub fn offer(state: State, shelf: Shelf) {
    let Some(newest) = load(shelf).pop().filter(|newest| newest.is_offered) else {
        return;
    };
    let missing = state.sheet.read_untracked().missing(newest.rows.clone());
    if missing.is_empty() || state.offer.read_untracked().is_some() {
        return;
    }
    let question = message!(
        "The {radio} that was last read does not have {n} {n:channel|channels} that the list showed before. {n:It is|They are} kept in the history, under More. Copy {n:it|them} back into the list?",
        "最後に読み込んだ {radio} には、以前のリストにあった {n} チャンネルがありません（履歴に保存されています）。リストに戻しますか？",
        radio = shelf.model.name,
        n = missing.len(),
    );
    let source = source(&newest, missing);
    state.offer.set(Some(Offer { question, source }));
}

pub fn decline_offer(app: App) {
    change(untrack(|| Shelf::in_use(app)), |all| {
        all.iter_mut()
            .for_each(|displaced| displaced.is_offered = false)
    });
}

pub fn delete(shelf: Shelf, displaced: &Displaced) {
    change(shelf, |all| {
        all.retain(|other| other.rows != displaced.rows)
    });
}
