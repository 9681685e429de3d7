//! The band keys.

use leptos::prelude::*;
use rigtab_engine::bands::Band;
use rigtab_engine::panel::sides;
use rigtab_engine::table::{Input, Tables, Value};
use rigtab_engine::text;

use super::state::{MAIN, Panel, use_panel};
use crate::t;
use crate::ui::app::Live;
use crate::ui::components::Button;

/// The names on the keys: the radio's own if it has any, or else the bands that it covers.
fn band_names(tables: &Tables) -> Vec<String> {
    if let Some(Input::Choice(values)) = tables.control("band").map(|control| control.input()) {
        return values.iter().map(Value::to_string).collect();
    }
    let is_covered = |band: &&Band| {
        let start = Value::from_whole(band.start() as i64);
        tables
            .control(MAIN)
            .is_some_and(|control| control.encode(&start).is_ok())
    };
    Band::with_keys()
        .filter(is_covered)
        .map(|band| band.name.into())
        .collect()
}

fn present_band(live: Live) -> Option<&'static Band> {
    Band::of(live.hertz(MAIN)?)
}

fn go_to_band(panel: Panel, name: &str) {
    let (live, tables) = (panel.live, panel.live.tables());
    let key = sides::own_name(tables, "band", live.is_sub()).and_then(|own| tables.control(own));
    if let Some(key) = key {
        if let Ok(value) = key.parse(name) {
            live.set(key.name, value);
        }
    } else if let Some(band) = Band::with_keys().find(|band| band.name == name) {
        go_by_band_stack(panel, band);
    } else {
        live.tell(text!(
            "This radio has that key for A only. Type a frequency instead.",
            "この無線機では、このキーは A 専用です。周波数を入力してください。"
        ));
    }
}

fn go_by_band_stack(panel: Panel, band: &'static Band) {
    let live = panel.live;
    let mut stack = panel.band_stack.write_value();
    if let (Some(left), Some(hertz), Some(mode)) = (
        present_band(live),
        live.hertz(MAIN),
        live.sided_value("mode"),
    ) {
        stack.retain(|(hertz, _)| Band::of(*hertz) != Some(left));
        stack.push((hertz, mode));
    }
    let last = stack
        .iter()
        .find(|(hertz, _)| Band::of(*hertz) == Some(band));
    let (hertz, mode) = last
        .cloned()
        .unwrap_or((band.start(), Value::Choice(band.mode())));
    live.set(live.sided(MAIN), Value::from_whole(hertz as i64));
    live.set(live.sided("mode"), mode);
}

/// To the next band above or below the present frequency, and round again at the end.
pub fn step_band(panel: Panel, is_up: bool) {
    let live = panel.live;
    let (names, present) = (band_names(live.tables()), present_band(live));
    let is_offered =
        |band: &&Band| Some(*band) != present && names.iter().any(|name| name == band.name);
    let mut bands: Vec<_> = Band::with_keys().filter(is_offered).collect();
    if !is_up {
        bands.reverse();
    }
    let hertz = live.hertz(MAIN).unwrap_or(0);
    let next = bands.iter().find(|band| (band.start() > hertz) == is_up);
    if let Some(band) = next.or(bands.first()) {
        go_to_band(panel, band.name);
    }
}

#[component]
pub fn BandKeys() -> impl IntoView {
    let panel = use_panel();
    let present = Memo::new(move |_| present_band(panel.live).map(|band| band.name));
    let key = move |name: String| {
        let (own, wanted) = (name.clone(), name.clone());
        let pressed = Signal::derive(move || present.get() == Some(&own));
        view! {
            <Button class="key" pressed on_press=move || go_to_band(panel, &wanted)>
                {name}
            </Button>
        }
    };
    let names = band_names(panel.live.tables());
    let columns = format!("--columns:{}", names.len().div_ceil(2));
    view! {
        <div
            class="input-keys"
            role="group"
            aria-label=t!("Band, in MHz", "バンド（MHz）")
            style=columns
        >
            {names.into_iter().map(key).collect_view()}
        </div>
    }
}
