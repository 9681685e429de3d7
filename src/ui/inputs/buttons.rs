//! Actions, switches and choices.

use super::{Look, Parts};
use crate::table::{Flag, Value};
use crate::ui::prelude::*;
use crate::ui::shell::words;

fn class_of(parts: Parts, value: &Value) -> &'static str {
    if parts.row.applies(Flag::Transmits, value) {
        "key transmit"
    } else {
        "key"
    }
}

fn face_of(parts: Parts) -> String {
    parts
        .face
        .map_or_else(|| words(&parts.row.label), Into::into)
}

pub(super) fn action(parts: Parts) -> AnyView {
    view! {
        <button class=class_of(parts, &Value::None) aria-label=parts.name() title=words(&parts.row.label)
            disabled=move || parts.is_disabled() on:click=move |_| parts.on_set.run(Value::None)>
            {face_of(parts)}
        </button>
    }
    .into_any()
}

pub(super) fn switch(parts: Parts) -> AnyView {
    let is_on = move || parts.value.get() == Some(Value::ON);
    let face = move || match parts.value.get() {
        Some(value) if value.is_unknown() && parts.look != Look::Plain => {
            format!("{} ?", face_of(parts))
        }
        _ if parts.look == Look::Plain => parts.value_words(),
        _ => face_of(parts),
    };
    view! {
        <button role="switch" class=class_of(parts, &Value::ON) aria-label=parts.name() title=words(&parts.row.label)
            aria-checked=move || is_on().to_string() disabled=move || parts.is_disabled()
            on:click=move |_| parts.on_set.run(Value::switch(!untrack(is_on)))>
            {live_text(face)}
        </button>
    }
    .into_any()
}

/// Keys have no room for a unit, which goes in their titles.
fn key_words(parts: Parts, value: &Value) -> String {
    match value.whole() {
        Some(hertz @ 1000..) if parts.row.unit == "Hz" && hertz % 1000 == 0 => {
            format!("{}k", hertz / 1000)
        }
        Some(_) => words(value),
        None => parts.words(value),
    }
}

/// Whether the value needs a key of double width, where keys are laid out in a grid.
pub(super) fn is_long(parts: Parts, value: &Value) -> bool {
    key_width(parts, value) > 5
}

/// In Latin letters. A Japanese character is as wide as two.
pub(super) fn key_width(parts: Parts, value: &Value) -> usize {
    key_words(parts, value)
        .chars()
        .map(|c| if c.is_ascii() { 1 } else { 2 })
        .sum()
}

/// The radio's value, if it is none of those that can be chosen.
fn other_value(parts: Parts, values: Vec<Value>) -> Memo<Option<String>> {
    Memo::new(move |_| {
        parts
            .value
            .get()
            .filter(|value| !values.contains(value))
            .map(|value| parts.words(&value))
    })
}

pub(super) fn keys(parts: Parts, values: Vec<Value>) -> AnyView {
    let key = |value: &Value| {
        let (chosen, wanted) = (value.clone(), value.clone());
        let is_pressed = move || {
            parts
                .row
                .can_read()
                .then(|| (parts.value.get().as_ref() == Some(&chosen)).to_string())
        };
        view! {
            <button class=class_of(parts, value) class:long=is_long(parts, value) title=value.number().map(|_| parts.words(value)) aria-pressed=is_pressed
                disabled=move || parts.is_disabled() on:click=move |_| parts.on_set.run(wanted.clone())>
                {key_words(parts, value)}
            </button>
        }
    };
    let keys = values.iter().map(key).collect_view();
    let other = other_value(parts, values);
    view! {
        <div class="input-keys" role="group" aria-label=parts.name()>
            {keys}
            <span class="input-value">{live_text(move || other.get().unwrap_or_default())}</span>
        </div>
    }
    .into_any()
}

pub(super) fn list(parts: Parts, values: Vec<Value>) -> AnyView {
    let options = values
        .iter()
        .map(|value| view! { <option value=value.to_string()>{parts.words(value)}</option> })
        .collect_view();
    let other = other_value(parts, values.clone());
    let chosen = move || match (parts.value.get(), other.get()) {
        (Some(value), None) => value.to_string(),
        _ => String::new(),
    };
    let choose = move |event: web_sys::Event| {
        let select: web_sys::HtmlSelectElement = event_target(&event);
        if let Some(value) = values
            .iter()
            .find(|value| value.to_string() == select.value())
        {
            parts.on_set.run(value.clone());
        }
        select.set_value(&untrack(chosen));
    };
    view! {
        <select class="input-list" aria-label=parts.name() disabled=move || parts.is_disabled() on:change=choose prop:value=chosen>
            <option value="" hidden>{live_text(move || other.get().unwrap_or_else(|| "–".into()))}</option>
            {options}
        </select>
    }
    .into_any()
}
