//! The dark readout across the top: both VFOs, the lamps and the meters.

use super::live::{self, Panel};
use super::{control, frequency, meters};
use crate::t;
use crate::ui::app::words;
use crate::ui::components::Look;
use crate::ui::prelude::*;
use rigtab_engine::channel::Hertz;
use rigtab_engine::table::Value;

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

/// Which readout shows where the radio transmits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sender {
    Front,
    Other,
    /// A split memory's own frequency, which takes the other VFO's place.
    Memory(Option<Hertz>),
}

/// `None` until the radio has told.
fn sender() -> Option<Sender> {
    let is_split = live::value("split")? == Value::ON;
    let memory = Panel::get().status.get().memory_split;
    let sent = live::hertz("transmit-frequency").filter(|_| is_split);
    let [front, other] = ["frequency", "sub-frequency"].map(live::hertz);
    Some(match is_split {
        false => memory.map_or(Sender::Front, |hertz| Sender::Memory(Some(hertz))),
        true if live::value("vfo") == Some(Value::Choice("memory")) => {
            Sender::Memory(memory.or(sent))
        }
        // Keyed in split, some Kenwoods name the transmitting VFO as theirs (Hamlib).
        true if sent.is_some()
            && sent == front
            && sent != other
            && Panel::get().status.get().is_transmitting =>
        {
            Sender::Front
        }
        true => Sender::Other,
    })
}

/// Outlined beside the frequency that would be sent, and filled while it is.
fn transmit_mark(is_here: impl Fn() -> bool + Send + Sync + 'static) -> Element {
    html("span")
        .class("display-lamp sender")
        .class_if("on-air", || Panel::get().status.get().is_transmitting)
        .attr("title", t!("Transmits here", "この周波数で送信します"))
        .attr("hidden", move || !is_here())
        .child("TX")
}

fn is_lit(name: &'static str) -> bool {
    match name {
        "split" => sender().is_some_and(|sender| sender != Sender::Front),
        _ => live::value(live::sided(name)).is_some_and(|value| value != Value::OFF),
    }
}

fn other_vfo() -> AnyView {
    let gain = live::tables().control("sub-af-gain").map(|control| {
        control::line(
            control.name,
            control::label("AF".into(), None),
            control::input(control.name, Look::Live),
        )
    });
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
        .child(transmit_mark(|| sender() == Some(Sender::Other)))
        .child(control::input("sub-mode", Look::Live))
        .child(
            html("div")
                .class("display-receiver")
                .child(meters::meter("sub-s-meter"))
                .child(gain),
        )
        .into_any()
}

fn memory_split(hertz: Option<Hertz>) -> AnyView {
    html("div")
        .class("display-other")
        .child(html("span").class("display-side").child("MEM"))
        .child(frequency::fixed_readout(
            hertz,
            t!("Transmit frequency", "送信周波数"),
        ))
        .child(transmit_mark(|| true))
        .into_any()
}

fn second_readout() -> AnyView {
    live::watch_sided(&["split-key", "memory-channel"]);
    let memory = Memo::new(|_| match sender() {
        Some(Sender::Memory(hertz)) => Some(hertz),
        _ => None,
    });
    let is_split = Memo::new(|_| live::value("split") == Some(Value::ON));
    effect(move || {
        if is_split.get() {
            live::watch("transmit-frequency");
        }
    });
    let has_other = live::tables().control("sub-frequency").is_some();
    live(move || match memory.get() {
        Some(hertz) => memory_split(hertz),
        None => has_other.then(other_vfo).into_any(),
    })
}

fn lamp((name, face): (&'static str, &'static str)) -> Option<Element> {
    live::tables()
        .control(name)
        .filter(|control| control.can_read())?;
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
        .is_some_and(|control| control.encode(&Value::ON).is_ok());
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
            .and_then(|shown| Some(words(&shown.control.words(&shown.value?))))
    };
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
                        .child(transmit_mark(move || {
                            sender().map_or_else(is_transmitting, |own| own == Sender::Front)
                        }))
                        .child(LAMPS.map(lamp)),
                )
                .child(frequency::main_readout())
                .child(second_readout()),
        )
        .child(only_while(
            || Panel::get().shows_all.get(),
            || [meters::meters(), meters::strip_chart()],
        ))
        .child(notice())
        .into_any()
}
