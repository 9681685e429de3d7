//! Every control in the tables, in a list that can be searched.

use super::{close_button, control, live, transmit};
use crate::t;
use crate::table::{GROUPS, Row};
use crate::ui::inputs::Look;
use crate::ui::prelude::*;
use crate::ui::shell::words;
use crate::ui::widgets::Dialog;

/// Only what is listed is polled, so the list is kept to what a slow line can keep fresh.
const MOST_FOUND: usize = 40;

/// Whether every word of the query is in the text.
pub fn matches(query: &str, text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    query
        .to_ascii_lowercase()
        .split_whitespace()
        .all(|word| text.contains(word))
}

pub fn search_box(label: &'static str, query: RwSignal<String>) -> AnyView {
    view! { <input type="search" autofocus aria-label=label placeholder=label on:input=move |event| query.set(event_target_value(&event)) /> }.into_any()
}

fn entry(row: &'static Row) -> AnyView {
    let input = if row.name == "ptt" {
        transmit::ptt()
    } else {
        control::exact_input(row.name, Look::Plain, None)
    };
    let remark = move || match live::shown(row.name) {
        Some(shown) if !shown.holds => t!("not in this mode", "現在のモードでは使えません"),
        Some(shown) if shown.is_refused => {
            t!("the radio does not give it now", "現在は読み出せません")
        }
        _ => "",
    };
    view! { <li><span>{words(&row.label)}<small><code>{row.command()}</code>" "{live_text(remark)}</small></span>{input}</li> }.into_any()
}

fn list(rows: Vec<&'static Row>) -> AnyView {
    view! { <ul class="control-list">{rows.into_iter().map(entry).collect_view()}</ul> }.into_any()
}

pub fn dialog() -> AnyView {
    let rows: Vec<_> = live::tables().distinct_controls().collect();
    let query = RwSignal::new(String::new());
    let folded = |rows: Vec<&'static Row>| {
        let (is_open, label) = (
            RwSignal::new(false),
            control::group_label(rows.first()?.group.id),
        );
        Some(view! {
            <details on:toggle=move |event| is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"))>
                <summary>{format!("{label} ({})", rows.len())}</summary>
                {live(move || is_open.get().then(|| list(rows.clone())))}
            </details>
        })
    };
    let found = move || {
        let (query, rows) = (query.get(), rows.iter().copied());
        if query.trim().is_empty() {
            return GROUPS
                .iter()
                .map(|group| folded(rows.clone().filter(|row| row.group == *group).collect()))
                .collect_view()
                .into_any();
        }
        let searched = |row: &Row| {
            [
                row.name,
                row.label.en,
                row.label.ja,
                row.command(),
                row.group.label.en,
                row.group.label.ja,
            ]
            .join(" ")
        };
        let mut found: Vec<_> = rows.filter(|row| matches(&query, &searched(row))).collect();
        let count = match found.len() {
            n @ ..=MOST_FOUND => t!("{n} found", "{n} 件", n),
            n => t!(
                "{n} found; the first {shown} are shown",
                "{n} 件（先頭の {shown} 件を表示）",
                n,
                shown = MOST_FOUND
            ),
        };
        found.truncate(MOST_FOUND);
        (view! { <p class="muted">{count}</p> }, list(found)).into_any()
    };
    // The status line is out of reach behind a dialog.
    let remark = Memo::new(|_| live::recent_remark());
    let remark = move || {
        remark
            .get()
            .map(|reason| view! { <p class="notice warning" role="alert">{reason}</p> }.into_any())
    };
    view! {
        <Dialog title=t!("All controls", "すべての項目") wide=true on_close=|()| live::close_dialog()>
            {search_box(t!("Search by name or command", "名前やコマンドで検索"), query)}
            <div class="scroll panel-found" tabindex="0" role="group" aria-label=t!("Controls", "項目")>{live(found)}</div>
            {live(remark)}
            {close_button()}
        </Dialog>
    }
    .into_any()
}
