//! Labelled form controls. With the class `bare`, the label is for screen readers only.

use leptos::html::Input;
use leptos::prelude::*;

#[component]
pub fn Labelled(
    #[prop(into)] label: TextProp,
    #[prop(optional)] class: &'static str,
    children: Children,
) -> impl IntoView {
    view! {
        <label class=class>
            <span>{move || label.get()}</span>
            {children()}
        </label>
    }
}

#[component]
pub fn Checkbox(
    #[prop(into)] label: TextProp,
    #[prop(into)] checked: Signal<bool>,
    #[prop(into)] on_change: Callback<bool>,
    #[prop(optional, into)] disabled: Signal<bool>,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    view! {
        <Labelled label class>
            <input
                type="checkbox"
                disabled=disabled
                prop:checked=checked
                on:change:target=move |event| on_change.run(event.target().checked())
            />
        </Labelled>
    }
}

#[component]
pub fn Select(
    #[prop(into)] label: TextProp,
    #[prop(into)] options: Signal<Vec<String>>,
    /// An index into `options`, which is also what `on_select` is given.
    #[prop(into)]
    selected: Signal<usize>,
    #[prop(into)] on_select: Callback<usize>,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let option = move |(index, text): (usize, String)| {
        view! { <option prop:selected=move || selected.get() == index>{text}</option> }
    };
    let name = label.clone();
    view! {
        <Labelled label class>
            <select
                aria-label=move || name.get()
                on:change:target=move |event| {
                    on_select.run(event.target().selected_index().max(0) as usize)
                }
            >
                {move || options.get().into_iter().enumerate().map(option).collect_view()}
            </select>
        </Labelled>
    }
}

#[component]
pub fn TextBox(
    #[prop(into)] label: TextProp,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_input: Callback<String>,
    #[prop(optional, into)] placeholder: Signal<&'static str>,
    #[prop(optional, into)] invalid: Signal<bool>,
    #[prop(optional)] class: &'static str,
) -> impl IntoView {
    let input = NodeRef::new();
    bind_value(input, value);
    view! {
        <Labelled label class>
            <input
                type="text"
                node_ref=input
                autocomplete="off"
                spellcheck="false"
                placeholder=placeholder
                aria-invalid=move || invalid.get().then_some("true")
                on:input:target=move |event| on_input.run(event.target().value())
            />
        </Labelled>
    }
}

/// `prop:value`, but an unchanged value is not set again: that would end an IME's composition.
pub fn bind_value(input: NodeRef<Input>, value: Signal<String>) {
    Effect::new(move || {
        let value = value.get();
        if let Some(input) = input.get().filter(|input| input.value() != value) {
            input.set_value(&value);
        }
    });
}
