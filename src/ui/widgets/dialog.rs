//! A modal dialog.

use leptos::html;

use crate::ui::prelude::*;

/// Open for as long as it is mounted. Put its buttons last, in a `<div class="actions">`, and
/// `autofocus` on what should have the focus first.
#[component]
pub fn Dialog(
    #[prop(into)] title: String,
    /// Escape was pressed. The dialog stays until the caller unmounts it.
    #[prop(into)]
    on_close: Callback<()>,
    /// For tables.
    #[prop(optional)]
    wide: bool,
    children: Children,
) -> impl IntoView {
    let element = NodeRef::<html::Dialog>::new();
    let open = move || {
        if let Some(dialog) = element
            .try_get_untracked()
            .flatten()
            .filter(|it| it.is_connected() && !it.open())
        {
            dialog.show_modal().ok();
        }
    };
    effect(move || {
        element.track();
        open();
    });
    // Closing it, unlike removing it, gives the focus back.
    on_cleanup(move || {
        if let Some(dialog) = element.try_get_untracked().flatten() {
            dialog.close();
        }
    });
    let cancel = move |event: web_sys::Event| {
        // A dismissed file picker inside the dialog sends the same event.
        if event.target() == event.current_target() {
            event.prevent_default();
            on_close.run(());
        }
    };
    // Browsers close on a second Escape whatever the page says, hence the reopening.
    view! {
        <dialog node_ref=element class:wide=wide aria-label=title.clone() on:cancel=cancel on:close=move |_| open()>
            <h2>{title.clone()}</h2>
            {children()}
        </dialog>
    }
}
