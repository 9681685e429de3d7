//! The preview that every import shows.

mod columns;
mod dialog;
mod fault;
mod names;
mod placement;
mod route;
mod sources;

pub use dialog::PreviewDialog;
