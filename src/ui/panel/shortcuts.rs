//! The panel's keys, and the list of them.

use gloo_events::{EventListener, EventListenerOptions};
use send_wrapper::SendWrapper;
use wasm_bindgen::JsCast;
use web_sys::KeyboardEvent;

use super::frequency::{self, MAIN};
use super::live::{self, Overlay, Panel};
use super::{close_button, transmit, tuning};
use crate::t;
use crate::ui::app::words;
use crate::ui::prelude::*;
use crate::ui::widgets::{focus, modal};
use rigtab_engine::channel::frequency::short_megahertz;
use rigtab_engine::table::{Decimal, Input, Value};
use rigtab_engine::text;
use rigtab_engine::text::Text;

/// Each with the control that the radio must have for it.
const LISTED: [(&str, &str, Text); 17] = [
    ("↑ ↓", MAIN, text!("Tune by one step", "1 ステップ上下")),
    (
        "PgUp PgDn",
        MAIN,
        text!("Tune by ten steps", "10 ステップ上下"),
    ),
    (
        "← →",
        MAIN,
        text!("Choose the digit to tune", "同調する桁を選ぶ"),
    ),
    (
        "0…9",
        MAIN,
        text!("Type a frequency, then Enter", "周波数を入力して Enter"),
    ),
    (
        "F",
        MAIN,
        text!("Go to the frequency", "周波数にフォーカス"),
    ),
    (
        "S",
        MAIN,
        text!(
            "Speak the frequency, mode and signal",
            "周波数・モード・信号強度を読み上げ"
        ),
    ),
    (
        "B ⇧B",
        MAIN,
        text!("Next or previous band", "次・前のバンド"),
    ),
    (
        "M ⇧M",
        "mode",
        text!("Next or previous mode", "次・前のモード"),
    ),
    ("V", "swap-vfos", text!("Swap the VFOs", "VFO を入れ替え")),
    (
        "X",
        "split",
        text!("Split on or off", "スプリットのオン・オフ"),
    ),
    ("R", "rit", text!("RIT on or off", "RIT のオン・オフ")),
    ("L", "lock", text!("Lock on or off", "ロックのオン・オフ")),
    (
        "+ −",
        "af-gain",
        text!("Louder or softer", "音量の上げ下げ"),
    ),
    (
        "C",
        MAIN,
        text!("Recall a channel by name", "チャンネルを名前で呼出"),
    ),
    (
        "/",
        MAIN,
        text!("Search all controls", "すべての項目を検索"),
    ),
    (
        "Space",
        "ptt",
        text!(
            "Hold to talk, from the frequency or PTT",
            "押している間だけ送信（周波数か PTT にフォーカス）"
        ),
    ),
    (
        "Esc",
        "ptt",
        text!(
            "Stop transmitting, on any tab",
            "送信を停止（どのタブでも）"
        ),
    ),
];

fn value_words(name: &'static str) -> Option<String> {
    let shown = live::shown(live::sided(name))?;
    Some(words(&shown.control.words(&shown.value?)))
}

