//! What the views use of Leptos.
//!
//! Leptos is compiled anew for each type that a signal holds, and for each tag, attribute and
//! closure in a `view!`. The stand-ins here box these first, so that it is compiled once.

#![allow(dead_code, unused_imports)]

mod browser_only;
mod child;
mod element;
mod keyed;
mod memo;
mod node_ref;
mod render;
mod signal;
mod tasks;
mod views;

pub use leptos::ev;
pub use leptos::prelude::{
    AnyView, ArcTrigger, Callable, Callback, Notify, Track, document, event_target,
    event_target_checked, event_target_value, mount_to_body, on_cleanup, request_animation_frame,
    set_interval_with_handle, untrack, window,
};

use browser_only::browser_only;
pub use child::{Child, each, nothing};
pub use element::{Element, html, svg};
pub use memo::Memo;
pub use node_ref::NodeRef;
pub use signal::RwSignal;
pub use tasks::{after_drawing, effect, spawn_local};
pub use views::{keyed, live, only_while, remount};

pub use leptos::prelude::{
    Get as _, GetUntracked as _, Read as _, ReadUntracked as _, Set as _, Write as _,
};

use crate::ui::app::App;

thread_local! {
    static APP: std::cell::Cell<Option<App>> = const { std::cell::Cell::new(None) };
}

pub fn keep_app(app: App) {
    APP.set(Some(app));
}

impl App {
    pub fn get() -> Self {
        wasm_bindgen::UnwrapThrowExt::unwrap_throw(APP.get())
    }

    pub fn session(self) -> Option<rigtab_engine::session::Session> {
        self.session.get()
    }
}
