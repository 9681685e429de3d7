//! Copying text.

use super::bindings::navigator;

/// False if the browser refuses, or has no clipboard because the page is not served securely.
pub async fn copy(text: &str) -> bool {
    match navigator().clipboard() {
        Some(clipboard) => clipboard.write_text(text).await.is_ok(),
        None => false,
    }
}
