//! The table of channels in the preview and in the review.

mod frame;
mod model;
mod row;
mod tools;

pub use frame::ChannelTable;
pub use model::Subject;
