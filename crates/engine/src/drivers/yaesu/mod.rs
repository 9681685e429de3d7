//! Yaesu's CAT. All models share one channel record, in different widths, and differ in whether it
//! holds the whole channel.

mod multi_frame;
mod notes;
mod one_receiver;
mod record;
mod requests;
mod single_frame;
mod tagged;

pub use multi_frame::MultiFrame;
pub use one_receiver::WayBack;
pub use record::{Layout, MODES, TONE_MODES};
pub use single_frame::SingleFrame;
pub use tagged::{Tag, Tagged};
