//! The loop that owns the link: live values, the choice of what to poll, and transmit safety.

mod engine;
mod live;
mod polls;
mod push;
mod raw;
mod session;
mod state;
mod transmit;
mod wishes;

pub use live::Shown;
pub use session::{Consent, Declined, Ending, Session};
pub use state::{Event, Status};
pub use transmit::{TIME_LIMITS, TransmitReview, USUAL_TIME_LIMIT};
