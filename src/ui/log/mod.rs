//! The Log tab: the station, and its contacts to search, edit, import and export.

mod editor;
mod files;
mod list;
mod station;
mod tab;

pub use tab::LogTab;
