//! Keeps the computer awake, since sleep would cut a job short.

use super::bindings::{WakeLockSentinel, navigator};

/// Held until it is dropped, or the browser takes it back because the page was hidden.
pub struct WakeLock(WakeLockSentinel);

impl WakeLock {
    /// `None` where the browser has no such lock or refuses it.
    pub async fn request() -> Option<Self> {
        let lock = navigator().wake_lock()?.request("screen").await;
        lock.ok().map(Self)
    }
}

impl Drop for WakeLock {
    fn drop(&mut self) {
        self.0.release();
    }
}
