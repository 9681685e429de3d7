//! Actions, switches and choices.

use super::{Look, Parts};
use crate::ui::app::words;
use crate::ui::prelude::*;
use rigtab_engine::table::{Flag, Value};

fn class_of(parts: Parts, value: &Value) -> &'static str {
    if parts.control.applies(Flag::Transmits, value) {
        "key transmit"
    } else {
        "key"
    }
}

fn face_of(parts: Parts) -> String {
    parts
        .face
        .map_or_else(|| words(&parts.control.label), Into::into)
}

pub(super) fn action(parts: Parts) -> AnyView {
    html("button")
        .attr("class", class_of(parts, &Value::None))
        .attr("aria-label", parts.name())
        .attr("title", words(&parts.control.label))
        .attr("disabled", move || parts.is_disabled())
        .on(ev::click, move |_| parts.on_set.run(Value::None))
        .child(face_of(parts))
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
    html("button")
        .attr("role", "switch")
        .attr("class", class_of(parts, &Value::ON))
        .attr("aria-label", parts.name())
        .attr("title", words(&parts.control.label))
        .attr("aria-checked", move || is_on().to_string())
        .attr("disabled", move || parts.is_disabled())
        .on(ev::click, move |_| {
            parts.on_set.run(Value::switch(!untrack(is_on)))
        })
        .child(live(face))
        .into_any()
}

/// Keys have no room for a unit, which goes in their titles.
fn key_words(parts: Parts, value: &Value) -> String {
    match value.whole() {
        Some(hertz @ 1000..) if parts.control.unit == "Hz" && hertz % 1000 == 0 => {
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
                .control
                .can_read()
                .then(|| (parts.value.get().as_ref() == Some(&chosen)).to_string())
        };
        html("button")
            .attr("class", class_of(parts, value))
            .class_if("long", is_long(parts, value))
            .attr("title", value.number().map(|_| parts.words(value)))
            .attr("aria-pressed", is_pressed)
            .attr("disabled", move || parts.is_disabled())
            .on(ev::click, move |_| parts.on_set.run(wanted.clone()))
            .child(key_words(parts, value))
    };
    let keys = each(values.iter().map(key));
    let other = other_value(parts, values);
    html("div")
        .class("input-keys")
        .attr("role", "group")
        .attr("aria-label", parts.name())
        .child(keys)
        .child(
            html("span")
                .class("input-value")
                .child(live(move || other.get().unwrap_or_default())),
        )
        .into_any()
}

pub(super) fn list(parts: Parts, values: Vec<Value>) -> AnyView {
    let options = each(values.iter().map(|value| {
        html("option")
            .attr("value", value.to_string())
            .child(parts.words(value))
    }));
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
    html("select")
        .class("input-list")
        .attr("aria-label", parts.name())
        .attr("disabled", move || parts.is_disabled())
        .on(ev::change, choose)
        .prop("value", chosen)
        .child(
            html("option")
                .attr("value", "")
                .attr("hidden", true)
                .child(live(move || other.get().unwrap_or_else(|| "–".into()))),
        )
        .child(options)
        .into_any()
}
