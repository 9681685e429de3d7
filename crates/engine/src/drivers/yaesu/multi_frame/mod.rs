//! Yaesus on which `MR` and `MW` carry only a part of a channel: the name and the split have
//! commands of their own, and the tone is reached only through a receiver. The reports that the
//! comments cite are from owners of the FTX-1.
//!
//! A record is `MR`, `MT`, `MZ` and, if the tone mode uses one, `CN`.

mod descriptor;
mod procedures;
mod put_back;
mod receivers;
mod record;
mod vfo;

pub use descriptor::MultiFrame;
