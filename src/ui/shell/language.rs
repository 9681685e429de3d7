//! The language that the page speaks.

use std::cell::Cell;

use crate::text::{Language, Message, Text, Words};
use crate::ui::prelude::*;
use crate::web::local;

const KEY: &str = "language";

thread_local! {
    static CURRENT: Cell<Language> = const { Cell::new(Language::English) };
}

/// `t!("Connect", "接続")` is a `&'static str` in the page's language. With arguments, as for
/// [`message!`](crate::message!), it is a `String`.
#[macro_export]
macro_rules! t {
    ($en:literal, $ja:literal $(,)?) => {
        $crate::ui::shell::fixed_words(&$crate::text!($en, $ja))
    };
    ($en:literal, $ja:literal, $($arguments:tt)+) => {
        $crate::ui::shell::own_words($crate::message!($en, $ja, $($arguments)+))
    };
}

/// Not tracked: a change of language builds every view again.
pub fn language() -> Language {
    CURRENT.get()
}

/// Anything, in the page's language.
pub fn words(what: &dyn Words) -> String {
    what.words(language()).into_owned()
}

/// The calls that `t!` makes. There are hundreds, so they are kept short.
#[inline(never)]
pub fn fixed_words(text: &Text) -> &'static str {
    text.get(language())
}

#[inline(never)]
pub fn own_words(message: Message) -> String {
    words(&message)
}

pub(super) fn tag(language: Language) -> &'static str {
    match language {
        Language::English => "en",
        Language::Japanese => "ja",
    }
}

/// The operator's choice, or else the first of the browser's languages that we speak.
pub(super) fn preferred() -> Language {
    let browser = window().navigator().languages();
    let mut wishes = local::get(KEY)
        .into_iter()
        .chain(browser.iter().filter_map(|tag| tag.as_string()));
    let spoken = |wish: String| {
        Language::ALL
            .into_iter()
            .find(|language| wish.split('-').next() == Some(tag(*language)))
    };
    wishes.find_map(spoken).unwrap_or_default()
}

pub(super) fn speak(language: Language) {
    CURRENT.set(language);
    if let Some(root) = document().document_element() {
        root.set_attribute("lang", tag(language)).ok();
    }
}

pub(super) fn remember(language: Language) {
    local::set(KEY, tag(language));
}
