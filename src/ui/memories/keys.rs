//! The keys that work wherever the focus is in the view, as after a click on the toolbar.

use leptos::ev;
use leptos::prelude::*;
use rigtab_engine::sheet::Sheet;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, KeyboardEvent};

use super::card;
use super::state::State;
use crate::ui::app::Tab;

/// Where undo belongs to the text that is being typed.
const TEXT_BOXES: &str = "textarea, input[type=text]:not(.grid input), input.editing";

fn find(selector: &str) -> Option<Element> {
    document().query_selector(selector).ok().flatten()
}

fn is_in_front(state: State) -> bool {
    state.app.tab.get_untracked() == Tab::Memories && find("dialog[open]").is_none()
}

fn has_card(state: State) -> bool {
    is_in_front(state) && !state.sheet.read_untracked().shown_rows().is_empty()
}

pub fn listen_for_keys(state: State) {
    window_event_listener(ev::keydown, move |event| {
        // A browser that fills a form in sends this event without a key.
        if !event.is_instance_of::<KeyboardEvent>() {
            return;
        }
        let is_command = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
        if is_command && is_in_front(state) && command(state, &event) {
            event.prevent_default();
        }
    });
    // For the browser's own Print command.
    window_event_listener(ev::beforeprint, move |_| {
        if has_card(state) {
            state.is_printing.set(true);
        }
    });
    window_event_listener(ev::afterprint, move |_| state.is_printing.set(false));
}

fn command(state: State, event: &KeyboardEvent) -> bool {
    let focused = document().active_element();
    let is_typing = focused.is_some_and(|it| it.matches(TEXT_BOXES).unwrap_or(false));
    match event.key().as_str() {
        "z" | "Z" if !is_typing && !event.shift_key() => state.act(Sheet::undo),
        "z" | "Z" | "y" | "Y" if !is_typing => state.act(Sheet::redo),
        "p" | "P" if has_card(state) => card::print(state),
        "f" | "F" => {
            find(".memories .find input")
                .inspect(|it| _ = it.unchecked_ref::<HtmlElement>().focus());
        }
        _ => return false,
    }
    true
}
