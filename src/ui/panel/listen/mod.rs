//! Listen: the radio's audio as a waterfall, and the FT8 and FT4 in it.

mod card;
mod decodes;
mod decoding;
mod level;
mod overlay;
mod paint;
mod scope;
mod state;
mod trouble;

pub use card::{ListenCard, ListenKey};
pub use state::Listening;
