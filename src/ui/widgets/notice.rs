//! A box of words that should not be missed.

use crate::ui::prelude::*;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Info,
    Warning,
    Error,
}

#[component]
pub fn Notice(
    kind: Kind,
    /// Has screen readers announce it, as they always do an error.
    #[prop(optional)]
    announce: bool,
    children: Children,
) -> impl IntoView {
    let class = match kind {
        Kind::Info => "notice info",
        Kind::Warning => "notice warning",
        Kind::Error => "notice error",
    };
    let role = (announce || kind == Kind::Error).then_some("alert");
    view! { <div class=class role=role>{children()}</div> }
}
