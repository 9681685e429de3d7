//! Moving the keyboard's focus.

use leptos::prelude::{document, request_animation_frame};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

pub fn focus(element_id: &str) {
    if let Some(element) = document().get_element_by_id(element_id) {
        element.unchecked_ref::<HtmlElement>().focus().ok();
    }
}

/// For an element that is about to replace the focused one. Focus that has moved on is left alone.
pub fn focus_soon(element_id: &'static str) {
    request_animation_frame(move || {
        if document()
            .active_element()
            .is_none_or(|active| active.tag_name() == "BODY")
        {
            focus(element_id);
        }
    });
}
