//! The input in the active cell. It is there before any key is pressed, with its text selected, so
//! that typing replaces the text and an input method can start composing at once.

use leptos::prelude::window;
use rigtab_engine::channel::{Field, Location};
use rigtab_engine::sheet::{Position, Sheet};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, HtmlSelectElement};

use super::dom::{child, set};
use crate::t;
use crate::ui::memories::cursor::{EDITOR_ID, NOTES_ID};

#[derive(Clone)]
pub struct Editor {
    pub input: HtmlInputElement,
    pub choices: Option<HtmlSelectElement>,
    /// The cell's own text, which the input covers.
    pub covered: HtmlElement,
    pub at: (Position, Option<Location>),
}

/// There a focused input would raise the keyboard at every tap.
pub fn is_touch_screen() -> bool {
    window()
        .match_media("(pointer: coarse)")
        .ok()
        .flatten()
        .is_some_and(|query| query.matches())
}

impl Editor {
    pub fn new(sheet: &Sheet, cell: &HtmlElement, covered: HtmlElement) -> Self {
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
    pub fn reset(&self) {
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
