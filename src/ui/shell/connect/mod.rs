//! From the first screen to a radio that answers, and back.

mod connector;
mod line;
mod screen;
mod trouble;

pub use connector::Connector;
pub use screen::{connect_screen, connected};
