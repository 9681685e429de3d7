//! Modal dialogs.

use leptos::prelude::*;
use leptos::{ev, html};

/// Open for as long as it is mounted. Put [`Actions`] last, and `autofocus` on what should have
/// the focus first.
#[component]
pub fn Dialog(
    #[prop(into)] title: String,
    /// Called on Escape. The dialog stays until the caller unmounts it.
    #[prop(into)]
    on_close: Callback<()>,
    /// Makes room for tables.
    #[prop(optional)]
    wide: bool,
    children: Children,
) -> impl IntoView {
    let element = NodeRef::<html::Dialog>::new();
    let open = |dialog: Option<web_sys::HtmlDialogElement>| {
        if let Some(dialog) = dialog.filter(|it| it.is_connected() && !it.open()) {
            dialog.show_modal().ok();
        }
    };
    Effect::new(move || open(element.get()));
    // Closing it, unlike removing it, gives the focus back.
    on_cleanup(move || {
        if let Some(dialog) = element.try_get_untracked().flatten() {
            dialog.close();
        }
    });
    let cancel = move |event: ev::Event| {
        // A dismissed file picker inside the dialog sends the same event.
        if event.target() == event.current_target() {
            event.prevent_default();
            on_close.run(());
        }
    };
    // Browsers close on a second Escape whatever the page says.
    let reopen = move |_| open(element.try_get_untracked().flatten());
    let label = title.clone();
    view! {
        <dialog node_ref=element class:wide=wide aria-label=label on:cancel=cancel on:close=reopen>
            <h2>{title}</h2>
            {children()}
        </dialog>
    }
}

/// The part of a long dialog that scrolls, so that the buttons are always in sight.
#[component]
pub fn DialogBody(#[prop(into)] label: String, children: Children) -> impl IntoView {
    view! {
        <div class="dialog-body" role="group" aria-label=label tabindex="0">
            {children()}
        </div>
    }
}

/// A dialog's row of buttons.
#[component]
pub fn Actions(children: Children) -> impl IntoView {
    view! { <div class="actions">{children()}</div> }
}
