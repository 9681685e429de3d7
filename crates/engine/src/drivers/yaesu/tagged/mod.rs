//! Yaesus whose channels have a name in `MT`, and a tone that only `CN` reaches, on the recalled
//! channel.
//!
//! A record is `MR` and `MT` as the model reads them and, if the tone mode uses one, `CN`. Their
//! channel and source columns tell of what the radio has selected, so they are put right first.

mod descriptor;
mod frames;
mod procedures;
mod recalled;
mod record;

pub use descriptor::{Tag, Tagged};
