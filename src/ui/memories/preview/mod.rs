//! The preview that every import shows.

mod columns;
mod dialog;
mod placement;
mod rows;
mod sources;

pub use dialog::PreviewDialog;
