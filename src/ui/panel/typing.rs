//! Typing a frequency over the readout.

use std::ops::RangeInclusive;

use leptos::ev::KeyboardEvent;
use leptos::html;
use leptos::prelude::*;
use rigtab_engine::channel::Hertz;
use rigtab_engine::channel::frequency::short_megahertz;
use rigtab_engine::panel::tuning::meanings;
use rigtab_engine::table::Value;

use super::state::{MAIN, use_panel};
use crate::t;
use crate::ui::app::Live;
use crate::web::focus::focus_soon;

/// Returns whether the radio covers what was typed.
fn tune_to(live: Live, typed: &str) -> bool {
    let Some(control) = live.shown(live.sided(MAIN)).map(|shown| shown.control) else {
        return false;
    };
    let mut values = meanings(typed)
        .into_iter()
        .map(|hertz| Value::from_whole(hertz as i64));
    let Some(value) = values.find(|value| control.encode(value).is_ok()) else {
        return false;
    };
    live.set(control.name, value);
    true
}

fn advice(coverage: &[RangeInclusive<Hertz>]) -> String {
    let span = |range: &RangeInclusive<Hertz>| {
        format!(
            "{}–{}",
            short_megahertz(*range.start()),
            short_megahertz(*range.end())
        )
    };
    t!(
        "Type megahertz or kilohertz, such as 14.074 or 14074. This radio covers {ranges} MHz.",
        "14.074 や 14074 のように MHz か kHz で入力してください。この無線機の範囲は {ranges} MHz です。",
        ranges = coverage.iter().map(span).collect::<Vec<_>>().join(", ")
    )
}

#[component]
pub fn TypingBox(
    /// What has been typed already.
    first: String,
) -> impl IntoView {
    let panel = use_panel();
    let element = NodeRef::<html::Input>::new();
    Effect::new(move || {
        if let Some(input) = element.get() {
            input.set_value(&first);
            input.focus().ok();
        }
    });
    let press = move |event: KeyboardEvent| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        input.set_custom_validity("");
        let is_done = match event.key().as_str() {
            _ if event.is_composing() => return,
            "Enter" => tune_to(panel.live, &input.value()),
            "Escape" => true,
            _ => return,
        };
        event.prevent_default();
        if is_done {
            panel.typing.set(None);
            focus_soon(MAIN);
        } else {
            input.set_custom_validity(&advice(panel.live.app.model.get().limits.coverage));
            input.report_validity();
        }
    };
    view! {
        <input
            node_ref=element
            class="display-typing"
            inputmode="decimal"
            autocomplete="off"
            placeholder="14.074"
            aria-label=t!("Tune to, in MHz or kHz", "周波数を入力（MHz または kHz）")
            on:keydown=press
            on:blur=move |_| panel.typing.set(None)
        />
    }
}
