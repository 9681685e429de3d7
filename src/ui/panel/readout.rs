//! A frequency in digits, each of which can be turned.

use leptos::ev::{KeyboardEvent, PointerEvent};
use leptos::prelude::*;
use rigtab_engine::channel::Hertz;
use rigtab_engine::channel::frequency::short_megahertz;
use rigtab_engine::table::Input;

use super::state::use_panel;
use super::steps::{self, HIGHEST_STEP, Wheel, turn};
use super::typing::{TypingBox, starts_frequency};
use crate::t;
use crate::ui::app::words;

const DRAG_PIXELS: i32 = 18;

fn figure(hertz: Option<Hertz>, power: u32) -> String {
    hertz.map_or("–".into(), |hertz| {
        (hertz / 10_u64.pow(power) % 10).to_string()
    })
}

fn in_words(hertz: Option<Hertz>) -> String {
    hertz.map_or(t!("not known", "不明").into(), |hertz| {
        format!("{} MHz", short_megahertz(hertz))
    })
}

#[component]
pub fn Readout(
    /// The control's name, which is also the element's id.
    name: &'static str,
    label: &'static str,
) -> impl IntoView {
    let panel = use_panel();
    let live = panel.live;
    live.watch_sided(name);
    let hertz = Memo::new(move |_| live.hertz(name));
    let (lowest, highest) = match live.tables().control(name).map(|control| control.input()) {
        Some(Input::Number { min, max, .. }) => (min.whole(), max.whole()),
        _ => (0, 999_999_999),
    };
    let text = move || match (hertz.get(), live.sided_value(name)) {
        (None, Some(value)) => words(&value),
        (hertz, _) => in_words(hertz),
    };
    let type_over = move |first: &str| panel.typing.set(Some((name, first.into())));
    let press = move |event: KeyboardEvent| {
        let is_plain = !(event.ctrl_key() || event.alt_key() || event.meta_key());
        let key = event.key();
        match key.as_str() {
            _ if !is_plain => return,
            "Enter" => type_over(""),
            figure if starts_frequency(figure) => type_over(figure),
            key if steps::press(panel, name, key) => {}
            _ => return,
        }
        event.prevent_default();
    };
    let powers = (0..=highest.max(1).ilog10()).rev();
    view! {
        <div
            id=name
            class="digits"
            role="spinbutton"
            tabindex="0"
            aria-label=label
            aria-valuemin=lowest
            aria-valuemax=highest
            aria-valuenow=hertz
            aria-valuetext=text
            on:keydown=press
            on:dblclick=move |_| type_over("")
        >
            {powers.map(|power| view! { <Digit name hertz power /> }).collect_view()}
        </div>
        {move || {
            let typing = panel.typing.get().filter(|(over, _)| *over == name);
            typing.map(|(_, first)| view! { <TypingBox name first /> })
        }}
    }
}

#[component]
fn Digit(name: &'static str, hertz: Memo<Option<Hertz>>, power: u32) -> impl IntoView {
    let panel = use_panel();
    let size = 10_u64.pow(power);
    let (wheel, grabbed_at) = (Wheel::default(), StoredValue::new(None));
    let grab = move |event: PointerEvent| {
        panel.step.set(size.min(HIGHEST_STEP));
        grabbed_at.set_value(Some(event.client_y()));
        event_target::<web_sys::Element>(&event)
            .set_pointer_capture(event.pointer_id())
            .ok();
    };
    let drag = move |event: PointerEvent| {
        if let Some(start) = grabbed_at.get_value() {
            let count = (start - event.client_y()) / DRAG_PIXELS;
            grabbed_at.set_value(Some(start - count * DRAG_PIXELS));
            turn(panel.live, name, size, count.into());
        }
    };
    view! {
        <span
            class="digit"
            class:leading=move || hertz.get().is_none_or(|hertz| hertz < size && power > 6)
            class:chosen=move || panel.step.get().ilog10() == power
            data-power=power
            data-digit=move || figure(hertz.get(), power)
            on:wheel=move |event| turn(panel.live, name, size, wheel.steps(&event))
            on:pointerdown=grab
            on:pointermove=drag
            on:lostpointercapture=move |_| grabbed_at.set_value(None)
        ></span>
    }
}

/// The same digits, which cannot be turned.
#[component]
pub fn FixedReadout(hertz: Option<Hertz>, label: &'static str) -> impl IntoView {
    let digit = |power| view! { <span class="digit" data-power=power data-digit=figure(hertz, power)></span> };
    let highest = hertz.unwrap_or(0).max(1_000_000).ilog10();
    view! {
        <div class="digits fixed" role="img" aria-label=format!("{label}: {}", in_words(hertz))>
            {(0..=highest).rev().map(digit).collect_view()}
        </div>
    }
}
