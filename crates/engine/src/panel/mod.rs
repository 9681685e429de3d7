//! The arithmetic of a front panel: bands, steps, meters and passbands.

pub mod audio;
pub mod passband;
pub mod reshape;
pub mod retune;
pub mod scale;
pub mod sides;
pub mod tuning;
pub mod vfo;
