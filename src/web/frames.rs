//! Waiting for the browser to draw.

use std::time::Duration;

use leptos::prelude::{request_animation_frame, set_timeout};

/// Runs once the changes so far are on the screen.
pub fn after_drawing(run: impl FnOnce() + 'static) {
    request_animation_frame(|| set_timeout(run, Duration::ZERO));
}
