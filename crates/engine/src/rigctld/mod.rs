//! Hamlib's rigctld protocol, served from a [`Session`](crate::session::Session) to several
//! programs at once. The host brings the sockets and the clock.

mod caps;
mod command;
mod error;
mod keying;
mod levels;
mod lines;
mod modes;
mod obey;
pub mod relay;
mod rig;
mod server;
mod tuning;
mod visits;

pub use lines::LONGEST_LINE;
pub use server::{ClientStatus, MOST_CLIENTS, Report, Server};

pub const USUAL_PORT: u16 = 4532;
