//! The tables and the engine against the strict simulators, for every model.

mod bench;
mod every_row;
mod safety;
mod sweeps;
mod vectors;
