//! The Leptos views. The shell shows the tabs; the tabs use `components` and `app`, and never
//! each other.

pub mod app;
pub mod components;
pub mod log;
pub mod memories;
pub mod monitor;
pub mod panel;
pub mod settings;
mod shell;

pub use shell::start;
