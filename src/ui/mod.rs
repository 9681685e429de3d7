//! The Leptos views.

pub mod memories;
pub mod shell;
mod views;
pub mod widgets;

pub use shell::start;
