//! Presets: chosen controls and menu items, set in one press. `docs/panel.md` describes them.

mod apply;
mod preset;
mod setup;

pub use apply::{Applied, apply, capture};
pub use preset::{Preset, offered};
pub use setup::Setup;
