//! A frequency whose digits can each be turned, and typing one.

use leptos::ev::{KeyboardEvent, PointerEvent, WheelEvent};

use super::live::{self, Panel};
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::prelude::*;
use crate::ui::widgets::focus_soon;
use rigtab_engine::channel::Hertz;
use rigtab_engine::channel::frequency::short_megahertz;
use rigtab_engine::panel::tuning::{meanings, stepped};
use rigtab_engine::table::{Decimal, Input, Value};
use rigtab_engine::{message, text};

/// The element id of the operating VFO's readout, and the name of its control.
pub const MAIN: &str = "frequency";
const HIGHEST_STEP: Hertz = 10_000_000;
/// A mouse wheel gives more than this for one notch, and a touchpad much less.
const WHEEL_PIXELS: i32 = 40;
const DRAG_PIXELS: i32 = 18;

/// Tunes by whole steps, unless the dial is locked.
pub fn turn(name: &'static str, step: Hertz, count: i64) {
    untrack(|| {
        let (Some(shown), Some(hertz), true) = (
            live::shown(live::sided(name)),
            live::hertz(name),
            count != 0,
        ) else {
            return;
        };
        if name == MAIN && live::value(live::sided("lock")) == Some(Value::ON) {
            return live::tell(&text!(
                "The dial is locked.",
                "ダイヤルがロックされています。"
            ));
        }
        if let Some(value) = shown
            .control
            .nearest(Decimal::from_whole(stepped(hertz, step, count) as i64))
        {
            live::set(shown.control.name, value);
        }
    });
}

/// The steps that a turn of the wheel makes, with what is left over kept in `rest`.
pub fn wheel_steps(event: &WheelEvent, rest: RwSignal<i32>) -> i64 {
    // With Control held, the wheel zooms the page.
    if event.ctrl_key() {
        return 0;
    }
    event.prevent_default();
    let is_in_pixels = event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL;
    let total =
        rest.get_untracked() - event.delta_y() as i32 * if is_in_pixels { 1 } else { WHEEL_PIXELS };
    let is_step = total.abs() >= WHEEL_PIXELS;
    rest.set(if is_step { 0 } else { total });
    i64::from(is_step) * i64::from(total.signum())
}

/// Returns whether the key was one that tunes.
pub fn press(name: &'static str, key: &str) -> bool {
    let step = Panel::get().step;
    let size = step.get_untracked();
    match key {
        "ArrowUp" => turn(name, size, 1),
        "ArrowDown" => turn(name, size, -1),
        "PageUp" => turn(name, size, 10),
        "PageDown" => turn(name, size, -10),
        "ArrowLeft" | "ArrowRight" => {
            let power = if key == "ArrowLeft" {
                size.ilog10() + 1
            } else {
                (size - 1).max(1).ilog10()
            };
            step.set(10_u64.pow(power).min(HIGHEST_STEP));
            App::get().say(message!(
                "Step {size}",
                "ステップ {size}",
                size = step_words(step.get_untracked())
            ));
        }
        _ => return false,
    }
    true
}

pub fn step_words(step: Hertz) -> String {
    match step {
        ..1000 => format!("{step} Hz"),
        1000..1_000_000 => format!("{} kHz", short_megahertz(step * 1000)),
        _ => format!("{} MHz", short_megahertz(step)),
    }
}

fn digit(name: &'static str, hertz: Memo<Option<Hertz>>, power: u32) -> Element {
    let (size, step) = (10_u64.pow(power), Panel::get().step);
    let (rest, grabbed_at) = (RwSignal::new(0), RwSignal::new(None));
    let grab = move |event: PointerEvent| {
        step.set(size.min(HIGHEST_STEP));
        grabbed_at.set(Some(event.client_y()));
        event_target::<web_sys::Element>(&event)
            .set_pointer_capture(event.pointer_id())
            .ok();
    };
    let drag = move |event: PointerEvent| {
        if let Some(start) = grabbed_at.get_untracked() {
            let count = (start - event.client_y()) / DRAG_PIXELS;
            grabbed_at.set(Some(start - count * DRAG_PIXELS));
            turn(name, size, count.into());
        }
    };
    html("span")
        .class("digit")
        .attr("data-power", power.to_string())
        .class_if("leading", move || {
            hertz.get().is_none_or(|hertz| hertz < size && power > 6)
        })
        .class_if("chosen", move || step.get().ilog10() == power)
        .on(ev::wheel, move |event| {
            turn(name, size, wheel_steps(&event, rest))
        })
        .on(ev::pointerdown, grab)
        .on(ev::pointermove, drag)
        .on(ev::lostpointercapture, move |_| grabbed_at.set(None))
        .attr("data-digit", move || face(hertz.get(), size))
}

fn face(hertz: Option<Hertz>, size: Hertz) -> String {
    hertz.map_or("–".into(), |hertz| (hertz / size % 10).to_string())
}

