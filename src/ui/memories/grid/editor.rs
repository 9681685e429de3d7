//! The input in the active cell. It is there before any key is pressed, with its text selected, so
//! that typing replaces the text and an input method can start composing at once.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, HtmlSelectElement};

use super::{EDITOR_ID, Grid, child, set};
use crate::t;
use crate::ui::memories::cell_bar::NOTES_ID;
use crate::ui::prelude::*;
use rigtab_engine::channel::{Field, Location};
use rigtab_engine::sheet::{Position, Sheet};

#[derive(Clone)]
pub struct Editor {
    pub input: HtmlInputElement,
    pub choices: Option<HtmlSelectElement>,
    /// The cell's own text, which the input covers.
    covered: HtmlElement,
    at: (Position, Option<Location>),
}

/// There a focused input would raise the keyboard at every tap.
pub fn is_touch_screen() -> bool {
    window()
        .match_media("(pointer: coarse)")
        .ok()
        .flatten()
        .is_some_and(|query| query.matches())
}

impl Grid {
    pub(super) fn editor(&self) -> Option<Editor> {
        self.editor.borrow().clone()
    }

    pub(super) fn drop_editor(&self) {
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
    pub(super) fn is_editor_at(&self, sheet: &Sheet) -> bool {
        let at = (sheet.selection().cursor, sheet.cursor_location());
        self.editor().is_some_and(|editor| editor.at == at)
    }

    pub(super) fn show_editor(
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

    pub(super) fn begin_editing(&self) {
        if let Some(editor) = self.editor().filter(|_| !self.is_editing.replace(true)) {
            editor.input.set_class_name("editing");
            set(&editor.input, "inputmode", None);
        }
    }

    /// With `keeps`, the text goes into the sheet.
    pub(super) fn end_editing(&self, keeps: bool) {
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

impl Editor {
    fn new(sheet: &Sheet, cell: &HtmlElement, covered: HtmlElement) -> Self {
        let (field, location) = (sheet.cursor_field(), sheet.cursor_location());
        let label = t!(
            "{field}, slot {slot}",
            "{field}、チャンネル {slot}",
            field = field.label(),
            slot = sheet.labels(location.as_slice())
        );
        let attributes = [
            ("id", EDITOR_ID),
            ("type", "text"),
            ("aria-label", &label),
            ("aria-describedby", NOTES_ID),
            ("autocomplete", "off"),
            ("spellcheck", "false"),
        ];
        let input = child(cell, "input", "", &attributes).unchecked_into();
        set(&covered, "aria-hidden", Some("true"));

        let mut values = sheet.model().limits.choices(field);
        if matches!(field, Field::RepeaterTone | Field::SquelchTone | Field::Dcs) {
            values.insert(0, String::new());
        }
        let choices = (!values.is_empty()).then(|| {
            let select = child(
                cell,
                "select",
                "",
                &[("tabindex", "-1"), ("aria-label", t!("Choices", "選択肢"))],
            );
            for value in &values {
                let shown = if value.is_empty() {
                    t!("(none)", "（なし）")
                } else {
                    value
                };
                child(&select, "option", "", &[("value", value)]).set_text_content(Some(shown));
            }
            select.unchecked_into()
        });
        set(
            cell,
            "data-active",
            Some(if choices.is_some() { "choices" } else { "" }),
        );
        Self {
            input,
            choices,
            covered,
            at: (sheet.selection().cursor, location),
        }
    }

    /// Back to showing the cell's text, ready to be typed over.
    fn reset(&self) {
        let text = self.covered.text_content().unwrap_or_default();
        self.input.set_class_name("");
        set(&self.input, "data-typed", None);
        set(
            &self.input,
            "inputmode",
            is_touch_screen().then_some("none"),
        );
        self.input.set_value(&text);
        self.select_text();
        self.choices
            .iter()
            .for_each(|choices| choices.set_value(&text));
    }

    /// Unlike `select()`, this never takes the focus.
    pub fn select_text(&self) {
        self.input.set_selection_range(0, u32::MAX >> 1).ok();
    }
}
