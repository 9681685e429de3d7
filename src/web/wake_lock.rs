//! Keeps the computer awake, since sleep would cut a job short.

use wasm_bindgen::JsValue;

use super::js;

/// Held until it is dropped, or the browser takes it back because the page was hidden.
pub struct WakeLock(JsValue);

impl WakeLock {
    /// `None` where the browser has no such lock or refuses it.
    pub async fn request() -> Option<Self> {
        let locks = js::from_navigator("wakeLock");
        js::call_async(&locks, "request", &["screen".into()])
            .await
            .ok()
            .map(Self)
    }
}

impl Drop for WakeLock {
    fn drop(&mut self) {
        js::call(&self.0, "release", &[]).ok();
    }
}
