//! Actions and switches.

use leptos::prelude::*;
use rigtab_engine::table::Value;

use super::field::{Field, Look};

#[component]
pub fn ActionKey(field: Field) -> impl IntoView {
    view! {
        <button
            class="key"
            class:transmit=field.transmits(&Value::None)
            aria-label=field.accessible_name()
            title=field.label()
            disabled=field.disabled
            on:click=move |_| field.on_set.run(Value::None)
        >
            {field.face_words()}
        </button>
    }
}

#[component]
pub fn Switch(field: Field) -> impl IntoView {
    let is_on = move || field.value.get() == Some(Value::ON);
    let face = move || match field.value.get() {
        _ if field.look == Look::Plain => field.value_words(),
        Some(value) if value.is_unknown() => format!("{} ?", field.face_words()),
        _ => field.face_words(),
    };
    view! {
        <button
            role="switch"
            class="key"
            class:transmit=field.transmits(&Value::ON)
            aria-label=field.accessible_name()
            title=field.label()
            aria-checked=move || is_on().to_string()
            disabled=field.disabled
            on:click=move |_| field.on_set.run(Value::switch(!is_on()))
        >
            {face}
        </button>
    }
}
