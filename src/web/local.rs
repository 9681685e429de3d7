//! Small values in localStorage, which is written at once and so outlives a crash.

use leptos::prelude::window;
use web_sys::Storage;

fn storage() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

/// A host such as GitHub Pages serves many sites from one origin.
fn full_key(key: &str) -> String {
    format!("rigtab.{key}")
}

pub fn get(key: &str) -> Option<String> {
    storage()?.get_item(&full_key(key)).ok().flatten()
}

/// False if the browser would not keep it: storage is blocked or full.
pub fn set(key: &str, value: &str) -> bool {
    storage().is_some_and(|storage| storage.set_item(&full_key(key), value).is_ok())
}

pub fn remove(key: &str) {
    if let Some(storage) = storage() {
        storage.remove_item(&full_key(key)).ok();
    }
}
