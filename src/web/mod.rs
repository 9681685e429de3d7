//! The browser's services, with no views in them.

pub mod clock;
pub mod database;
pub mod files;
pub mod host;
mod js;
pub mod local;
pub mod wake_lock;

pub use js::listen;
