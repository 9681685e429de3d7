//! Yaesu's CAT. All models share one channel record, in different widths, and differ in whether it
//! holds the whole channel.

mod multi_frame;
mod notes;
mod record;
mod requests;
mod single_frame;

pub use multi_frame::MultiFrame;
pub use record::{Layout, MODES};
pub use single_frame::SingleFrame;
