//! The machinery of `text!` and `message!`.
//!
//! Templates are filled at run time because `format!` in two languages would add much to the
//! size of the page.

use super::{Language, Message, Text, Words};

/// Stops the build when a translation is missing or the placeholders disagree with `names`.
pub const fn checked(en: &'static str, ja: &'static str, names: &[&str]) -> Text {
    assert!(!en.is_empty() && !ja.is_empty(), "a language is missing");
    assert!(
        !ja.is_ascii() || !has_lowercase_word(ja.as_bytes()),
        "the Japanese is not translated"
    );
    check_placeholders(en.as_bytes(), names);
    check_placeholders(ja.as_bytes(), names);
    Text { en, ja }
}

/// Abbreviations such as `SWR` and `kHz` need no translation; four small letters in a row do.
const fn has_lowercase_word(text: &[u8]) -> bool {
    let (mut index, mut run, mut in_placeholder) = (0, 0, false);
    while index < text.len() && run < 4 {
        in_placeholder = text[index] == b'{' || (in_placeholder && text[index] != b'}');
        let counts = text[index].is_ascii_lowercase() && !in_placeholder;
        run = if counts { run + 1 } else { 0 };
        index += 1;
    }
    run == 4
}

const fn check_placeholders(template: &[u8], names: &[&str]) {
    let (mut index, mut used) = (0, 0_u32);
    while index < template.len() {
        if template[index] == b'{' {
            let mut name = 0;
            while name < names.len() && !is_name_at(template, index + 1, names[name].as_bytes()) {
                name += 1;
            }
            assert!(name < names.len(), "a placeholder has no argument");
            used |= 1 << name;
        }
        index += 1;
    }
    assert!(
        used.count_ones() as usize == names.len(),
        "an argument is missing from one language"
    );
}

const fn is_name_at(template: &[u8], start: usize, name: &[u8]) -> bool {
    let end = start + name.len();
    let mut index = 0;
    while end < template.len() && index < name.len() && template[start + index] == name[index] {
        index += 1;
    }
    index == name.len() && end < template.len() && matches!(template[end], b'}' | b':')
}

/// All of a `message!` but its values, so that a call passes one constant.
pub struct Template {
    text: Text,
    names: &'static [&'static str],
}

impl Template {
    pub const fn new(en: &'static str, ja: &'static str, names: &'static [&'static str]) -> Self {
        let text = checked(en, ja, names);
        Self { text, names }
    }
}

pub fn fill(template: &Template, values: &[&dyn Words]) -> Message {
    Message::in_both(&|language| fill_one(template, values, language).into())
}

/// `split_once` takes several times as long in the page, which shows when a long list is fitted.
fn split(text: &str, mark: u8) -> Option<(&str, &str)> {
    let (bytes, mut index) = (text.as_bytes(), 0);
    while *bytes.get(index)? != mark {
        index += 1;
    }
    Some((&text[..index], &text[index + 1..]))
}

fn fill_one(template: &Template, values: &[&dyn Words], language: Language) -> String {
    let mut rest = template.text.get(language);
    let mut filled = String::with_capacity(rest.len() * 2);
    while let Some((before, after)) = split(rest, b'{') {
        let (placeholder, after) = split(after, b'}').unwrap_or((after, ""));
        let (name, forms) = split(placeholder, b':').unwrap_or((placeholder, ""));
        filled.push_str(before);
        if let Some((_, value)) = template
            .names
            .iter()
            .zip(values)
            .find(|(known, _)| **known == name)
        {
            let value = value.words(language);
            filled.push_str(match split(forms, b'|') {
                Some((singular, _)) if value == "1" => singular,
                Some((_, plural)) => plural,
                None => &value,
            });
        }
        rest = after;
    }
    filled + rest
}

#[cfg(test)]
mod tests {
    use super::checked;

    #[test]
    #[should_panic(expected = "not translated")]
    fn english_in_place_of_japanese_is_refused() {
        checked("Connect", "Connect", &[]);
    }

    #[test]
    #[should_panic(expected = "missing from one language")]
    fn a_translation_that_drops_a_fact_is_refused() {
        checked("Line {line}", "行", &["line"]);
    }
}
