//! Copying text.

use super::js;

/// False if the browser refuses, or has no clipboard because the page is not served securely.
pub async fn copy(text: &str) -> bool {
    js::call_async(
        &js::from_navigator("clipboard"),
        "writeText",
        &[text.into()],
    )
    .await
    .is_ok()
}
