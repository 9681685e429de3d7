//! The error-correcting code: 77 bits, a 14-bit CRC and 83 bits of parity.

mod belief;
mod checks;
mod ordered;
mod word;

pub use belief::propagate;
pub use checks::{encode, payload_of};
pub use ordered::nearest;
pub use word::{BITS, Odds, Word};
