//! FT8 and FT4, from audio to messages. Internal to Rigtab: it may change in any release.
//!
//! The protocol is that of Franke, Somerville and Taylor, "The FT4 and FT8 Communication
//! Protocols", QEX, July/August 2020. `docs/dev/decoder.md` tells how the decoder works.

mod code;
mod decoder;
pub mod demo;
pub mod message;
mod mode;
pub mod modulator;
#[cfg(not(target_arch = "wasm32"))]
pub mod reading;
pub mod receiver;
pub mod recording;

pub use decoder::{Decode, Decoder};
pub use mode::{Mode, RATE};
