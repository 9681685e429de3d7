//! The input in the grid's active cell, which is where the keyboard's focus rests.

use crate::web::focus::{focus, focus_soon};

pub const EDITOR_ID: &str = "active-cell";
/// The element that describes the active cell.
pub const NOTES_ID: &str = "cell-notes";

pub fn focus_cell() {
    focus(EDITOR_ID);
}

/// For when what has the focus is about to go, so that it is not left nowhere.
pub fn catch_focus() {
    focus_soon(EDITOR_ID);
}
