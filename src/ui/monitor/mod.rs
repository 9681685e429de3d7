//! The Monitor view: the traffic in words, a box for raw commands, and the radio check.

mod check;
mod command;
mod list;
mod state;

use state::State;
pub use state::provide_state;

use crate::t;
use crate::ui::app::App;
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use crate::web::{clock, files};

pub fn monitor_view() -> Element {
    let state = State::get();
    state.open();
    html("div")
        .class("monitor")
        .child(
            html("section")
                .class("monitor-traffic")
                .attr("aria-label", t!("Traffic", "通信"))
                .child(toolbar(state))
                .child(list::list(state))
                .child(command::command_box(state)),
        )
        .child(check::check_card(state))
}

fn toolbar(state: State) -> AnyView {
    let is_empty = move || {
        let counts = state.counts.get();
        (counts.held + counts.waiting == 0).to_string()
    };
    let export = move |_| {
        let exported = state.with_history(|history| {
            (history.lines().len() + history.waiting() > 0)
                .then(|| (history.model().id, history.export()))
        });
        if let Some((id, text)) = exported.flatten() {
            save(id, "log", &text);
        }
    };
    html("div")
        .class("row")
        .child(
            html("input")
                .attr("type", "search")
                .class("monitor-filter")
                .attr("aria-label", t!("Filter", "絞り込み"))
                .attr(
                    "placeholder",
                    t!("Filter by frame or words", "フレームや内容で絞り込み"),
                )
                .on(ev::input, move |event| {
                    state.filter.set(event_target_value(&event))
                })
                .prop("value", move || state.filter.get()),
        )
        .child(
            html("label")
                .child(
                    html("input")
                        .attr("type", "checkbox")
                        .on(ev::change, move |event| {
                            state.hides_routine.set(event_target_checked(&event))
                        })
                        .prop("checked", move || state.hides_routine.get()),
                )
                .child(t!("Hide routine polls", "定期読み出しを隠す")),
        )
        .child(
            html("div")
                .class("row monitor-buttons")
                .child(
                    html("button")
                        .on(ev::click, move |_| {
                            state.set_paused(!state.is_paused.get_untracked())
                        })
                        .class_if("primary", move || state.is_paused.get())
                        .child(live(move || {
                            if state.is_paused.get() {
                                t!("Resume", "再開")
                            } else {
                                t!("Pause", "一時停止")
                            }
                        })),
                )
                .child(
                    html("button")
                        .attr("aria-disabled", is_empty)
                        .on(ev::click, move |_| state.clear())
                        .child(t!("Clear", "消去")),
                )
                .child(
                    html("button")
                        .attr("aria-disabled", is_empty)
                        .attr("aria-describedby", "monitor-privacy")
                        .on(ev::click, export)
                        .child(t!("Export log", "ログを保存")),
                ),
        )
        .into_any()
}

/// Downloads text as `rigtab-ftx1-log-2026-01-31T120000Z.txt`.
fn save(model_id: &str, what: &str, text: &str) {
    let time = clock::date_and_time().replace(':', "");
    let name = format!("rigtab-{model_id}-{what}-{time}.txt");
    if let Err(reason) = files::download(&name, "text/plain", text.as_bytes()) {
        App::get().notify(Kind::Error, reason);
    }
}

#[leptos::component]
pub fn MonitorTab() -> impl leptos::IntoView {
    monitor_view().into_any()
}
