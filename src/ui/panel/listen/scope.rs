//! The waterfall with the passband on it: click to tune, drag to filter.

use leptos::ev::PointerEvent;
use leptos::html::Canvas;
use leptos::prelude::*;
use rigtab_engine::panel::audio::AudioAxis;
use rigtab_engine::panel::passband::Passband;
use rigtab_engine::panel::reshape::Filters;
use rigtab_engine::table::Decimal;

use super::overlay::{CallMarks, Scale, left};
use super::paint::{HEIGHT, Painter, SPAN, WIDTH, across, pitch_at};
use super::state::use_listening;
use crate::t;
use crate::ui::app::Live;
use crate::ui::panel::state::MAIN;
use crate::ui::panel::steps::turn;

/// The finest step that every radio tunes in.
const STEP: i64 = 10;
const NARROWEST: i64 = 50;

#[derive(Clone, Copy, PartialEq)]
enum Grip {
    Low,
    High,
    Notch,
}

impl Grip {
    fn pitch(self, passband: &Passband) -> Option<i64> {
        match self {
            Self::Low => Some(passband.edges.0),
            Self::High => Some(passband.edges.1),
            Self::Notch => passband.notch,
        }
    }

    fn moved(self, mut passband: Passband, pitch: i64) -> Passband {
        match self {
            Self::Low => passband.edges.0 = pitch.min(passband.edges.1 - NARROWEST),
            Self::High => passband.edges.1 = pitch.max(passband.edges.0 + NARROWEST),
            Self::Notch => passband.notch = Some(pitch),
        }
        passband
    }

    fn send(self, live: Live, wanted: &Passband) {
        let filters = Filters {
            value_of: &|name| live.sided_value(name),
            nearest: &|name, number| {
                let control = live.shown(live.sided(name))?.control;
                control
                    .nearest(Decimal::from_whole(number))
                    .filter(|_| control.can_set())
            },
        };
        let sets = match (self, wanted.notch) {
            (Self::Notch, Some(pitch)) => filters.for_notch(pitch),
            _ => filters.for_edges(wanted.edges.0, wanted.edges.1),
        };
        for (name, value) in sets {
            live.set(live.sided(name), value);
        }
    }
}

#[component]
pub fn Scope() -> impl IntoView {
    let listening = use_listening();
    let live = listening.live;
    for name in Passband::CONTROLS.into_iter().chain(AudioAxis::CONTROLS) {
        live.watch_sided(name);
    }
    let canvas = NodeRef::<Canvas>::new();
    let mut painter = Painter::default();
    Effect::new(move || {
        listening.beat.track();
        untrack(|| {
            let (axis, edges) = (listening.axis.get()?, listening.passband.get()?.edges);
            painter
                .add_row(
                    &canvas.get()?,
                    listening.sound.read_value().as_ref()?,
                    axis,
                    edges,
                )
                .ok()
        });
    });

    let sideband = Memo::new(move |_| listening.axis.get().filter(|axis| axis.sense != 0));
    let dragged = RwSignal::new(None::<(Grip, i64)>);
    let passband = Memo::new(move |_| {
        let passband = listening.passband.get()?;
        Some(match dragged.get() {
            Some((grip, pitch)) => grip.moved(passband, pitch),
            None => passband,
        })
    });
    let pitch_under = move |x: i32| {
        let frame = canvas.get()?.get_bounding_client_rect();
        Some(pitch_at(
            sideband.get()?,
            (f64::from(x) - frame.left()) / frame.width(),
        ))
    };
    let tune = move |x| {
        if let (Some(axis), Some(pitch)) = (sideband.get(), pitch_under(x)) {
            turn(
                live,
                MAIN,
                STEP as u64,
                (axis.step_to(pitch) as f64 / STEP as f64).round() as i64,
            );
        }
    };
    let shade = move || {
        let (axis, (low, high)) = (sideband.get()?, passband.get()?.edges);
        let (a, b) = (across(axis, low), across(axis, high));
        Some(format!(
            "left:{:.2}%;width:{:.2}%",
            a.min(b) * 100.0,
            (a - b).abs() * 100.0
        ))
    };
    let handle = move |grip: Grip| {
        let place = move || {
            Some(left(
                sideband.get()?,
                grip.pitch(&passband.get()?)?.clamp(0, SPAN),
            ))
        };
        let is_notch = grip == Grip::Notch;
        let grab = |event: PointerEvent| {
            event_target::<web_sys::Element>(&event)
                .set_pointer_capture(event.pointer_id())
                .ok();
        };
        let follow = move |event: PointerEvent| {
            if event_target::<web_sys::Element>(&event).has_pointer_capture(event.pointer_id()) {
                dragged.set(pitch_under(event.client_x()).map(|pitch| (grip, pitch)));
            }
        };
        let release = move |_| {
            if let (Some(_), Some(wanted)) = (dragged.get(), passband.get()) {
                grip.send(live, &wanted);
            }
        };
        view! {
            <div
                class="scope-grip"
                class:notch=is_notch
                hidden=move || place().is_none()
                style:left=move || place().unwrap_or_default()
                on:pointerdown=grab
                on:pointermove=follow
                on:pointerup=release
                on:lostpointercapture=move |_| dragged.set(None)
            ></div>
        }
    };
    let in_tune = move || {
        sideband.get().map(
            |axis| view! { <div class="scope-in-tune" style:left=left(axis, axis.in_tune)></div> },
        )
    };
    view! {
        <div
            class="scope"
            role="img"
            aria-label=t!(
                "Spectrum and waterfall", "スペクトラムとウォーターフォール"
            )
        >
            <Scale />
            <div class="scope-picture">
                <canvas
                    node_ref=canvas
                    width=WIDTH
                    height=HEIGHT
                    on:click=move |event| tune(event.client_x())
                ></canvas>
                <div
                    class="scope-passband"
                    hidden=move || shade().is_none()
                    style=move || shade().unwrap_or_default()
                ></div>
                {in_tune}
                <CallMarks />
                {[Grip::Low, Grip::High, Grip::Notch].map(handle)}
            </div>
        </div>
    }
}
