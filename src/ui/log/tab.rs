//! The Log from top to bottom.

use leptos::prelude::*;

use super::files::{ExportButton, ImportButton};
use super::list::ContactList;
use super::station::StationFields;
use crate::t;
use crate::ui::app::{NoticeKind, use_app, use_log};
use crate::ui::components::{MessageList, Notice, SearchBox};

#[component]
pub fn LogTab() -> impl IntoView {
    let (app, log) = (use_app(), use_log());
    let query = RwSignal::new(String::new());
    let found = Memo::new(move |_| log.book.read().search(&query.read()));
    let problems = RwSignal::new(Vec::new());
    let count = move || match (found.read().len(), log.book.read().count()) {
        (n, all) if n == all => t!("{n} {n:contact|contacts}", "{n} 件", n),
        (n, all) => t!("{n} of {all}", "{all} 件中 {n} 件", n, all),
    };
    let reminder = move || {
        let n = Some(log.book.read().unexported()).filter(|&n| n > 0 && !app.is_demo())?;
        let text = t!(
            "{n} {n:contact is|contacts are} only in this browser. Export the log to keep a copy.",
            "{n} 件の交信はこのブラウザーにしかありません。ADIF を書き出して保管してください。",
            n
        );
        Some(view! { <Notice kind=NoticeKind::Warning>{text}</Notice> })
    };
    view! {
        <div class="log">
            <StationFields />
            <div class="row">
                <SearchBox
                    class="log-search"
                    label=t!("Search the log", "ログを検索")
                    placeholder=t!(
                        "Call, name, park, band, mode or date", "コール、名前、公園、バンド、モード、日付"
                    )
                    query
                />
                <span class="muted log-count">{count}</span>
                <ImportButton problems />
                <ExportButton found />
            </div>
            <Show when=move || app.is_demo()>
                <p class="muted">
                    {t!(
                        "This is the demo's log. Yours comes back when you disconnect.", "これはデモ用のログです。切断すると元のログに戻ります。"
                    )}
                </p>
            </Show>
            {reminder}
            <Show when=move || !problems.read().is_empty()>
                <Notice kind=NoticeKind::Warning announce=true>
                    <MessageList items=problems />
                </Notice>
            </Show>
            <ContactList found />
        </div>
    }
}
