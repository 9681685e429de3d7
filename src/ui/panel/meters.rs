//! Meters with peak hold.

use std::time::Duration;

use leptos::prelude::*;
use rigtab_engine::panel::scale::{FULL, Mark, Scale};
use rigtab_engine::table::Control;

use super::state::use_panel;
use crate::ui::app::{use_live, words};
use crate::web::clock;

const PEAK_HOLD: Duration = Duration::from_millis(1500);
const METERS: [(&str, &str); 7] = [
    ("s-meter", "S"),
    ("power-meter", "PO"),
    ("swr-meter", "SWR"),
    ("alc-meter", "ALC"),
    ("compression-meter", "COMP"),
    ("voltage-meter", "VD"),
    ("current-meter", "ID"),
];

fn per_cent(place: i64) -> String {
    format!("{}.{}%", place / 10, place % 10)
}

#[component]
pub fn Meters() -> impl IntoView {
    view! { <div class="meters">{METERS.map(|(name, face)| view! { <Meter name face /> })}</div> }
}

/// Nothing if the radio lacks the meter.
#[component]
pub fn Meter(name: &'static str, face: &'static str) -> impl IntoView {
    let live = use_live();
    let control = Memo::new(move |_| Some(live.shown(live.sided(name))?.control));
    move || {
        control
            .get()
            .map(|control| view! { <Gauge control face /> })
    }
}

#[component]
fn Gauge(control: &'static Control, face: &'static str) -> impl IntoView {
    let panel = use_panel();
    let live = panel.live;
    live.watch(control.name);
    let scale = Scale::of(control);
    let zone = per_cent(scale.zone);
    let place = Memo::new(move |_| {
        let number = live.value(control.name).and_then(|value| value.number());
        number.map_or(0, |number| scale.place(number))
    });
    let held = Memo::new(move |held: Option<&(i64, Duration)>| {
        panel.now.track();
        let (place, now) = (place.get(), clock::now());
        held.copied()
            .filter(|&(peak, since)| peak > place && now < since + PEAK_HOLD)
            .unwrap_or((place, now))
    });
    let text = Memo::new(move |_| {
        live.value(control.name)
            .map_or_else(|| "–".into(), |value| words(&control.words(&value)))
    });
    let style = move || {
        let [level, peak] = [place.get(), held.get().0].map(per_cent);
        format!("--level:{level};--peak:{peak};--zone:{zone}")
    };
    view! {
        <div
            class="meter"
            data-meter=face
            role="meter"
            aria-label=words(&control.label)
            title=words(&control.label)
            aria-valuenow=move || place.get() * 100 / FULL
            aria-valuetext=text
            style=style
        >
            <span class="meter-name">{face}</span>
            <span class="meter-value">{text}</span>
            <div class="meter-bar"></div>
            <ScaleMarks control />
        </div>
    }
}

#[component]
pub fn ScaleMarks(control: &'static Control) -> impl IntoView {
    let Scale { marks, zone } = Scale::of(control);
    let mark = |Mark { place, label, .. }| {
        let is_in_zone = place > zone;
        view! {
            <span style=format!("--at:{}", per_cent(place)) class:zone=is_in_zone>
                {label}
            </span>
        }
    };
    view! {
        <div class="meter-marks" aria-hidden="true">
            {marks.into_iter().filter(|mark| !mark.label.is_empty()).map(mark).collect_view()}
        </div>
    }
}
