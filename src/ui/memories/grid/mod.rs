//! The grid. It draws straight into the document: focus must move in step with the cursor, and only
//! the rows in sight may cost anything.

mod component;
mod dom;
mod editor;
mod events;
mod paint;
mod row;
mod surface;

pub use component::ChannelGrid;
