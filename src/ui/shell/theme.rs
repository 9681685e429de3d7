//! Dark or light: the system's choice until the operator makes one.

use super::App;
use crate::ui::prelude::*;
use crate::web::{listen, local};

const KEY: &str = "theme";

fn name(is_dark: bool) -> &'static str {
    if is_dark { "dark" } else { "light" }
}

pub fn apply_theme(app: App) {
    let system = window()
        .match_media("(prefers-color-scheme: dark)")
        .ok()
        .flatten();
    let follow = {
        let system = system.clone();
        move || {
            let chosen = local::get(KEY).map(|theme| theme == name(true));
            show(
                app,
                chosen.unwrap_or_else(|| system.as_ref().is_none_or(|system| system.matches())),
            );
        }
    };
    follow();
    if let Some(system) = system {
        listen(&system, "change", move |_| follow());
    }
}

pub fn switch_theme(app: App) {
    let is_dark = !app.is_dark.get_untracked();
    local::set(KEY, name(is_dark));
    show(app, is_dark);
}

fn show(app: App, is_dark: bool) {
    if let Some(root) = document().document_element() {
        root.set_attribute("data-theme", name(is_dark)).ok();
    }
    app.is_dark.set(is_dark);
}
