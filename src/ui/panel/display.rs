//! The dark readout across the top: both VFOs, the lamps and the meters.

use super::live::{self, Panel};
use super::{control, frequency, meters};
use crate::t;
use crate::table::Value;
use crate::ui::inputs::Look;
use crate::ui::prelude::*;
use crate::ui::shell::words;

/// Each lights while its control is anything but off.
const LAMPS: [(&str, &str); 8] = [
    ("memory-mode", "MEM"),
    ("data-mode", "DATA"),
    ("split", "SPLIT"),
    ("rit", "RIT"),
    ("xit", "XIT"),
    ("lock", "LOCK"),
    ("scan", "SCAN"),
    ("high-swr", "HI SWR"),
];

fn is_lit(name: &'static str) -> bool {
    live::value(live::sided(name)).is_some_and(|value| value != Value::OFF)
}

fn lamp((name, face): (&'static str, &'static str)) -> Option<impl IntoView> {
    live::tables().control(name).filter(|row| row.can_read())?;
    effect(move || live::watch(live::sided(name)));
    let offset = move || match live::value(live::sided("rit-offset"))
        .and_then(|value| value.whole())
    {
        Some(hertz) if name == "rit" || (name == "xit" && !is_lit("rit")) => format!(" {hertz:+}"),
        _ => String::new(),
    };
    Some(
        view! { <span class="display-lamp" hidden=move || !is_lit(name)>{face}{live_text(offset)}</span> },
    )
}

/// Which VFO a readout shows, where the radio tells.
fn vfo_name(is_other: bool) -> &'static str {
    match (live::value("vfo").and_then(|vfo| vfo.choice()), is_other) {
        (Some("A"), false) | (Some("B"), true) => "A",
        (Some("memory"), false) => "MEM",
        (Some(_), _) => "B",
        (None, false) => "VFO",
        (None, true) => "A/B",
    }
}

fn notice() -> AnyView {
    let panel = Panel::get();
    let is_silent = move || panel.status.get().is_silent;
    let can_wake = live::tables()
        .control("power-switch")
        .is_some_and(|row| row.encode(&Value::ON).is_ok());
    let state = move || match panel.status.get() {
        status if status.is_silent => t!(
            "No answer. The radio is switched off, or its cable is out.",
            "応答がありません。電源が切れているか、ケーブルが抜けています。"
        ),
        _ => "",
    };
    // The status line has announced it.
    let remark = Memo::new(move |_| match live::recent_remark() {
        Some(reason) => reason,
        _ if panel.status.get().is_busy => t!(
            "Paused while the radio is read or written.",
            "無線機の読み書き中のため、表示を止めています。"
        )
        .into(),
        _ => String::new(),
    });
    view! {
        <div class="display-notice">
            <span aria-live="polite">{live_text(state)}</span>
            <span aria-hidden="true" hidden=is_silent>{live_text(move || remark.get())}</span>
            <button class="key" hidden=move || !(can_wake && is_silent()) on:click=|_| live::set("power-switch", Value::ON)>
                {t!("Switch on", "電源を入れる")}
            </button>
        </div>
    }
    .into_any()
}

pub fn display() -> AnyView {
    let status = Panel::get().status;
    let is_transmitting = move || status.get().is_transmitting;
    let mode = || {
        live::shown(live::sided("mode"))
            .and_then(|shown| Some(words(&shown.row.words(&shown.value?))))
    };
    let gain = live::tables().control("sub-af-gain").map(|row| {
        control::line(
            row.name,
            control::label("AF".into(), None),
            control::input(row.name, Look::Live),
        )
    });
    let other = live::tables().control("sub-frequency").map(|_| {
        view! {
            <div class="display-other">
                <span class="display-side">{live_text(|| vfo_name(true))}</span>
                {frequency::readout("sub-frequency", t!("Other VFO", "裏 VFO"))}
                {control::input("sub-mode", Look::Live)}
                <div class="display-receiver">{meters::meter("sub-s-meter")}{gain}</div>
            </div>
        }
    });
    view! {
        <section class="display" class:on-air=is_transmitting aria-label=t!("Display", "表示部")>
            <div class="display-vfos">
                <div class="display-lamps">
                    <span class="display-side">{live_text(|| vfo_name(false))}</span>
                    <span class="display-mode">{live_text(move || mode().unwrap_or_default())}</span>
                    <span class="display-lamp on-air" hidden=move || !is_transmitting()>"TX"</span>
                    {LAMPS.map(lamp)}
                </div>
                {frequency::main_readout()}
                {other}
                {notice()}
            </div>
            {meters::meters()}
            {meters::strip_chart()}
        </section>
    }
    .into_any()
}
