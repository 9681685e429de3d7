//! The input that suits a row of the tables. It takes a value in and sends wishes out, and always
//! goes back to showing the value that it is given. Its styles are in `style/inputs.css`.

mod buttons;
mod entry;
mod slider;

pub use entry::has_draft;

use crate::ui::app::words;
use crate::ui::prelude::*;
use rigtab_engine::table::{Access, Control, Input, Value};

/// The most choices, and characters in them, that are shown side by side.
const MOST_KEYS: (usize, usize) = (5, 22);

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

#[derive(Clone, Copy, Default)]
pub struct Style {
    pub disabled: Option<Memo<bool>>,
    pub look: Look,
    /// A short form of the label, as a radio would print it.
    pub face: Option<&'static str>,
}

/// What every kind of input is made from.
#[derive(Clone, Copy)]
struct Parts {
    control: &'static Control,
    value: Memo<Option<Value>>,
    disabled: Option<Memo<bool>>,
    on_set: Callback<Value>,
    look: Look,
    face: Option<&'static str>,
}

impl Parts {
    /// The row's label. Voice control needs the word on the face in it too.
    fn name(self) -> String {
        let label = words(&self.control.label);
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

    fn is_disabled(self) -> bool {
        self.disabled.is_some_and(Memo::get)
    }

    fn words(self, value: &Value) -> String {
        words(&self.control.words(value))
    }

    fn value_words(self) -> String {
        let words = self.value.get().map(|value| self.words(&value));
        words
            .filter(|words| !words.is_empty())
            .unwrap_or_else(|| "–".into())
    }
}

/// The input alone. Its accessible name is the row's label, which the caller shows beside it.
///
/// `value` is `None` until it is known, and for a row that cannot be read. `on_set` is given only
/// values that the row takes; asking first is the caller's business.
pub fn row_input(
    control: &'static Control,
    value: Memo<Option<Value>>,
    on_set: Callback<Value>,
    style: Style,
) -> AnyView {
    let Style {
        disabled,
        look,
        face,
    } = style;
    let parts = Parts {
        control,
        value,
        disabled,
        on_set,
        look,
        face,
    };
    match (control.access(), control.input()) {
        (Access::ReadOnly, _) => html("span")
            .class("input-value")
            .child(live(move || parts.value_words()))
            .into_any(),
        (Access::Action, _) | (_, Input::Action) => buttons::action(parts),
        (Access::WriteOnly, Input::Switch) => buttons::keys(parts, vec![Value::OFF, Value::ON]),
        (_, Input::Switch) => buttons::switch(parts),
        (_, Input::Choice(values)) => {
            let length: usize = values
                .iter()
                .map(|value| buttons::key_width(parts, value))
                .sum();
            match look {
                _ if values.len() <= MOST_KEYS.0 && length <= MOST_KEYS.1 => {
                    buttons::keys(parts, values)
                }
                Look::Keys => {
                    let (long, short): (Vec<_>, _) = values
                        .into_iter()
                        .partition(|value| buttons::is_long(parts, value));
                    buttons::keys(parts, [short, long].concat())
                }
                Look::Slider if values.len() > MOST_KEYS.0 => slider::slider(parts, values),
                _ => buttons::list(parts, values),
            }
        }
        _ => match slider::positions(control, look != Look::Plain) {
            Some(values) => slider::slider(parts, values),
            None => entry::entry(parts),
        },
    }
}
