//! Typing a frequency over a readout.

use std::ops::RangeInclusive;

use leptos::ev::KeyboardEvent;
use leptos::html;
use leptos::prelude::*;
use rigtab_engine::bands::{Band, usual_mode, usual_sideband};
use rigtab_engine::channel::frequency::short_megahertz;
use rigtab_engine::channel::{Hertz, Mode};
use rigtab_engine::panel::needs::Work;
use rigtab_engine::panel::tuning::meanings;
use rigtab_engine::table::Value;

use super::state::{MAIN, Panel, use_panel};
use crate::t;
use crate::ui::components::Button;
use crate::web::focus::{focus, focus_soon};

/// Whether a key, as its event names it, can be the first of a frequency.
pub fn starts_frequency(key: &str) -> bool {
    matches!(key.as_bytes(), [b'0'..=b'9' | b'.'])
}

/// Returns whether the radio covers what was typed.
fn tune_to(panel: Panel, name: &'static str, typed: &str) -> bool {
    let live = panel.live;
    let Some(control) = live.shown(live.sided(name)).map(|shown| shown.control) else {
        return false;
    };
    let mut values = meanings(typed)
        .into_iter()
        .map(|hertz| Value::from_whole(hertz as i64));
    let Some(value) = values.find(|value| control.encode(value).is_ok()) else {
        return false;
    };
    let hertz = value.whole().and_then(|hertz| Hertz::try_from(hertz).ok());
    if name == MAIN && hertz.map(Band::amateur) != live.hertz(MAIN).map(Band::amateur) {
        panel.typed_afar.set(hertz);
    }
    live.set(control.name, value);
    true
}

/// The sideband that others use where the operator has just gone, if the radio is not in it.
#[component]
pub fn SidebandOffer() -> impl IntoView {
    let panel = use_panel();
    let live = panel.live;
    let usual = Memo::new(move |_| {
        let (typed, mode) = (panel.typed_afar.get()?, live.mode("mode")?);
        let is_there = Band::amateur(typed)? == Band::amateur(live.hertz(MAIN)?)?;
        let usual = match panel.work.get()? {
            Work::Phone if mode != Mode::Am => usual_sideband(typed),
            Work::Phone | Work::Fm | Work::DigitalVoice => usual_mode(typed),
            Work::Cw | Work::Data => return None,
        };
        (is_there && usual != mode && usual != Mode::Fm).then_some(usual.name())
    });
    // Any choice of mode answers the offer.
    let mode = Memo::new(move |last: Option<&Option<Mode>>| live.mode("mode").or(*last?));
    Effect::watch(
        move || mode.get(),
        move |_, _, _| panel.typed_afar.set(None),
        false,
    );
    let key = move |usual: &'static str| {
        let take = move || {
            live.set(live.sided("mode"), Value::Choice(usual));
            focus(MAIN);
        };
        view! {
            <Button class="key display-offer" on_press=take>
                {t!("Use {usual} here", "{usual} にする", usual)}
            </Button>
        }
    };
    view! { <span aria-live="polite">{move || usual.get().map(key)}</span> }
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
    /// The readout's.
    name: &'static str,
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
            "Enter" => tune_to(panel, name, &input.value()),
            "Escape" => true,
            _ => return,
        };
        event.prevent_default();
        if is_done {
            panel.typing.set(None);
            focus_soon(name);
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
