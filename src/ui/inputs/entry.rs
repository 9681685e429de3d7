//! Typed values: text, dates, and numbers with a wide range.

use std::cell::RefCell;

use leptos::ev::KeyboardEvent;

use super::Parts;
use crate::t;
use crate::ui::app::words;
use crate::ui::prelude::*;
use rigtab_engine::table::{Flag, Input};

thread_local! {
    /// A row's name is here once for each box in which it has been edited.
    static DRAFTS: RefCell<Vec<&'static str>> = const { RefCell::new(Vec::new()) };
}

/// Whether a box shows, for this row, something typed that has not been set.
pub fn has_draft(name: &str) -> bool {
    DRAFTS.with_borrow(|names| names.contains(&name))
}

/// Lasts as long as the calling effect.
fn note_draft(name: &'static str) {
    DRAFTS.with_borrow_mut(|names| names.push(name));
    on_cleanup(move || {
        DRAFTS.with_borrow_mut(|names| {
            if let Some(index) = names.iter().position(|own| *own == name) {
                names.swap_remove(index);
            }
        });
    });
}

pub(super) fn entry(parts: Parts) -> AnyView {
    let control = parts.control;
    let element = NodeRef::<web_sys::HtmlInputElement>::new();
    let is_edited = RwSignal::new(false);
    let held = move || {
        parts
            .value
            .get()
            .map(|value| control.plain(&value))
            .unwrap_or_default()
    };
    // What is being typed is never replaced by what the radio reports.
    effect(move || {
        if let (Some(input), held, false) = (element.get(), held(), is_edited.get()) {
            input.set_value(&held);
            input.set_custom_validity("");
        }
    });
    effect(move || {
        if is_edited.get() {
            note_draft(control.name);
        }
    });
    let send = move || {
        let Some(input) = element.get_untracked() else {
            return;
        };
        match control.parse(&input.value()) {
            Ok(value) => {
                // Text for a row that cannot be read stays, to be sent again.
                is_edited.set(!control.can_read());
                parts.on_set.run(value);
            }
            Err(reason) => {
                input.set_custom_validity(&words(&reason));
                input.report_validity();
            }
        }
    };
    let edit = move |_| {
        is_edited.set(true);
        if let Some(input) = element.get_untracked() {
            input.set_custom_validity("");
        }
    };
    let press = move |event: KeyboardEvent| match event.key().as_str() {
        _ if event.is_composing() || event.repeat() => {}
        "Enter" => {
            // Or the same key would press a button in the question that may follow.
            event.prevent_default();
            send();
        }
        "Escape" if control.can_read() && is_edited.get_untracked() => {
            event.prevent_default();
            is_edited.set(false);
        }
        _ => {}
    };
    let example = match control.input() {
        Input::Composite { example } => Some(example),
        _ => None,
    };
    let (class, verb) = match control.has(Flag::Transmits) {
        true => ("key transmit", t!("Send", "送信")),
        false => ("key", t!("Set", "設定")),
    };
    html("div")
        .class("input-entry")
        .child(
            html("input")
                .node_ref(element)
                .attr("aria-label", parts.name())
                .attr("title", words(&control.allowed()))
                .attr("placeholder", example)
                .attr("autocomplete", "off")
                .attr("spellcheck", "false")
                .attr("disabled", move || parts.is_disabled())
                .on(ev::input, edit)
                .on(ev::keydown, press),
        )
        .child(
            html("span")
                .class("input-unit")
                .child(words(&control.unit_words())),
        )
        .child(
            html("button")
                .attr("class", class)
                .attr("aria-label", format!("{verb}: {}", words(&control.label)))
                .attr("disabled", move || parts.is_disabled())
                .attr("hidden", move || control.can_read() && !is_edited.get())
                .on(ev::click, move |_| send())
                .child(verb),
        )
        .into_any()
}
