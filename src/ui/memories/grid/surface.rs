//! What the grid has drawn, and the editing that is going on in it.

use std::cell::{Cell, RefCell};

use rigtab_engine::channel::Field;
use rigtab_engine::radios::Model;
use rigtab_engine::sheet::{Layout, Sheet, Sort};
use web_sys::HtmlElement;

use super::dom::set;
use super::editor::Editor;
use super::row::DrawnRow;
use crate::ui::memories::state::State;

#[derive(Default)]
pub struct Drawn {
    pub model: Option<&'static Model>,
    pub columns: Vec<Field>,
    pub layout: Layout,
    pub sort: Option<Sort>,
    pub count: Option<usize>,
    /// In the order of their indices, as in the document.
    pub rows: Vec<DrawnRow>,
}

pub struct Grid {
    pub state: State,
    /// The element that has the role, and scrolls.
    pub root: HtmlElement,
    pub head: HtmlElement,
    pub body: HtmlElement,
    pub drawn: RefCell<Drawn>,
    editor: RefCell<Option<Editor>>,
    /// The editor's text is the operator's, and is not yet in the sheet.
    pub is_editing: Cell<bool>,
    /// The next editor opens for editing, as after Tab.
    pub edits_next: Cell<bool>,
    /// Where the mouse button went down, while it may be dragging out a selection.
    pub pressed_at: Cell<Option<(i32, i32)>>,
    /// The column whose edge is being dragged, and where its other edge is.
    pub resizing: Cell<Option<(Field, i32)>>,
}

impl Grid {
    pub fn new(state: State, root: HtmlElement, head: HtmlElement, body: HtmlElement) -> Self {
        Self {
            state,
            root,
            head,
            body,
            drawn: RefCell::default(),
            editor: RefCell::default(),
            is_editing: Cell::new(false),
            edits_next: Cell::new(false),
            pressed_at: Cell::new(None),
            resizing: Cell::new(None),
        }
    }

    pub fn editor(&self) -> Option<Editor> {
        self.editor.borrow().clone()
    }

    pub fn drop_editor(&self) {
        self.is_editing.set(false);
        if let Some(editor) = self.editor.take() {
            editor.input.remove();
            editor
                .choices
                .inspect(|choices| web_sys::Element::remove(choices));
            set(&editor.covered, "aria-hidden", None);
            editor
                .covered
                .parent_element()
                .inspect(|cell| set(cell, "data-active", None));
        }
    }

    /// Elsewhere the cursor needs a new input, which is what makes a screen reader speak.
    pub fn is_editor_at(&self, sheet: &Sheet) -> bool {
        let at = (sheet.selection().cursor, sheet.cursor_location());
        self.editor().is_some_and(|editor| editor.at == at)
    }

    pub fn show_editor(
        &self,
        sheet: &Sheet,
        cell: &HtmlElement,
        covered: HtmlElement,
        takes_focus: bool,
    ) {
        let is_new = self.editor().is_none();
        let editor = self
            .editor()
            .unwrap_or_else(|| Editor::new(sheet, cell, covered));
        if is_new {
            self.editor.replace(Some(editor.clone()));
        }
        set(
            &editor.input,
            "aria-invalid",
            cell.get_attribute("aria-invalid").as_deref(),
        );
        let text = editor.covered.text_content().unwrap_or_default();
        let is_stale = editor.input.class_name() == "editing" || editor.input.value() != text;
        if !self.is_editing.get() && (is_new || is_stale) {
            editor.reset();
        }
        if takes_focus && is_new {
            editor.input.focus().ok();
        }
        if self.edits_next.take() {
            self.begin_editing();
        }
    }

    pub fn begin_editing(&self) {
        if let Some(editor) = self.editor().filter(|_| !self.is_editing.replace(true)) {
            editor.input.set_class_name("editing");
            set(&editor.input, "inputmode", None);
        }
    }

    /// With `keeps`, the text goes into the sheet.
    pub fn end_editing(&self, keeps: bool) {
        let Some(editor) = self.editor().filter(|_| self.is_editing.take()) else {
            return;
        };
        let text = editor.input.value();
        // Opening a cell and leaving it must not spread its value over the selection.
        let is_typed = editor.input.has_attribute("data-typed");
        if keeps && is_typed {
            // That draws the grid again, which resets this input unless the cursor has left it.
            self.state.act(|sheet| sheet.enter(&text));
        } else {
            editor.reset();
        }
    }
}
