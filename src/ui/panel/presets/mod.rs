//! The drawer of presets and pinned controls.

mod keys;
mod maker;
mod manager;
mod shelf;

pub use keys::PresetKeys;
pub use maker::PresetMaker;
pub use manager::PresetManager;
pub use shelf::{Shelf, use_shelf};
