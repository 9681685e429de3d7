//! The loop that owns the link, against the six simulators.

mod desk;
mod polling;
mod sets;
mod sides;
mod stopping;
#[expect(dead_code, reason = "the helpers for memory jobs are not needed here")]
#[path = "../support/mod.rs"]
mod support;
mod transmit;
