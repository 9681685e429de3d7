//! Every control in the tables, in a list that can be searched.

use super::{close_button, control, live, transmit};
use crate::t;
use crate::ui::app::words;
use crate::ui::components::Look;
use crate::ui::prelude::*;
use crate::ui::widgets::modal;
use rigtab_engine::table::{Control, GROUPS};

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
    html("input")
        .attr("type", "search")
        .attr("autofocus", true)
        .attr("aria-label", label)
        .attr("placeholder", label)
        .on(ev::input, move |event| {
            query.set(event_target_value(&event))
        })
        .into_any()
}

fn entry(control: &'static Control) -> AnyView {
    let input = if control.name == "ptt" {
        transmit::ptt()
    } else {
        control::exact_input(control.name, Look::Plain, None)
    };
    let remark = move || match live::shown(control.name) {
        Some(shown) if !shown.holds => t!("not in this mode", "現在のモードでは使えません"),
        Some(shown) if shown.is_refused => {
            t!("the radio does not give it now", "現在は読み出せません")
        }
        _ => "",
    };
    html("li")
        .child(
            html("span").child(words(&control.label)).child(
                html("small")
                    .child(html("code").child(control.command()))
                    .child(" ")
                    .child(live(remark)),
            ),
        )
        .child(input)
        .into_any()
}

fn list(rows: Vec<&'static Control>) -> AnyView {
    html("ul")
        .class("control-list")
        .child(each(rows.into_iter().map(entry)))
        .into_any()
}

pub fn dialog() -> AnyView {
    let rows: Vec<_> = live::tables().distinct_controls().collect();
    let query = RwSignal::new(String::new());
    let folded = |rows: Vec<&'static Control>| {
        let (is_open, label) = (
            RwSignal::new(false),
            control::group_label(rows.first()?.group.id),
        );
        Some(
            html("details")
                .on(ev::toggle, move |event| {
                    is_open.set(event_target::<web_sys::Element>(&event).has_attribute("open"))
                })
                .child(html("summary").child(format!("{label} ({})", rows.len())))
                .child(live(move || is_open.get().then(|| list(rows.clone())))),
        )
    };
    let found = move || {
        let (query, rows) = (query.get(), rows.iter().copied());
        if query.trim().is_empty() {
            return each(GROUPS.iter().map(|group| {
                folded(
                    rows.clone()
                        .filter(|control| control.group == *group)
                        .collect(),
                )
            }));
        }
        let searched = |control: &Control| {
            [
                control.name,
                control.label.en,
                control.label.ja,
                control.command(),
                control.group.label.en,
                control.group.label.ja,
            ]
            .join(" ")
        };
        let mut found: Vec<_> = rows
            .filter(|control| matches(&query, &searched(control)))
            .collect();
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
        each([
            html("p").class("muted").child(count).into_any(),
            list(found),
        ])
    };
    // The status line is out of reach behind a dialog.
    let remark = Memo::new(|_| live::recent_remark());
    let remark = move || {
        remark.get().map(|reason| {
            html("p")
                .class("notice warning")
                .attr("role", "alert")
                .child(reason)
                .into_any()
        })
    };
    modal(t!("All controls", "すべての項目"), || {
        live::close_dialog()
    })
    .class("wide")
    .child(search_box(
        t!("Search by name or command", "名前やコマンドで検索"),
        query,
    ))
    .child(
        html("div")
            .class("scroll panel-found")
            .attr("tabindex", "0")
            .attr("role", "group")
            .attr("aria-label", t!("Controls", "項目"))
            .child(live(found)),
    )
    .child(live(remark))
    .child(close_button())
    .into_any()
}
