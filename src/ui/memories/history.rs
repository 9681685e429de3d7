//! Past writes, each with the backup from before it and an undo that goes through the review.

use super::parts::{self, Button, button, close_button, group, notice, paragraph, table};
use super::state::State;
use super::{export, later_work, radio};
use crate::t;
use crate::ui::app::{App, language, words};
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use crate::web::database;
use rigtab_engine::backup::Backup;
use rigtab_engine::memories::Undoing;
use rigtab_engine::text::{Language, Message};

/// Each backup has to be opened to see what its write changed.
const PAGE: usize = 20;

#[derive(Clone, Default)]
struct Past {
    writes: Vec<Backup>,
    has_more: bool,
    failure: Option<Message>,
}

async fn load(most: usize) -> Result<Past, Message> {
    let app = App::get();
    let (model, is_demo) = untrack(|| (app.model.get(), app.is_demo()));
    let mut past = Past::default();
    for entry in database::backups()
        .await?
        .into_iter()
        .filter(|entry| entry.radio == model.id && entry.demo == is_demo)
    {
        if past.writes.len() == most {
            past.has_more = true;
            break;
        }
        match database::backup(entry.id)
            .await?
            .map(|json| Backup::parse(json.as_bytes()))
        {
            Some(Ok(backup)) if !backup.about_to_write.is_empty() => past.writes.push(backup),
            Some(Err(reason)) => past.failure = Some(reason),
            _ => {}
        }
    }
    Ok(past)
}

pub fn dialog(state: State) -> AnyView {
    let past = RwSignal::new(None::<Past>);
    let fetch = move |most| {
        spawn_local(async move {
            let loaded = load(most).await.unwrap_or_else(|reason| Past {
                failure: Some(reason),
                ..Past::default()
            });
            past.set(Some(loaded));
        });
    };
    fetch(PAGE);
    let body = live(move || {
        let Some(past) = &*past.read() else {
            return paragraph("muted", t!("Loading…", "読み込み中…"));
        };
        let mut parts: Vec<_> = past
            .failure
            .iter()
            .map(|reason| notice(Kind::Error, vec![paragraph("", &words(reason))]))
            .collect();
        if past.writes.is_empty() {
            parts.push(paragraph(
                "muted",
                t!(
                    "Nothing has been written to this model from this browser yet.",
                    "このブラウザーからこの機種に書き込んだ記録はまだありません。"
                ),
            ));
            return group("stack", parts);
        }
        parts.push(paragraph("muted", t!(
            "Undo puts a write's slots back as they were just before it, as far as the radio can erase. You review it first.",
            "「取り消す」は、その書き込みの対象を直前の状態に戻します（消去できない機種では追加分が残ります）。実行前に内容を確認できます。",
        )));
        let headings = [
            t!("When", "日時"),
            t!("Slots", "チャンネル"),
            t!("Actions", "操作"),
        ];
        parts.push(table(
            t!("Past writes", "過去の書き込み"),
            &headings,
            (past.writes.iter())
                .zip([None].into_iter().chain(past.writes.iter().map(Some)))
                .map(|(backup, next)| row(state, backup, next))
                .collect(),
        ));
        let most = past.writes.len() + PAGE;
        parts.extend(
            past.has_more
                .then(|| button("", t!("Show older", "さらに表示"), move || fetch(most))),
        );
        group("stack", parts)
    });
    parts::dialog(
        state,
        t!("History of writes", "書き込み履歴"),
        true,
        group("stack", vec![body, super::displaced::section(state)]),
        group("actions", vec![close_button(state)]),
    )
}

fn row(state: State, backup: &Backup, next: Option<&Backup>) -> Vec<AnyView> {
    let slots = t!(
        "{n} {n:slot|slots}: {slots}",
        "{n} 件: {slots}",
        n = backup.about_to_write.len(),
        slots = state.sheet.read_untracked().labels(&backup.about_to_write),
    );
    let (to_undo, to_save, next) = (backup.clone(), backup.clone(), next.cloned());
    let undo = Button {
        why_blocked: radio::why_blocked(),
        ..Button::new("small", t!("Undo this write…", "取り消す…"))
    }
    .on_press(move || {
        state.close_dialog();
        match Undoing::of(&to_undo, next.as_ref()) {
            Ok(undoing) => later_work::review_undo(state, undoing),
            Err(reason) => App::get().notify(Kind::Error, reason),
        }
    });
    let download = button(
        "small",
        t!("Download the backup", "バックアップをダウンロード"),
        move || export::download_backup(&to_save),
    );
    vec![
        paragraph("slot", &local_time(&backup.time)),
        paragraph("", &slots),
        group("row", vec![undo, download]),
    ]
}

/// A backup's time as the operator's clock showed it.
pub fn local_time(utc: &str) -> String {
    let locale = if language() == Language::Japanese {
        "ja"
    } else {
        "sv"
    };
    // Swedish writes dates as ISO 8601 does, which nobody misreads.
    js_sys::Date::new(&utc.into())
        .to_locale_string(locale, &wasm_bindgen::JsValue::UNDEFINED)
        .into()
}
