//! One slot's audio to its messages.

mod demodulator;
mod passes;
mod search;
mod slot;
mod subtraction;
mod symbols;
mod verdict;

pub use passes::{Decode, Decoder};
