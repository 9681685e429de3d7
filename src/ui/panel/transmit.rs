//! The transmit switch, PTT, and unkeying when nobody is attending. The session enforces the rest.

use std::cell::Cell;
use std::time::Duration;

use leptos::ev::{KeyboardEvent, PointerEvent};
use wasm_bindgen::prelude::*;

use super::live::{self, Panel};
use super::{control, tuning};
use crate::t;
use crate::ui::app::App;
use crate::ui::components::Look;
use crate::ui::prelude::*;
use crate::web::listen;
use rigtab_engine::session::Session;
use rigtab_engine::table::Value;
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};

const TIME_LIMITS: [u64; 8] = [10, 30, 60, 120, 180, 300, 600, 1800];

thread_local! {
    static IS_HELD: Cell<bool> = const { Cell::new(false) };
}

fn with_session(act: fn(&Session)) {
    live::session().iter().for_each(act);
}

pub fn hold() {
    if !IS_HELD.replace(true) {
        live::set("ptt", Value::ON);
    }
}

pub fn let_go() {
    if IS_HELD.replace(false) {
        with_session(Session::release);
    }
}

/// A browser that fills in a form sends key events that have no key.
pub fn key_of(event: &KeyboardEvent) -> String {
    if event.is_instance_of::<KeyboardEvent>() {
        event.key()
    } else {
        String::new()
    }
}

/// These hold on every tab.
pub fn unkey_when_unattended() {
    let unkey = |_| {
        IS_HELD.set(false);
        with_session(Session::release);
    };
    listen(&window(), "blur", unkey);
    listen(&window(), "pagehide", unkey);
    listen(&document(), "visibilitychange", unkey);
    let on_key = Closure::<dyn Fn(KeyboardEvent)>::new(|event: KeyboardEvent| {
        match (event.type_().as_str(), key_of(&event).as_str()) {
            ("keydown", "Escape") => {
                let status = Panel::get().status.get_untracked();
                // Until transmit is enabled, a transmission is somebody else's, and Escape only closes things.
                with_session(if status.is_transmit_enabled && status.is_transmitting {
                    Session::stop
                } else {
                    Session::release
                });
            }
            ("keyup", " " | "Enter") => let_go(),
            _ => {}
        }
    })
    .into_js_value();
    for event in ["keydown", "keyup"] {
        // On the way down, so that no view can keep the key from us.
        window()
            .add_event_listener_with_callback_and_bool(event, on_key.unchecked_ref(), true)
            .ok();
    }
}

fn limit_words(seconds: u64) -> String {
    match seconds {
        ..60 => t!("{seconds} s", "{seconds} 秒", seconds),
        _ => t!("{minutes} min", "{minutes} 分", minutes = seconds / 60),
    }
}

async fn enable(session: Session) {
    let review = session.review_transmit().await;
    let rule = message!(
        "PTT, tune, the keyer and voice memories will key the radio until you disconnect. Escape, leaving this window and a limit of {limit} each unkey it.",
        "切断するまで、PTT、チューン、キーヤー、ボイスメモリーで送信できるようになります。Esc キー、ウィンドウの切り替え、{limit}の時間制限で送信は止まります。",
        limit = limit_words(session.status().time_limit.as_secs()),
    );
    let body = Message::join(
        [&rule].into_iter().chain(review.warnings()),
        text!("\n\n", "\n\n"),
    );
    if App::get()
        .confirm(
            text!("Enable transmit?", "送信を許可しますか"),
            body,
            text!("Enable", "許可する"),
        )
        .await
    {
        session.enable_transmit(review);
        App::get().say(text!(
            "Transmit is enabled. Escape unkeys.",
            "送信を許可しました。Esc キーで送信を止められます。"
        ));
    }
}

/// For the header, so that a transmission shows and can be stopped on every tab.
pub fn transmit_bar() -> Element {
    let status = Panel::get().status;
    let is_on_air = Memo::new(move |_| status.read().is_transmitting || status.read().is_keyed);
    let toggle = move |_| match live::session() {
        Some(session) if session.status().is_transmit_enabled => {
            session.disable_transmit();
            App::get().say(text!(
                "Transmit is no longer enabled.",
                "送信の許可を取り消しました。"
            ));
        }
        Some(session) => spawn_local(enable(session)),
        None => {}
    };
    html("div")
        .class("transmit-bar")
        .attr("hidden", || App::get().session().is_none())
        .child(
            html("button")
                .class("key on-air")
                .attr("hidden", move || !is_on_air.get())
                .on(ev::click, |_| with_session(Session::stop))
                .child(t!("Stop transmitting", "送信を停止")),
        )
        .child(
            html("button")
                .attr("role", "switch")
                .class("key transmit-switch")
                .attr("aria-checked", move || {
                    status.get().is_transmit_enabled.to_string()
                })
                .on(ev::click, toggle)
                .child(t!("Enable transmit", "送信を許可")),
        )
}

pub fn ptt() -> AnyView {
    let status = Panel::get().status;
    on_cleanup(let_go);
    let grab = |event: PointerEvent| {
        if event.button() == 0 {
            event_target::<web_sys::Element>(&event)
                .set_pointer_capture(event.pointer_id())
                .ok();
            hold();
        }
    };
    let press = |event: KeyboardEvent| {
        if matches!(event.key().as_str(), " " | "Enter") {
            event.prevent_default();
            // After Escape or the time limit, a key that is still down must not key again.
            if !event.repeat() {
                hold();
            }
        }
    };
    html("button")
        .class("ptt transmit")
        .attr("aria-pressed", move || {
            status.get().is_transmitting.to_string()
        })
        .on(ev::pointerdown, grab)
        .on(ev::pointerup, |_| let_go())
        .on(ev::lostpointercapture, |_| let_go())
        .on(ev::keydown, press)
        .on(ev::blur, |_| let_go())
        .on(ev::contextmenu, |event| event.prevent_default())
        .child("PTT ")
        .child(html("small").child(t!("hold to talk", "押して送信")))
        .into_any()
}

pub fn ptt_row() -> AnyView {
    control::keys(vec![ptt(), control::input("tune", Look::Live)])
}

pub fn time_limit() -> AnyView {
    let label = t!("Time limit", "時間制限");
    let seconds = || Panel::get().time_limit.get().as_secs();
    let list = tuning::number_list(label, &TIME_LIMITS, limit_words, seconds, |seconds| {
        Panel::get().time_limit.set(Duration::from_secs(seconds))
    });
    control::line("", control::label(label.into(), None), list)
}
