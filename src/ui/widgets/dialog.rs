//! A modal dialog.

use web_sys::HtmlDialogElement;

use crate::ui::prelude::*;

/// Open for as long as it is mounted. Put its buttons last, in a `div` of the class `actions`, and
/// `autofocus` on what should have the focus first. The class `wide` makes room for tables.
///
/// Escape calls `on_close`, and the dialog stays until the caller unmounts it.
pub fn modal(title: &str, on_close: impl Fn() + 'static) -> Element {
    draw(title, Box::new(on_close))
}

/// The part of a long dialog that scrolls, so that the buttons are always in sight.
pub fn dialog_body(title: &str, body: AnyView) -> Element {
    html("div")
        .class("dialog-body")
        .attr("role", "group")
        .attr("aria-label", title)
        .attr("tabindex", "0")
        .child(body)
}

fn draw(title: &str, on_close: Box<dyn Fn()>) -> Element {
    let element = NodeRef::<HtmlDialogElement>::new();
    let open = |dialog: Option<HtmlDialogElement>| {
        if let Some(dialog) = dialog.filter(|it| it.is_connected() && !it.open()) {
            dialog.show_modal().ok();
        }
    };
    effect(move || open(element.get()));
    // Closing it, unlike removing it, gives the focus back.
    on_cleanup(move || {
        if let Some(dialog) = element.get_untracked() {
            dialog.close();
        }
    });
    let cancel = move |event: web_sys::Event| {
        // A dismissed file picker inside the dialog sends the same event.
        if event.target() == event.current_target() {
            event.prevent_default();
            on_close();
        }
    };
    html("dialog")
        .node_ref(element)
        .attr("aria-label", title)
        .on(ev::Custom::new("cancel"), cancel)
        // Browsers close on a second Escape whatever the page says.
        .on(ev::close, move |_| open(element.get_untracked()))
        .child(html("h2").child(title))
}
