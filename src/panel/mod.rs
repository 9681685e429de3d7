//! The loop that owns the link: live values, the choice of what to poll, and transmit safety.
//! The public modules hold the arithmetic of the Panel view.

mod engine;
mod live;
pub mod passband;
mod polls;
mod push;
mod raw;
pub mod retune;
pub mod scale;
mod session;
pub mod sides;
mod state;
mod transmit;
pub mod tuning;
pub mod vfo;
mod wishes;

pub use engine::is_about_being_keyed;
pub use live::Shown;
pub use session::{Consent, Declined, Ending, Session};
pub use state::{Event, Status};
pub use transmit::{TIME_LIMITS, TransmitReview, USUAL_TIME_LIMIT};