pub fn readout(name: &'static str, label: &'static str) -> AnyView {
    effect(move || live::watch(live::sided(name)));
    let hertz = Memo::new(move |_| live::hertz(name));
    let (lowest, highest) = match live::tables().control(name).map(|control| control.input()) {
        Some(Input::Number { min, max, .. }) => (min.whole(), max.whole()),
        _ => (0, 999_999_999),
    };
    let text = move || match (hertz.get(), live::value(live::sided(name))) {
        (Some(hertz), _) => format!("{} MHz", short_megahertz(hertz)),
        (None, Some(value)) => words(&value),
        (None, None) => t!("not known", "不明").into(),
    };
    let press = move |event: KeyboardEvent| {
        let is_plain = !(event.ctrl_key() || event.alt_key() || event.meta_key());
        if is_plain && press(name, &event.key()) {
            event.prevent_default();
        }
    };
    html("div")
        .attr("id", name)
        .class("digits")
        .attr("role", "spinbutton")
        .attr("tabindex", "0")
        .attr("aria-label", label)
        .attr("aria-valuemin", lowest.to_string())
        .attr("aria-valuemax", highest.to_string())
        .attr("aria-valuenow", move || {
            hertz.get().map(|hertz| hertz.to_string())
        })
        .attr("aria-valuetext", text)
        .on(ev::keydown, press)
        .child(each(
            (0..=highest.max(1).ilog10())
                .rev()
                .map(|power| digit(name, hertz, power)),
        ))
        .into_any()
}

/// The same digits, which cannot be turned.
pub fn fixed_readout(hertz: Option<Hertz>, label: &'static str) -> AnyView {
    let digit = |power: u32| {
        let size = 10_u64.pow(power);
        html("span")
            .class("digit")
            .attr("data-power", power.to_string())
            .attr("data-digit", face(hertz, size))
    };
    let text = hertz.map_or(t!("not known", "不明").into(), |hertz| {
        format!("{} MHz", short_megahertz(hertz))
    });
    let highest = hertz.unwrap_or(0).max(1_000_000).ilog10();
    html("div")
        .class("digits fixed")
        .attr("role", "img")
        .attr("aria-label", format!("{label}: {text}"))
        .child(each((0..=highest).rev().map(digit)))
        .into_any()
}

pub fn start_typing(first: &str) {
    Panel::get().typing.set(Some(first.into()));
}

fn tune_to_typed(typed: &str) -> Result<(), String> {
    let control = live::shown(live::sided(MAIN))
        .ok_or_else(String::new)?
        .control;
    let mut values = meanings(typed)
        .into_iter()
        .map(|hertz| Value::from_whole(hertz as i64));
    let Some(value) = values.find(|value| control.encode(value).is_ok()) else {
        let ranges = App::get().model.get().limits.coverage.iter();
        let ranges: Vec<_> = ranges
            .map(|range| {
                format!(
                    "{}–{}",
                    short_megahertz(*range.start()),
                    short_megahertz(*range.end())
                )
            })
            .collect();
        return Err(t!(
            "Type megahertz or kilohertz, such as 14.074 or 14074. This radio covers {ranges} MHz.",
            "14.074 や 14074 のように MHz か kHz で入力してください。この無線機の範囲は {ranges} MHz です。",
            ranges = ranges.join(", ")
        ));
    };
    live::set(control.name, value);
    Ok(())
}

fn typing_box(first: String) -> AnyView {
    let (typing, element) = (
        Panel::get().typing,
        NodeRef::<web_sys::HtmlInputElement>::new(),
    );
    effect(move || {
        if let Some(input) = element.get() {
            input.set_value(&first);
            input.focus().ok();
        }
    });
    let press = move |event: KeyboardEvent| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        input.set_custom_validity("");
        let result = match event.key().as_str() {
            _ if event.is_composing() => return,
            "Enter" => untrack(|| tune_to_typed(&input.value())),
            "Escape" => Ok(()),
            _ => return,
        };
        event.prevent_default();
        if let Err(reason) = result {
            input.set_custom_validity(&reason);
            input.report_validity();
        } else {
            typing.set(None);
            focus_soon(MAIN);
        }
    };
    html("input")
        .node_ref(element)
        .class("display-typing")
        .attr("inputmode", "decimal")
        .attr("autocomplete", "off")
        .attr("placeholder", "14.074")
        .attr(
            "aria-label",
            t!("Tune to, in MHz or kHz", "周波数を入力（MHz または kHz）"),
        )
        .on(ev::keydown, press)
        .on(ev::blur, move |_| typing.set(None))
        .into_any()
}

pub fn main_readout() -> AnyView {
    let typing = Panel::get().typing;
    on_cleanup(move || typing.set(None));
    html("div")
        .class("display-main")
        .on(ev::dblclick, |_| start_typing(""))
        .child(readout(MAIN, t!("Frequency", "周波数")))
        .child(live(move || typing.get().map(typing_box)))
        .into_any()
}
