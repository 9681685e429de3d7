//! The Monitor view: the traffic in words, a box for raw commands, and the radio check.

mod check;
mod command;
mod list;
mod state;

use state::State;
pub use state::provide_state;

use crate::t;
use crate::ui::prelude::*;
use crate::ui::shell::App;
use crate::ui::widgets::Kind;
use crate::web::{clock, files};

#[component]
pub fn MonitorView() -> impl IntoView {
    let state = State::get();
    state.open();
    view! {
        <div class="monitor">
            <section class="monitor-traffic" aria-label=t!("Traffic", "通信")>
                {toolbar(state)}
                {list::list(state)}
                {command::command_box(state)}
            </section>
            {check::check_card(state)}
        </div>
    }
}

fn toolbar(state: State) -> AnyView {
    let is_empty = move || (state.counts.get().held == 0).to_string();
    let export = move |_| {
        let exported = state.with_history(|history| {
            (!history.lines().is_empty()).then(|| (history.model().id, history.export()))
        });
        if let Some((id, text)) = exported.flatten() {
            save(id, "log", &text);
        }
    };
    view! {
        <div class="row">
            <input type="search" class="monitor-filter" aria-label=t!("Filter", "絞り込み")
                placeholder=t!("Filter by frame or words", "フレームや内容で絞り込み")
                prop:value=move || state.filter.get()
                on:input=move |event| state.filter.set(event_target_value(&event)) />
            <label>
                <input type="checkbox" prop:checked=move || state.hides_routine.get()
                    on:change=move |event| state.hides_routine.set(event_target_checked(&event)) />
                {t!("Hide routine polls", "定期読み出しを隠す")}
            </label>
            <div class="row monitor-buttons">
                <button on:click=move |_| state.set_paused(!state.is_paused.get_untracked())
                    class:primary=move || state.is_paused.get()>
                    {live_text(move || if state.is_paused.get() { t!("Resume", "再開") } else { t!("Pause", "一時停止") })}
                </button>
                <button aria-disabled=is_empty on:click=move |_| state.clear()>{t!("Clear", "消去")}</button>
                <button aria-disabled=is_empty aria-describedby="monitor-privacy" on:click=export>
                    {t!("Export log", "ログを保存")}
                </button>
            </div>
        </div>
    }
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
