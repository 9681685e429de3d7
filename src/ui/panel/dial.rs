//! The tuning knob.

use leptos::ev::PointerEvent;
use leptos::prelude::*;

use super::state::{MAIN, use_panel};
use super::steps::{Wheel, turn};

const DEGREES_A_STEP: i32 = 6;
/// Nearer the middle than this, the least movement would be half a turn.
const HUB_PIXELS: i32 = 12;

fn angle(event: &PointerEvent) -> Option<i32> {
    let bounds = event_target::<web_sys::Element>(event).get_bounding_client_rect();
    let x = event.client_x() - (bounds.left() + bounds.width() / 2.0) as i32;
    let y = event.client_y() - (bounds.top() + bounds.height() / 2.0) as i32;
    (x.abs().max(y.abs()) >= HUB_PIXELS).then(|| f64::from(y).atan2(x.into()).to_degrees() as i32)
}

/// Hidden from screen readers, for whom the readout does the same.
#[component]
pub fn Dial() -> impl IntoView {
    let panel = use_panel();
    let (wheel, is_held, held_at) = (
        Wheel::default(),
        StoredValue::new(false),
        StoredValue::new(None),
    );
    let turn_by = move |count| turn(panel.live, MAIN, panel.step.get(), count);
    let grab = move |event: PointerEvent| {
        is_held.set_value(true);
        held_at.set_value(angle(&event));
        event_target::<web_sys::Element>(&event)
            .set_pointer_capture(event.pointer_id())
            .ok();
    };
    let drag = move |event: PointerEvent| {
        if !is_held.get_value() {
            return;
        }
        let (Some(before), Some(now)) = (held_at.get_value(), angle(&event)) else {
            return held_at.set_value(angle(&event));
        };
        let count = ((now - before + 180_i32).rem_euclid(360) - 180) / DEGREES_A_STEP;
        held_at.set_value(Some(before + count * DEGREES_A_STEP));
        turn_by(count.into());
    };
    let rotation = move || {
        let steps = panel.live.hertz(MAIN).unwrap_or(0) / panel.step.get();
        format!("--turn:{}deg", steps * DEGREES_A_STEP as u64 % 360)
    };
    view! {
        <div
            class="dial"
            aria-hidden="true"
            style=rotation
            on:pointerdown=grab
            on:pointermove=drag
            on:lostpointercapture=move |_| is_held.set_value(false)
            on:wheel=move |event| turn_by(wheel.steps(&event))
        ></div>
    }
}
