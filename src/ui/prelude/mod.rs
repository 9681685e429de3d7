//! Leptos's prelude, with lighter stand-ins for its most generic parts.
//!
//! Leptos is compiled anew for each type that a signal holds and for each closure in a view, which
//! would add a fifth to the page. The stand-ins box these first, so that it is compiled once.

mod memo;
mod signal;
mod tasks;
mod views;

pub use leptos::prelude::*;

pub use memo::Memo;
pub use signal::RwSignal;
pub use tasks::{effect, spawn_local};
pub use views::{keyed, live, live_text, only_while, remount};
