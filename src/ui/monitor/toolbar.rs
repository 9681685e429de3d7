//! Filtering, pausing, clearing and exporting the traffic.

use leptos::prelude::*;

use super::download::download;
use super::state::use_monitor;
use crate::t;
use crate::ui::app::use_app;
use crate::ui::components::{Button, Checkbox, SearchBox};

#[component]
pub fn Toolbar() -> impl IntoView {
    let (app, monitor) = (use_app(), use_monitor());
    let is_paused = monitor.is_paused;
    let why_idle = Memo::new(move |_| {
        let counts = monitor.counts.get();
        (counts.held + counts.waiting == 0).then_some(t!("The log is empty.", "ログは空です。"))
    });
    let export = move || {
        let log = monitor.with_history(|history| (history.model().id, history.export()));
        if let Some((model_id, text)) = log {
            download(app, model_id, "log", &text);
        }
    };
    let pause_label = move || match is_paused.get() {
        true => t!("Resume", "再開"),
        false => t!("Pause", "一時停止"),
    };
    view! {
        <div class="row">
            <SearchBox
                class="monitor-filter"
                label=t!("Filter", "絞り込み")
                placeholder=t!("Filter by frame or words", "フレームや内容で絞り込み")
                query=monitor.filter
            />
            <Checkbox
                class="check"
                label=t!("Hide routine polls", "定期読み出しを隠す")
                checked=monitor.hides_routine
                on_change=move |is_on| monitor.hides_routine.set(is_on)
            />
            <div class="row monitor-buttons">
                <Button
                    on_press=move || monitor.set_paused(!is_paused.get_untracked())
                    class:primary=is_paused
                >
                    {pause_label}
                </Button>
                <Button on_press=move || monitor.clear() disabled_because=why_idle>
                    {t!("Clear", "消去")}
                </Button>
                <Button
                    on_press=export
                    disabled_because=why_idle
                    attr:aria-describedby="monitor-privacy"
                >
                    {t!("Export log", "ログを保存")}
                </Button>
            </div>
        </div>
    }
}
