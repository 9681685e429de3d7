//! The panel's keyboard shortcuts.

use leptos::ev::{self, KeyboardEvent};
use leptos::prelude::*;
use rigtab_engine::channel::frequency::short_megahertz;
use rigtab_engine::table::{Decimal, Input, Value};
use wasm_bindgen::JsCast;

use super::bands::step_band;
use super::channels::step_channel;
use super::state::{MAIN, Overlay, PaneKind, Panel, use_panel};
use super::steps;
use super::typing::starts_frequency;
use crate::t;
use crate::ui::app::{Live, Transmit, use_transmit, words};
use crate::web::focus::focus;

const TAKE_EVERY_KEY: &str =
    "dialog:modal, textarea, input:not([type=range], [type=checkbox], [type=file])";
/// Left and right are enough to work these, which leaves up and down for tuning.
const MOVE_SIDEWAYS: &str = "select, [type=range], [role=slider], [role=tab]";
/// A group takes the focus only in order to be scrolled.
const MOVE_BOTH_WAYS: &str = "[role=group], [role=listbox], [role=grid]";

/// Listens for as long as it is mounted, and says to screen readers what a key did.
#[component]
pub fn Shortcuts() -> impl IntoView {
    let (panel, transmit) = (use_panel(), use_transmit());
    let spoken = RwSignal::new(String::new());
    let speak = move |words: Option<String>| {
        if let Some(words) = words {
            // The same words again would not be read out.
            let is_repeated = *spoken.read_untracked() == words;
            spoken.set(if is_repeated { words + "\u{a0}" } else { words });
        }
    };
    let listener = window_event_listener(ev::keydown, move |event| {
        if is_for_panel(&event) && untrack(|| press(panel, transmit, &event, speak)) {
            event.prevent_default();
        }
    });
    on_cleanup(move || listener.remove());
    view! {
        <p class="visually-hidden" aria-live="assertive" aria-atomic="true" data-spoken="">
            {spoken}
        </p>
    }
}

fn is_for_panel(event: &KeyboardEvent) -> bool {
    let target: web_sys::Element = event_target(event);
    // A browser that fills in a form sends key events that are no `KeyboardEvent`.
    event.is_instance_of::<KeyboardEvent>()
        && !(event.default_prevented() || event.ctrl_key() || event.alt_key() || event.meta_key())
        && matches!(target.closest(TAKE_EVERY_KEY), Ok(None))
}

fn is(target: &web_sys::Element, selector: &str) -> bool {
    target.matches(selector).unwrap_or(false)
}

/// Whether the focused element would be out of reach of the keyboard without this arrow or page key.
fn needs_key(target: &web_sys::Element, key: &str) -> bool {
    match key {
        // A browser that does not know `:open` keeps an open list's keys to itself.
        _ if is(target, "select:open") || is(target, MOVE_BOTH_WAYS) => true,
        "ArrowLeft" | "ArrowRight" => is(target, MOVE_SIDEWAYS),
        _ => false,
    }
}

/// Returns whether the key was one of ours.
fn press(
    panel: Panel,
    transmit: Transmit,
    event: &KeyboardEvent,
    speak: impl Fn(Option<String>),
) -> bool {
    let (live, key) = (panel.live, event.key());
    let target: web_sys::Element = event_target(event);
    let is_on_readout = target.id() == MAIN;
    let may_tune = is_on_readout
        || target.tag_name() == "BODY"
        || (panel.has_letter_keys.get() && !needs_key(&target, &key));
    let direction = if event.shift_key() { -1 } else { 1 };
    match key.to_ascii_lowercase().as_str() {
        " " if is_on_readout && event.repeat() => {}
        " " if is_on_readout => transmit.hold(),
        _ if may_tune && steps::press(panel, MAIN, &key) => {}
        // In a list, typing picks an entry.
        _ if is(&target, "select") => return false,
        _ if !is_on_readout && !panel.has_letter_keys.get() => return false,
        _ if starts_frequency(&key) => panel.start_typing(&key),
        "+" | "=" => speak(nudge(live, "af-gain", 5)),
        "-" => speak(nudge(live, "af-gain", -5)),
        _ if event.repeat() => return false,
        "?" => panel.open(Overlay::Shortcuts),
        "/" => panel.pane.set(Some(PaneKind::AllControls)),
        "c" => panel.open(Overlay::Recall),
        "n" => step_channel(panel, direction > 0),
        "f" => focus(MAIN),
        "b" => step_band(panel, direction > 0),
        "v" => live.set("swap-vfos", Value::None),
        "s" => speak(Some(summary(live))),
        "m" => speak(nudge(live, "mode", direction)),
        "x" => speak(nudge(live, "split", 1)),
        "r" => speak(nudge(live, "rit", 1)),
        "l" => speak(nudge(live, "lock", 1)),
        _ => return false,
    }
    true
}

fn summary(live: Live) -> String {
    let frequency = match live.hertz(MAIN) {
        Some(hertz) => t!(
            "{n} megahertz",
            "{n} メガヘルツ",
            n = short_megahertz(hertz)
        ),
        None => t!("frequency not known", "周波数不明").into(),
    };
    let is_transmitting = live.status.read().is_transmitting;
    let parts = [
        Some(frequency),
        live.value_words("mode"),
        is_transmitting.then(|| t!("transmitting", "送信中").into()),
        live.value_words(if is_transmitting {
            "power-meter"
        } else {
            "s-meter"
        }),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

/// Moves a control along its choices, or by `by` of its unit, and says where to.
fn nudge(live: Live, name: &'static str, by: i64) -> Option<String> {
    let shown = live.shown(live.sided(name))?;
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
    live.set(control.name, next);
    Some(format!(
        "{} {}",
        words(&control.label),
        live.value_words(name)?
    ))
}
