//! The grid. It draws straight into the document: focus must move in step with the cursor, and only
//! the rows in sight may cost anything.

mod editor;
mod events;
mod paint;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{Element, HtmlElement};

use super::state::State;
use crate::t;
use crate::ui::prelude::*;
use crate::ui::widgets::{focus, focus_soon};

const EDITOR_ID: &str = "active-cell";

struct Grid {
    state: State,
    /// The element that has the role, and scrolls.
    root: HtmlElement,
    head: HtmlElement,
    body: HtmlElement,
    drawn: RefCell<paint::Drawn>,
    editor: RefCell<Option<editor::Editor>>,
    /// The editor's text is the operator's, and is not yet in the sheet.
    is_editing: Cell<bool>,
    /// The next editor opens for editing, as after Tab.
    edits_next: Cell<bool>,
    /// Where the mouse button went down, while it may be dragging out a selection.
    pressed_at: Cell<Option<(i32, i32)>>,
}

pub fn focus_cell() {
    focus(EDITOR_ID);
}

/// For when what has the focus is about to go, so that it is not left nowhere.
pub fn catch_focus() {
    focus_soon(EDITOR_ID);
}

pub fn grid(state: State) -> AnyView {
    let root = element(
        "div",
        "grid",
        &[
            ("role", "grid"),
            ("aria-label", t!("Memory channels", "メモリーチャンネル")),
            ("aria-multiselectable", "true"),
        ],
    );
    let head = child(
        &root,
        "div",
        "grid-row grid-head",
        &[("role", "row"), ("aria-rowindex", "1")],
    );
    let body = child(&root, "div", "grid-body", &[("role", "rowgroup")]);
    let grid = Rc::new(Grid {
        state,
        root,
        head,
        body,
        drawn: RefCell::default(),
        editor: RefCell::default(),
        is_editing: Cell::new(false),
        edits_next: Cell::new(false),
        pressed_at: Cell::new(None),
    });
    let listeners = events::listen(&grid);
    let frame = NodeRef::<HtmlElement>::new();
    // The effect owns the listeners, so they go when the view does.
    effect(move || {
        let _ = &listeners;
        state.sheet.track();
        let Some(frame) = frame.get() else { return };
        if grid.root.parent_node().is_none() {
            frame.append_child(&grid.root).ok();
        }
        grid.paint();
    });
    html("div").class("grid-holder").node_ref(frame).into_any()
}

fn element(tag: &str, class: &str, attributes: &[(&str, &str)]) -> HtmlElement {
    let element = document().create_element(tag).unwrap_throw();
    element.set_class_name(class);
    for (name, value) in attributes {
        set(&element, name, Some(value));
    }
    element.unchecked_into()
}

fn child(parent: &Element, tag: &str, class: &str, attributes: &[(&str, &str)]) -> HtmlElement {
    let child = element(tag, class, attributes);
    parent.append_child(&child).ok();
    child
}

fn set(element: &Element, name: &str, value: Option<&str>) {
    match value {
        Some(value) => element.set_attribute(name, value).ok(),
        None => element.remove_attribute(name).ok(),
    };
}
