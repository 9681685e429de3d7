//! The loop that owns the link, against the six simulators.

mod desk;
mod polling;
mod sets;
mod sides;
mod stopping;
mod transmit;
