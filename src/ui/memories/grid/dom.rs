//! Making and changing elements by hand.

use leptos::prelude::document;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{Element, HtmlElement};

pub fn element(tag: &str, class: &str, attributes: &[(&str, &str)]) -> HtmlElement {
    let element = document().create_element(tag).unwrap_throw();
    element.set_class_name(class);
    for (name, value) in attributes {
        set(&element, name, Some(value));
    }
    element.unchecked_into()
}

pub fn child(parent: &Element, tag: &str, class: &str, attributes: &[(&str, &str)]) -> HtmlElement {
    let child = element(tag, class, attributes);
    parent.append_child(&child).ok();
    child
}

pub fn set(element: &Element, name: &str, value: Option<&str>) {
    match value {
        Some(value) => element.set_attribute(name, value).ok(),
        None => element.remove_attribute(name).ok(),
    };
}
