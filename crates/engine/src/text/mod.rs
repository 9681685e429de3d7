//! Words for people, in English and Japanese.
//!
//! Both languages stand side by side where they are used, in [`text!`](crate::text!) and
//! [`message!`](crate::message!), so a missing translation does not compile.

pub mod counts;
pub mod shift_jis;
#[doc(hidden)]
pub mod template;

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Language {
    #[default]
    English,
    Japanese,
}

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Japanese];
}

/// What a Japanese keyboard or a word processor types for an ASCII character, as that character.
pub fn narrow(character: char) -> char {
    match character {
        '！'..='～' => char::from((u32::from(character) - 0xFEE0) as u8),
        '。' => '.',
        '‐'..='―' | '−' => '-',
        '’' => '\'',
        '\u{A0}' | '\u{2009}' | '\u{202F}' | '\u{3000}' => ' ',
        _ => character,
    }
}

/// Anything that can be shown to a person, or fill a placeholder of a message.
pub trait Words {
    fn words(&self, language: Language) -> Cow<'_, str>;

    fn to_message(&self) -> Message {
        Message::in_both(&|language| self.words(language))
    }
}

/// An input method left on gives full-width digits and letters.
pub(crate) fn half_width(text: &str) -> String {
    let typed = |character| match character {
        'ー' => '-',
        other => narrow(other),
    };
    text.chars().map(typed).collect()
}

/// Fixed words. Make one with [`text!`](crate::text!).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Text {
    pub en: &'static str,
    pub ja: &'static str,
}

impl Text {
    pub const fn get(self, language: Language) -> &'static str {
        match language {
            Language::English => self.en,
            Language::Japanese => self.ja,
        }
    }
}

/// Words with facts filled in. Make one with [`message!`](crate::message!).
///
/// It is the error of most functions, so it is one pointer wide. Thousands of rows may share one.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Default, serde::Serialize, serde::Deserialize)]
pub struct Message(Arc<[String; 2]>);

impl Message {
    fn in_both<'a>(words: &dyn Fn(Language) -> Cow<'a, str>) -> Self {
        Self(Arc::new(
            Language::ALL.map(|language| words(language).into()),
        ))
    }

    pub fn get(&self, language: Language) -> &str {
        &self.0[language as usize]
    }

    /// The items one after another, with `separator` between them.
    pub fn join<T: Words>(items: impl IntoIterator<Item = T>, separator: Text) -> Self {
        let mut joined = Self::default();
        for (index, item) in items.into_iter().enumerate() {
            joined.push(if index == 0 { &"" } else { &separator });
            joined.push(&item);
        }
        joined
    }

    /// The items as a list within a sentence.
    pub fn list<T: Words>(items: impl IntoIterator<Item = T>) -> Self {
        Self::join(items, crate::text!(", ", "、"))
    }

    fn push(&mut self, words: &dyn Words) {
        for language in Language::ALL {
            Arc::make_mut(&mut self.0)[language as usize].push_str(&words.words(language));
        }
    }
}

/// `text!("Connect", "接続")` is a constant [`Text`].
#[macro_export]
macro_rules! text {
    ($en:literal, $ja:literal $(,)?) => {
        const { $crate::text::template::checked($en, $ja, &[]) }
    };
}

/// `message!("{n} {n:row|rows} in {file}", "{file} に {n} 行", n = rows.len(), file)` is a
/// [`Message`]. Every argument must appear in both languages, and must be [`Words`].
#[macro_export]
macro_rules! message {
    ($en:literal, $ja:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $crate::text::template::fill(
            &const { $crate::text::template::Template::new($en, $ja, &[$(stringify!($name)),*]) },
            &[$(&$crate::message!(@value $name $(= $value)?)),*],
        )
    };
    (@value $name:ident) => { $name };
    (@value $name:ident = $value:expr) => { $value };
}

/// Gives a type that is [`Words`] its English as `Display`, for logs and the command line.
#[macro_export]
macro_rules! display_in_english {
    ($($type:ty),+) => {$(
        impl ::std::fmt::Display for $type {
            fn fmt(&self, out: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                out.pad(&$crate::text::Words::words(self, $crate::text::Language::English))
            }
        }
    )+};
}

display_in_english!(Text, Message);

impl std::error::Error for Message {}

impl<T: Words> From<&T> for Message {
    fn from(words: &T) -> Self {
        words.to_message()
    }
}

impl From<Text> for Message {
    fn from(text: Text) -> Self {
        text.to_message()
    }
}

impl Words for Text {
    fn words(&self, language: Language) -> Cow<'_, str> {
        self.get(language).into()
    }
}

impl Words for Message {
    fn words(&self, language: Language) -> Cow<'_, str> {
        self.get(language).into()
    }
}

impl<T: Words + ?Sized> Words for &T {
    fn words(&self, language: Language) -> Cow<'_, str> {
        (**self).words(language)
    }
}

impl Words for str {
    fn words(&self, _: Language) -> Cow<'_, str> {
        self.into()
    }
}

macro_rules! same_in_every_language {
    ($($type:ty),+) => {$(
        impl Words for $type {
            fn words(&self, _: Language) -> Cow<'_, str> {
                self.to_string().into()
            }
        }
    )+};
}

same_in_every_language!(String, Cow<'_, str>, fmt::Arguments<'_>, char);
same_in_every_language!(u8, u16, u32, u64, usize, i16, i32, i64);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arguments_are_worded_in_the_language_of_the_message() {
        let what = crate::text!("tone", "トーン");
        let message = crate::message!("{n} {what} {n:row|rows}", "{what} {n} 行", n = 2, what);
        assert_eq!(message.get(Language::English), "2 tone rows");
        assert_eq!(message.get(Language::Japanese), "トーン 2 行");
    }

    #[test]
    fn one_takes_the_singular() {
        let message = crate::message!("{n} {n:row|rows}", "{n} 行", n = 1);
        assert_eq!(message.to_string(), "1 row");
    }

    #[test]
    fn braces_in_an_argument_stay_text() {
        let message = crate::message!("{a} {b}", "{a}、{b}", a = "{b}", b = "x");
        assert_eq!(message.to_string(), "{b} x");
    }
}
