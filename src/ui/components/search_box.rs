//! A box that narrows a list as the operator types.

use leptos::prelude::*;

use super::fields::bind_value;

#[component]
pub fn SearchBox(
    /// For screen readers.
    label: &'static str,
    placeholder: &'static str,
    query: RwSignal<String>,
    #[prop(optional)] class: Option<&'static str>,
) -> impl IntoView {
    let input = NodeRef::new();
    bind_value(input, query.into());
    view! {
        <input
            type="search"
            node_ref=input
            class=class
            aria-label=label
            placeholder=placeholder
            on:input:target=move |event| query.set(event.target().value())
        />
    }
}
