//! The language that the page speaks.

use std::cell::Cell;

use leptos::prelude::*;
use rigtab_engine::text::{Language, Words};

use crate::web::local;

const KEY: &str = "language";

thread_local! {
    /// Not context, which a task loses at its first `await`.
    static CURRENT: Cell<Language> = const { Cell::new(Language::English) };
}

/// `t!("Connect", "接続")` is a `&'static str` in the page's language. With arguments, as for
/// [`message!`](rigtab_engine::message!), it is a `String`.
#[macro_export]
macro_rules! t {
    ($en:literal, $ja:literal $(,)?) => {
        rigtab_engine::text!($en, $ja).get($crate::ui::app::language())
    };
    ($en:literal, $ja:literal, $($arguments:tt)+) => {
        $crate::ui::app::words(&rigtab_engine::message!($en, $ja, $($arguments)+))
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

/// A time in ISO 8601, as the operator's clock showed it.
pub fn local_time(utc: &str) -> String {
    let locale = match language() {
        // Swedish writes dates as ISO 8601 does, which nobody misreads.
        Language::English => "sv",
        Language::Japanese => "ja",
    };
    js_sys::Date::new(&utc.into())
        .to_locale_string(locale, &wasm_bindgen::JsValue::UNDEFINED)
        .into()
}

pub fn tag(language: Language) -> &'static str {
    match language {
        Language::English => "en",
        Language::Japanese => "ja",
    }
}

/// The operator's choice, or else the first of the browser's languages that we speak.
pub(super) fn preferred() -> Language {
    let browser = window().navigator().languages();
    let mut wanted = local::get(KEY)
        .into_iter()
        .chain(browser.iter().filter_map(|tag| tag.as_string()));
    let spoken = |wanted: String| {
        Language::ALL
            .into_iter()
            .find(|language| wanted.split('-').next() == Some(tag(*language)))
    };
    wanted.find_map(spoken).unwrap_or_default()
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
