//! Calls by name, for the interfaces that web-sys marks unstable or that a browser may lack.

use js_sys::{Array, Function, Object, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Event, EventTarget, Window};

pub fn window() -> Window {
    web_sys::window().unwrap_throw()
}

/// `undefined` where the property, or the target itself, is missing.
pub fn get(target: &JsValue, name: &str) -> JsValue {
    Reflect::get(target, &name.into()).unwrap_or_default()
}

pub fn from_navigator(name: &str) -> JsValue {
    get(&window().navigator(), name)
}

pub fn object(properties: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    for (name, value) in properties {
        Reflect::set(&object, &(*name).into(), value).ok();
    }
    object.into()
}

pub fn call(target: &JsValue, method: &str, arguments: &[JsValue]) -> Result<JsValue, JsValue> {
    let function: Function = get(target, method).dyn_into()?;
    function.apply(target, &arguments.iter().collect::<Array>())
}

/// Makes the call at once, and gives its promise as a future.
pub fn call_async(target: &JsValue, method: &str, arguments: &[JsValue]) -> JsFuture {
    JsFuture::from(match call(target, method, arguments) {
        Ok(result) => Promise::resolve(&result),
        Err(error) => Promise::reject(&error),
    })
}

/// The browser's own words for an error.
pub fn error_text(error: &JsValue) -> String {
    let text = |name| get(error, name).as_string().filter(|text| !text.is_empty());
    text("message").or_else(|| text("name")).unwrap_or_default()
}

/// Listens for as long as the page lives.
pub fn listen(target: &EventTarget, event: &str, handler: impl Fn(Event) + 'static) {
    let handler = Closure::<dyn Fn(Event)>::new(handler).into_js_value();
    target
        .add_event_listener_with_callback(event, handler.unchecked_ref())
        .ok();
}
