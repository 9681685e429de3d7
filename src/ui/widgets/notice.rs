//! A box of words that should not be missed.

use crate::ui::prelude::*;

use super::Kind;

/// With `announce`, screen readers announce it, as they always do an error.
pub fn notice_box(kind: Kind, announce: bool) -> Element {
    let class = match kind {
        Kind::Info => "notice info",
        Kind::Warning => "notice warning",
        Kind::Error => "notice error",
    };
    let role = (announce || kind == Kind::Error).then_some("alert");
    html("div").class(class).attr("role", role)
}
