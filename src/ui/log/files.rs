//! ADIF in and out.

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::files::ImportOptions;
use rigtab_engine::logbook::{Change, Id, Imported};
use rigtab_engine::message;
use rigtab_engine::text::Message;
use web_sys::File;

use crate::t;
use crate::ui::app::{Log, NoticeKind, language, use_app, use_log};
use crate::ui::components::{Button, FileButton};
use crate::web::{clock, files};

const PROBLEMS_SHOWN: usize = 10;

async fn import(log: Log, file: &File) -> Result<Imported, Message> {
    let bytes = files::read(file).await?;
    log.refresh().await?;
    let options = ImportOptions {
        language: language(),
        ..ImportOptions::default()
    };
    let imported = log.book.read_untracked().import(&bytes, &options)?;
    if !imported.change.add.is_empty() {
        log.commit(&imported.change).await?;
    }
    Ok(imported)
}

#[component]
pub fn ImportButton(problems: RwSignal<Vec<Message>>) -> impl IntoView {
    let (app, log) = (use_app(), use_log());
    let pick = move |picked: Vec<File>| {
        let Some(file) = picked.into_iter().next() else {
            return;
        };
        spawn_local(async move {
            match import(log, &file).await {
                Ok(Imported {
                    added,
                    completed,
                    known,
                    problems: mut all,
                    ..
                }) => {
                    if all.len() > PROBLEMS_SHOWN {
                        let n = all.drain(PROBLEMS_SHOWN..).count();
                        all.push(message!("and {n} more", "ほか {n} 件", n));
                    }
                    problems.try_set(all);
                    app.say(message!(
                        "Added {added} {added:contact|contacts}; {completed} gained fields, {known} already logged",
                        "{added} 件を追加しました。項目の補完 {completed} 件、記録済み {known} 件",
                        added, completed, known
                    ));
                }
                Err(reason) => app.notify(
                    NoticeKind::Error,
                    message!(
                        "Nothing was imported from {name}: {reason}",
                        "{name} からは何も取り込んでいません：{reason}",
                        name = file.name(),
                        reason
                    ),
                ),
            }
        });
    };
    view! {
        <FileButton
            label=t!("Import ADIF", "ADIF を取り込む")
            accept=".adi,.adif,.txt"
            on_pick=pick
        />
    }
}

/// Exports what the search has found, such as one day in one park.
#[component]
pub fn ExportButton(found: Memo<Vec<Id>>) -> impl IntoView {
    let (app, log) = (use_app(), use_log());
    let export = move || {
        let (book, ids) = (log.book.read_untracked(), found.read_untracked());
        let name = format!("rigtab-{}.adi", clock::date_and_time().replace(':', ""));
        if let Err(reason) = files::download(&name, "text/plain", book.export(&ids).as_bytes()) {
            return app.notify(NoticeKind::Error, reason);
        }
        app.say(message!(
            "Exported {n} of {all} {all:contact|contacts}",
            "{all} 件中 {n} 件を書き出しました",
            n = ids.len(),
            all = book.count()
        ));
        if ids.len() == book.count() {
            let change = Change {
                exported_after: Some(book.last_change()),
                ..Change::default()
            };
            // If this is not stored, the reminder only stays.
            spawn_local(async move { _ = log.commit(&change).await });
        }
    };
    let why_not = move || {
        found.read().is_empty().then_some(t!(
            "There are no contacts to export.",
            "書き出す交信がありません。"
        ))
    };
    view! {
        <Button class="primary" on_press=export disabled_because=why_not>
            {t!("Export ADIF", "ADIF を書き出す")}
        </Button>
    }
}
