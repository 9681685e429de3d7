//! Words that many rows share.

use crate::message;
use crate::text::{Message, Text};

/// The Japanese for a common word, or else the word itself.
pub(super) fn translate(word: &'static str) -> &'static str {
    let mut lines = include_str!("words.tsv").lines();
    let found = lines.find_map(|line| line.strip_prefix(word)?.strip_prefix('\t'));
    found.unwrap_or(word)
}

pub(super) fn with_unit(words: Message, unit: &'static str) -> Message {
    let unit = Text {
        en: unit,
        ja: translate(unit),
    };
    match unit.en {
        "" => words,
        "%" | "°" => message!("{words}{unit}", "{words}{unit}", words, unit),
        _ => message!("{words} {unit}", "{words} {unit}", words, unit),
    }
}
