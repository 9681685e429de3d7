//! What the panel's dialogs have in common.

use leptos::prelude::*;

use super::state::use_panel;
use crate::t;
use crate::ui::components::{Actions, Button, Dialog};

#[component]
pub fn PanelDialog(
    title: &'static str,
    #[prop(optional)] wide: bool,
    children: Children,
) -> impl IntoView {
    let panel = use_panel();
    let close = move || panel.close_dialog();
    view! {
        <Dialog title wide on_close=close>
            {children()}
            <Actions>
                <Button on_press=close>{t!("Close", "閉じる")}</Button>
            </Actions>
        </Dialog>
    }
}

#[component]
pub fn SearchBox(label: &'static str, query: RwSignal<String>) -> impl IntoView {
    view! {
        <input
            type="search"
            autofocus
            aria-label=label
            placeholder=label
            on:input:target=move |event| query.set(event.target().value())
        />
    }
}

/// Whether every word of the query is in the text.
pub fn matches(query: &str, text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    query
        .to_ascii_lowercase()
        .split_whitespace()
        .all(|word| text.contains(word))
}
