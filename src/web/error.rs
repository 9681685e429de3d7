//! What the browser throws.

use js_sys::Error;
use wasm_bindgen::{JsCast, JsValue};

/// Such as `NotFoundError`.
pub fn is_named(error: &JsValue, name: &str) -> bool {
    error.dyn_ref::<Error>().is_some_and(|it| it.name() == name)
}

/// The browser's own words.
pub fn text(error: &JsValue) -> String {
    match error.dyn_ref::<Error>() {
        Some(error) if error.message() == "" => error.name().into(),
        Some(error) => error.message().into(),
        None => String::new(),
    }
}
