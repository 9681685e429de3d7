//! What the views use of Leptos.
//!
//! Leptos is compiled anew for each type that a signal holds, and for each tag, attribute and
//! closure in a `view!`. The stand-ins here box these first, so that it is compiled once.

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
