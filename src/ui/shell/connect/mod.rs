//! From the first screen to a radio that answers, and back.

mod connected;
mod connector;
mod port_settings;
mod screen;
mod stored_line;
mod trouble;

pub use connected::Connected;
pub use connector::Connector;
pub use screen::ConnectScreen;
