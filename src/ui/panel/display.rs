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

fn lamp((name, face): (&'static str, &'static str)) -> Option<Element> {
    live::tables().control(name).filter(|row| row.can_read())?;
    effect(move || live::watch(live::sided(name)));
    let offset = move || match live::value(live::sided("rit-offset"))
        .and_then(|value| value.whole())
    {
        Some(hertz) if name == "rit" || (name == "xit" && !is_lit("rit")) => format!(" {hertz:+}"),
        _ => String::new(),
    };
    Some(
        html("span")
            .class("display-lamp")
            .attr("hidden", move || !is_lit(name))
            .child(face)
            .child(live(offset)),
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
    html("div")
        .class("display-notice")
        .child(html("span").attr("aria-live", "polite").child(live(state)))
        .child(
            html("span")
                .attr("aria-hidden", "true")
                .attr("hidden", is_silent)
                .child(live(move || remark.get())),
        )
        .child(
            html("button")
                .class("key")
                .attr("hidden", move || !(can_wake && is_silent()))
                .on(ev::click, |_| live::set("power-switch", Value::ON))
                .child(t!("Switch on", "電源を入れる")),
        )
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
        html("div")
            .class("display-other")
            .child(
                html("span")
                    .class("display-side")
                    .child(live(|| vfo_name(true))),
            )
            .child(frequency::readout(
                "sub-frequency",
                t!("Other VFO", "裏 VFO"),
            ))
            .child(control::input("sub-mode", Look::Live))
            .child(
                html("div")
                    .class("display-receiver")
                    .child(meters::meter("sub-s-meter"))
                    .child(gain),
            )
    });
    html("section")
        .class("display")
        .class_if("on-air", is_transmitting)
        .attr("aria-label", t!("Display", "表示部"))
        .child(
            html("div")
                .class("display-vfos")
                .child(
                    html("div")
                        .class("display-lamps")
                        .child(
                            html("span")
                                .class("display-side")
                                .child(live(|| vfo_name(false))),
                        )
                        .child(
                            html("span")
                                .class("display-mode")
                                .child(live(move || mode().unwrap_or_default())),
                        )
                        .child(
                            html("span")
                                .class("display-lamp on-air")
                                .attr("hidden", move || !is_transmitting())
                                .child("TX"),
                        )
                        .child(LAMPS.map(lamp)),
                )
                .child(frequency::main_readout())
                .child(other)
                .child(notice()),
        )
        .child(only_while(
            || Panel::get().shows_all.get(),
            || [meters::meters(), meters::strip_chart()],
        ))
        .into_any()
}
