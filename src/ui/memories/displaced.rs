//! The channels that reads have taken out of the list. They are kept until the operator deletes them.

use super::history::local_time;
use super::import;
use super::parts::{button, group, paragraph, table};
use super::saving::Shelf;
use super::state::{Offer, State};
use crate::t;
use crate::ui::app::App;
use crate::ui::prelude::*;
use crate::web::{clock, local};
use rigtab_engine::channel::Row;
use rigtab_engine::sheet::{Displaced, ImportSource};
use rigtab_engine::{message, text};

const PART: &str = "displaced";

/// Oldest first.
fn load(shelf: Shelf) -> Vec<Displaced> {
    let mut all = None;
    shelf.restore(PART, &mut |json| {
        all = Displaced::parse_all(json, shelf.model);
        all.is_some()
    });
    all.unwrap_or_default()
}

/// False if the browser would not keep the result.
fn change(shelf: Shelf, edit: &mut dyn FnMut(&mut Vec<Displaced>)) -> bool {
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
    change(shelf, &mut |all| {
        // Reading two radios by turns must not fill the storage.
        all.retain(|older| !newest.holds(&older.rows));
        all.push(newest.clone());
    })
}

fn source(displaced: &Displaced, rows: Vec<Row>) -> ImportSource {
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

pub fn decline_offer() {
    change(untrack(Shelf::in_use), &mut |all| {
        all.iter_mut()
            .for_each(|displaced| displaced.is_offered = false)
    });
}

/// For the History dialog.
pub fn section(state: State) -> AnyView {
    let shelf = untrack(Shelf::in_use);
    let all = RwSignal::new(load(shelf));
    let row = move |displaced: &Displaced| {
        let (to_copy, to_delete) = (displaced.clone(), displaced.clone());
        let copy = button(
            "small",
            t!("Copy channels…", "チャンネルをコピー…"),
            move || import::preview(state, vec![source(&to_copy, to_copy.rows.clone())]),
        );
        let delete = button("small quiet", t!("Delete…", "削除…"), move || {
            spawn_local(delete(shelf, to_delete.clone(), all))
        });
        let count = t!(
            "{n} {n:channel|channels}",
            "{n} チャンネル",
            n = displaced.rows.len()
        );
        vec![
            paragraph("slot", &local_time(&displaced.time)),
            paragraph("", &count),
            group("row", vec![copy, delete]),
        ]
    };
    live(move || {
        let rows: Vec<_> = all.read().iter().rev().map(row).collect();
        if rows.is_empty() {
            return nothing();
        }
        let heading = t!("Channels that left the list", "リストから消えたチャンネル");
        let about = t!(
            "A read found these gone or changed, as on a reset radio or a second one.",
            "リセット後の無線機や 2 台目の無線機を読み込んだときなどに、消えたり変わったりしていたチャンネルです。"
        );
        let headings = [
            t!("When", "日時"),
            t!("Channels", "チャンネル"),
            t!("Actions", "操作"),
        ];
        group(
            "stack",
            vec![
                html("h3").child(heading).into_any(),
                paragraph("muted", about),
                table(heading, &headings, rows),
            ],
        )
    })
}

async fn delete(shelf: Shelf, displaced: Displaced, shown: RwSignal<Vec<Displaced>>) {
    let question = App::get().confirm(
        text!("Delete these channels?", "これらのチャンネルを削除しますか？"),
        text!(
            "This copy will be gone from the browser for good. The list and the radio are not affected.",
            "この控えをブラウザーから完全に削除します。リストと無線機には影響ありません。"
        ),
        text!("Delete them", "削除する"),
    );
    if question.await {
        change(shelf, &mut |all| {
            all.retain(|other| other.rows != displaced.rows)
        });
        shown.set(load(shelf));
    }
}
