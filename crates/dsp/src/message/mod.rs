//! The 77 bits of a message, and its text.

mod calls;
mod contests;
mod pack;
mod payload;
mod unpack;

pub use calls::CallBook;
pub use pack::pack;
pub use payload::{PAYLOAD_BITS, Payload};
pub use unpack::{Message, unpack};
