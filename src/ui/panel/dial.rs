//! The tuning knob.

use leptos::ev::PointerEvent;

use super::frequency::{MAIN, turn, wheel_steps};
use super::live::{self, Panel};
use crate::ui::prelude::*;

const DEGREES_A_STEP: i32 = 6;
/// Nearer the middle than this, the least movement would be half a turn.
const HUB_PIXELS: i32 = 12;

fn angle(event: &PointerEvent) -> Option<i32> {
    let bounds = event_target::<web_sys::Element>(event).get_bounding_client_rect();
    let x = event.client_x() - (bounds.left() + bounds.width() / 2.0) as i32;
    let y = event.client_y() - (bounds.top() + bounds.height() / 2.0) as i32;
    (x.abs().max(y.abs()) >= HUB_PIXELS)
        .then(|| js_sys::Math::atan2(y.into(), x.into()).to_degrees() as i32)
}

/// Hidden from screen readers, for whom the readout does the same.
pub fn dial() -> AnyView {
    let step = Panel::get().step;
    let (rest, is_held, held_at) = (RwSignal::new(0), RwSignal::new(false), RwSignal::new(None));
    let grab = move |event: PointerEvent| {
        is_held.set(true);
        held_at.set(angle(&event));
        event_target::<web_sys::Element>(&event)
            .set_pointer_capture(event.pointer_id())
            .ok();
    };
    let drag = move |event: PointerEvent| {
        if !is_held.get_untracked() {
            return;
        }
        let (Some(before), Some(now)) = (held_at.get_untracked(), angle(&event)) else {
            return held_at.set(angle(&event));
        };
        let count = ((now - before + 180_i32).rem_euclid(360) - 180) / DEGREES_A_STEP;
        held_at.set(Some(before + count * DEGREES_A_STEP));
        turn(MAIN, step.get_untracked(), count.into());
    };
    let rotation = move || {
        format!(
            "--turn:{}deg",
            live::hertz(MAIN).unwrap_or(0) / step.get() * DEGREES_A_STEP as u64 % 360
        )
    };
    html("div")
        .class("dial")
        .attr("aria-hidden", "true")
        .attr("style", rotation)
        .on(ev::pointerdown, grab)
        .on(ev::pointermove, drag)
        .on(ev::lostpointercapture, move |_| is_held.set(false))
        .on(ev::wheel, move |event| {
            turn(MAIN, step.get_untracked(), wheel_steps(&event, rest))
        })
        .into_any()
}
