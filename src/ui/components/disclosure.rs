//! A part of the page that is folded away.

use leptos::prelude::*;

/// The children exist only while it is open, so they cost nothing, and poll nothing, until then.
#[component]
pub fn Disclosure(
    #[prop(into)] summary: String,
    /// At first.
    #[prop(optional)]
    open: bool,
    children: ChildrenFn,
) -> impl IntoView {
    let is_open = RwSignal::new(open);
    view! {
        <details
            open=open
            on:toggle:target=move |event| is_open.set(event.target().has_attribute("open"))
        >
            <summary>{summary}</summary>
            <Show when=move || is_open.get()>{children()}</Show>
        </details>
    }
}
