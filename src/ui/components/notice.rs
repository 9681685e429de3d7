//! Words that should not be missed.

use leptos::prelude::*;
use rigtab_engine::text::Message;

use crate::ui::app::{NoticeKind, words};

#[component]
pub fn Notice(
    kind: NoticeKind,
    /// Whether screen readers announce it, as they always do an error.
    #[prop(optional)]
    announce: bool,
    children: Children,
) -> impl IntoView {
    let class = match kind {
        NoticeKind::Info => "notice info",
        NoticeKind::Warning => "notice warning",
        NoticeKind::Error => "notice error",
    };
    let role = (announce || kind == NoticeKind::Error).then_some("alert");
    view! {
        <div class=class role=role>
            {children()}
        </div>
    }
}

/// Hidden while it is empty.
#[component]
pub fn MessageList(
    #[prop(into)] items: Signal<Vec<Message>>,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let item = |message: &Message| view! { <li>{words(message)}</li> };
    view! {
        <ul class=class hidden=move || items.read().is_empty()>
            {move || items.read().iter().map(item).collect_view()}
        </ul>
    }
}
