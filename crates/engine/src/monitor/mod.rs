//! The traffic on the wire in words: decoding, a bounded history, and the log file.

mod decoder;
mod history;
mod log;
mod meaning;
mod memory;
mod replay;

pub use decoder::{Decoder, Kind, Line, Typed};
pub use history::{Filter, History};
pub use log::Log;
pub use replay::Replay;
