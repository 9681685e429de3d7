//! While a job runs, the computer stays awake and the page asks before it closes. It asks while
//! the radio is keyed too.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::session::Session;
use wasm_bindgen::JsCast;

use crate::ui::app::App;
use crate::web::listen;
use crate::web::wake_lock::WakeLock;

pub fn guard_jobs(app: App) {
    let is_busy = move || untrack(|| app.is_busy());
    listen(&window(), "beforeunload", move |event| {
        let keyed = app
            .session
            .get_untracked()
            .filter(|session| session.status().is_keyed);
        // A closing page can lose its last write. The question keeps it alive for the unkey.
        keyed.iter().for_each(Session::release);
        if is_busy() || keyed.is_some() {
            event.prevent_default();
            // Chrome before 119 asks only when this is set.
            event
                .unchecked_ref::<web_sys::BeforeUnloadEvent>()
                .set_return_value("busy");
        }
    });

    let held = Rc::new(RefCell::new(None));
    let renew = move || {
        let held = held.clone();
        spawn_local(async move {
            let lock = if is_busy() {
                WakeLock::request().await
            } else {
                None
            };
            held.replace(lock.filter(|_| is_busy()));
        });
    };
    // The browser takes the lock back whenever the page is hidden.
    let on_return = renew.clone();
    listen(&document(), "visibilitychange", move |_| on_return());
    Effect::new(move || {
        app.is_busy();
        renew();
    });
}
