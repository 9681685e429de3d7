//! What is written over the waterfall: the scale, and the calls last heard.

use leptos::prelude::*;
use rigtab_engine::panel::audio::AudioAxis;

use super::paint::{SPAN, across};
use super::state::use_listening;

const TICK: i64 = 500;

pub fn left(axis: AudioAxis, pitch: i64) -> String {
    format!("{:.2}%", across(axis, pitch) * 100.0)
}

/// In kilohertz, or in AM and FM the pitch.
#[component]
pub fn Scale() -> impl IntoView {
    let axis = use_listening().axis;
    let ticks = move || {
        let axis = axis.get()?;
        let tick = |step: i64| {
            let frequency = (axis.carrier / TICK + step) * TICK;
            let (pitch, text) = match axis.sense {
                0 => (step * TICK, format!("{} Hz", step * TICK)),
                _ => (
                    axis.pitch_of(frequency),
                    format!("{}.{}", frequency / 1000, frequency % 1000 / 100),
                ),
            };
            let is_half = text.ends_with(".5") || text.ends_with("500 Hz");
            (200..SPAN - 200).contains(&pitch).then(|| {
                view! {
                    <span class:half=is_half style:left=left(axis, pitch)>
                        {text}
                    </span>
                }
            })
        };
        Some(
            (-SPAN / TICK - 1..=SPAN / TICK + 1)
                .filter_map(tick)
                .collect_view(),
        )
    };
    view! { <div class="scope-scale">{ticks}</div> }
}

#[component]
pub fn CallMarks() -> impl IntoView {
    let listening = use_listening();
    let marks = move || {
        let (axis, slots) = (listening.axis.get()?, listening.decoding.slots.read());
        let slot = slots.first()?;
        let mark = |decode: &rigtab_dsp::Decode| {
            let pitch = axis.pitch_of(slot.carrier? + decode.hertz as i64);
            let (call, is_cq) = (decode.message.from.clone()?, decode.message.is_cq);
            (1..SPAN).contains(&pitch).then(|| {
                view! {
                    <span class:cq=is_cq style:left=left(axis, pitch)>
                        {call}
                    </span>
                }
            })
        };
        Some(slot.report.decodes.iter().filter_map(mark).collect_view())
    };
    view! { <div class="scope-calls">{marks}</div> }
}
