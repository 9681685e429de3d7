//! What every kind of input is made from.

use leptos::prelude::*;
use rigtab_engine::table::{Control, Flag, Value};

use crate::ui::app::words;

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub enum Look {
    /// For a list: a slider sends when it is let go, and a wide range is typed.
    #[default]
    Plain,
    /// For a front panel: a slider sends as it moves, and a switch is a key with its name on it.
    Live,
    /// As `Live`, with a key for each choice however many there are.
    Keys,
    /// As `Live`, with a long list of choices on a slider.
    Slider,
}

#[derive(Clone, Copy)]
pub struct Field {
    pub control: &'static Control,
    pub value: Signal<Option<Value>>,
    pub on_set: Callback<Value>,
    pub disabled: Signal<bool>,
    pub look: Look,
    pub face: Option<&'static str>,
}

impl Field {
    pub fn label(self) -> String {
        words(&self.control.label)
    }

    /// The label. Voice control needs the word on the face in it too.
    pub fn accessible_name(self) -> String {
        let label = self.label();
        let is_missing = |face: &&str| {
            face.chars().any(char::is_alphabetic)
                && !label
                    .to_ascii_lowercase()
                    .contains(&face.to_ascii_lowercase())
        };
        match self.face.filter(is_missing) {
            Some(face) => format!("{face}: {label}"),
            None => label,
        }
    }

    pub fn face_words(self) -> String {
        self.face.map_or_else(|| self.label(), Into::into)
    }

    pub fn words(self, value: &Value) -> String {
        words(&self.control.words(value))
    }

    pub fn value_words(self) -> String {
        let words = self.value.get().map(|value| self.words(&value));
        words
            .filter(|words| !words.is_empty())
            .unwrap_or_else(|| "–".into())
    }

    pub fn transmits(self, value: &Value) -> bool {
        self.control.applies(Flag::Transmits, value)
    }
}
