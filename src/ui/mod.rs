//! The Leptos views.

use leptos::prelude::*;

pub fn start() {
    mount_to_body(|| view! { <h1>"Rigtab"</h1> });
}
