//! One of several values: side by side as keys, or in a list.

use leptos::prelude::*;
use rigtab_engine::table::Value;
use web_sys::HtmlSelectElement;

use super::field::Field;
use crate::ui::app::words;

/// Keys have no room for a unit, which goes in their titles.
fn key_words(field: Field, value: &Value) -> String {
    match value.whole() {
        Some(hertz @ 1000..) if field.control.unit == "Hz" && hertz % 1000 == 0 => {
            format!("{}k", hertz / 1000)
        }
        Some(_) => words(value),
        None => field.words(value),
    }
}

/// In Latin letters. A Japanese character is as wide as two.
pub fn key_width(field: Field, value: &Value) -> usize {
    key_words(field, value)
        .chars()
        .map(|c| if c.is_ascii() { 1 } else { 2 })
        .sum()
}

/// Whether the value needs a key of double width, where keys are laid out in a grid.
pub fn is_long(field: Field, value: &Value) -> bool {
    key_width(field, value) > 5
}

/// The radio's value, if it is none of those that can be chosen.
fn other_value(field: Field, values: Vec<Value>) -> Memo<Option<String>> {
    Memo::new(move |_| {
        let other = field.value.get().filter(|value| !values.contains(value))?;
        Some(field.words(&other))
    })
}

#[component]
pub fn ChoiceKeys(field: Field, values: Vec<Value>) -> impl IntoView {
    let other = other_value(field, values.clone());
    view! {
        <div class="input-keys" role="group" aria-label=field.accessible_name()>
            {values.into_iter().map(|value| view! { <ChoiceKey field value /> }).collect_view()}
            <span class="input-value">{other}</span>
        </div>
    }
}

#[component]
fn ChoiceKey(field: Field, value: Value) -> impl IntoView {
    let (own, wanted) = (Some(value.clone()), value.clone());
    let is_pressed = move || {
        field
            .control
            .can_read()
            .then(|| (field.value.get() == own).to_string())
    };
    view! {
        <button
            class="key"
            class:transmit=field.transmits(&value)
            class:long=is_long(field, &value)
            title=value.number().map(|_| field.words(&value))
            aria-pressed=is_pressed
            disabled=field.disabled
            on:click=move |_| field.on_set.run(wanted.clone())
        >
            {key_words(field, &value)}
        </button>
    }
}

#[component]
pub fn ChoiceList(field: Field, values: Vec<Value>) -> impl IntoView {
    let option =
        |value: &Value| view! { <option value=value.to_string()>{field.words(value)}</option> };
    let options = values.iter().map(option).collect_view();
    let other = other_value(field, values.clone());
    let chosen = move || match (field.value.get(), other.get()) {
        (Some(value), None) => value.to_string(),
        _ => String::new(),
    };
    let choose = move |select: HtmlSelectElement| {
        if let Some(value) = values
            .iter()
            .find(|value| value.to_string() == select.value())
        {
            field.on_set.run(value.clone());
        }
        select.set_value(&chosen());
    };
    view! {
        <select
            class="input-list"
            aria-label=field.accessible_name()
            disabled=field.disabled
            prop:value=chosen
            on:change:target=move |event| choose(event.target())
        >
            <option value="" hidden>
                {move || other.get().unwrap_or_else(|| "–".into())}
            </option>
            {options}
        </select>
    }
}
