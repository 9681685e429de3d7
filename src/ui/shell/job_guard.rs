//! While a job runs, the computer stays awake and the page asks before it closes. It asks while
//! the radio is keyed too.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsCast;

use super::App;
use crate::panel::Session;
use crate::ui::prelude::*;
use crate::web::listen;
use crate::web::wake_lock::WakeLock;

/// Marks a job as running until it is dropped. [`App::start_job`] makes one.
#[must_use]
pub struct JobGuard(App);

impl App {
    /// Hold this for as long as a job has the radio. Disconnecting and updating wait for it.
    pub fn start_job(self) -> JobGuard {
        self.withdraw_outages();
        self.jobs.update(|jobs| *jobs += 1);
        JobGuard(self)
    }

    /// Whether any job is running. Tracked.
    pub fn is_busy(self) -> bool {
        self.jobs.get() > 0
    }
}

impl Drop for JobGuard {
    fn drop(&mut self) {
        self.0.jobs.update(|jobs| *jobs -= 1);
    }
}

pub fn guard_jobs(app: App) {
    let is_busy = move || app.jobs.get_untracked() > 0;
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
    effect(move || {
        app.jobs.track();
        renew();
    });
}