fn summary() -> String {
    let megahertz = live::hertz(MAIN).map(|hertz| {
        t!(
            "{n} megahertz",
            "{n} メガヘルツ",
            n = short_megahertz(hertz)
        )
    });
    let is_transmitting = Panel::get().status.get().is_transmitting;
    let parts = [
        megahertz.or_else(|| Some(t!("frequency not known", "周波数不明").into())),
        value_words("mode"),
        is_transmitting.then(|| t!("transmitting", "送信中").into()),
        value_words(if is_transmitting {
            "power-meter"
        } else {
            "s-meter"
        }),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// Moves a control along its choices, or by `by` of its unit, and says where to.
fn nudge(name: &'static str, by: i64) -> Option<String> {
    let shown = live::shown(live::sided(name))?;
    let (control, value) = (shown.control, shown.value?);
    let next = match control.input() {
        Input::Switch => Value::switch(value != Value::ON),
        Input::Choice(values) => {
            let index = values.iter().position(|own| *own == value).unwrap_or(0) as i64;
            values
                .get((index + by).rem_euclid(values.len().max(1) as i64) as usize)?
                .clone()
        }
        _ => control.nearest(Decimal::from_whole(value.whole()? + by))?,
    };
    live::set(control.name, next);
    Some(format!("{} {}", words(&control.label), value_words(name)?))
}

/// `None` if the key is not ours; otherwise what to announce, if anything.
fn press(event: &KeyboardEvent) -> Option<Option<String>> {
    let (panel, key) = (Panel::get(), transmit::key_of(event));
    let target: web_sys::Element = event_target(event);
    let is_elsewhere = target
        .closest("dialog, select, textarea, input:not([type=range])")
        .ok()
        .flatten()
        .is_some();
    if is_elsewhere
        || event.default_prevented()
        || event.ctrl_key()
        || event.alt_key()
        || event.meta_key()
    {
        return None;
    }
    let is_on_readout = target.id() == MAIN;
    // With the focus on any other control, arrows and Space are that control's.
    let is_free = is_on_readout || target.tag_name() == "BODY";
    let is_typing = key.len() == 1 && key.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    let direction = if event.shift_key() { -1 } else { 1 };
    match key.to_ascii_lowercase().as_str() {
        " " if is_on_readout && event.repeat() => {}
        " " if is_on_readout => transmit::hold(),
        "enter" if is_on_readout => frequency::start_typing(""),
        _ if is_free && frequency::press(MAIN, &key) => {}
        _ if !is_on_readout && !panel.has_letter_keys.get() => return None,
        _ if is_typing && target.id() != "sub-frequency" => frequency::start_typing(&key),
        "+" | "=" => return Some(nudge("af-gain", 5)),
        "-" => return Some(nudge("af-gain", -5)),
        _ if event.repeat() => return None,
        "?" => panel.dialog.set(Some(Overlay::Shortcuts)),
        "/" => panel.dialog.set(Some(Overlay::AllControls)),
        "c" => panel.dialog.set(Some(Overlay::Recall)),
        "f" => focus(MAIN),
        "b" => tuning::step_band(direction > 0),
        "v" => live::set("swap-vfos", Value::None),
        "s" => return Some(Some(summary())),
        "m" => return Some(nudge("mode", direction)),
        "x" => return Some(nudge("split", 1)),
        "r" => return Some(nudge("rit", 1)),
        "l" => return Some(nudge("lock", 1)),
        _ => return None,
    }
    Some(None)
}

/// Listens while the calling view lasts, and gives the words for its live region.
pub fn listen() -> AnyView {
    let spoken = RwSignal::new(String::new());
    let options = EventListenerOptions::enable_prevent_default();
    let listener = EventListener::new_with_options(&window(), "keydown", options, move |event| {
        let Some(announcement) = untrack(|| press(event.unchecked_ref())) else {
            return;
        };
        event.prevent_default();
        if let Some(words) = announcement {
            // The same words again would not be read out.
            spoken.update(|before| {
                *before = if *before == words {
                    words + "\u{a0}"
                } else {
                    words
                }
            });
        }
    });
    let listener = SendWrapper::new(listener);
    on_cleanup(move || drop(listener));
    live(move || spoken.get())
}

pub fn dialog() -> AnyView {
    let has_letter_keys = Panel::get().has_letter_keys;
    let listed = LISTED
        .iter()
        .filter(|(_, needed, _)| live::tables().control(needed).is_some())
        .map(|(keys, _, what)| {
            each([
                html("dt").child(each(keys.split(' ').map(|key| html("kbd").child(key)))),
                html("dd").child(words(what)),
            ])
        });
    let listed = each(listed);
    modal(t!("Keyboard shortcuts", "キーボード操作"), || {
        live::close_dialog()
    })
    .child(html("dl").class("shortcuts").child(listed))
    .child(
        html("label")
            .child(
                html("input")
                    .attr("type", "checkbox")
                    .on(ev::change, move |event| {
                        has_letter_keys.set(event_target_checked(&event))
                    })
                    .prop("checked", move || has_letter_keys.get()),
            )
            .child(t!(
                "Letter keys work anywhere on the panel, not only on the frequency",
                "周波数以外にフォーカスがあっても文字キーを使う"
            )),
    )
    .child(close_button())
    .into_any()
}
