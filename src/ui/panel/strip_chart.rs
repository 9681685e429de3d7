//! The chart of signal and power over the last minute.

use leptos::prelude::*;
use rigtab_engine::panel::scale::Scale;

use super::history::Sample;
use super::meters::ScaleMarks;
use super::state::{TICK, use_panel};
use crate::t;
use crate::ui::app::Live;

const GRID: &str = "M60 0V1000M120 0V1000M180 0V1000M0 153H240M0 460H240M0 700H240";

fn sample(live: Live, tick: u64) -> Option<Sample> {
    let is_sent = Some(live.status.get())
        .filter(|status| !status.is_busy)?
        .is_transmitting;
    let shown = live.shown(if is_sent {
        "power-meter"
    } else {
        live.sided("s-meter")
    })?;
    let place = Scale::of(shown.control).place(shown.value?.number()?);
    Some(Sample {
        tick,
        place,
        is_sent,
    })
}

#[component]
pub fn StripChart() -> impl IntoView {
    let panel = use_panel();
    let outlines = Memo::new(move |_| {
        let tick = (panel.now.get().as_millis() / TICK.as_millis()) as u64;
        let mut history = panel.history.write_value();
        history.advance(tick, untrack(|| sample(panel.live, tick)));
        (history.outline(tick, false), history.outline(tick, true))
    });
    let s_meter = panel.live.tables().control("s-meter");
    let label = t!(
        "Signal and power over the last minute",
        "直近 1 分間の信号強度と送信出力"
    );
    view! {
        <div class="chart" role="img" aria-label=label>
            <div class="chart-plot">
                <svg viewBox="0 0 240 1000" preserveAspectRatio="none">
                    <path class="chart-grid" d=GRID />
                    <path class="chart-received" d=move || outlines.read().0.clone() />
                    <path class="chart-sent" d=move || outlines.read().1.clone() />
                </svg>
                {s_meter.map(|control| view! { <ScaleMarks control /> })}
            </div>
            <div class="chart-times">
                <span>{t!("−60 s", "−60 秒")}</span>
                <span>"−30"</span>
                <span>"0"</span>
            </div>
        </div>
    }
}
