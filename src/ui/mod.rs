//! The Leptos views.

pub mod inputs;
pub mod memories;
pub mod monitor;
pub mod panel;
mod prelude;
pub mod settings;
pub mod shell;
mod views;
pub mod widgets;

pub use shell::start;
