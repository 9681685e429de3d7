//! Dark or light: the system's choice until the operator makes one.

use leptos::prelude::*;

use crate::t;
use crate::ui::components::Button;
use crate::web::{listen, local};

const KEY: &str = "theme";

fn name(is_dark: bool) -> &'static str {
    if is_dark { "dark" } else { "light" }
}

#[derive(Clone, Copy)]
pub struct Theme {
    is_dark: RwSignal<bool>,
}

impl Theme {
    pub fn provide() {
        let theme = Self {
            is_dark: RwSignal::new(true),
        };
        let system = window()
            .match_media("(prefers-color-scheme: dark)")
            .ok()
            .flatten();
        let follow = {
            let system = system.clone();
            move || {
                let chosen = local::get(KEY).map(|theme| theme == name(true));
                let by_system = || system.as_ref().is_none_or(|system| system.matches());
                theme.show(chosen.unwrap_or_else(by_system));
            }
        };
        follow();
        if let Some(system) = system {
            listen(&system, "change", move |_| follow());
        }
        provide_context(theme);
    }

    fn switch(self) {
        let is_dark = !self.is_dark.get_untracked();
        local::set(KEY, name(is_dark));
        self.show(is_dark);
    }

    fn show(self, is_dark: bool) {
        if let Some(root) = document().document_element() {
            root.set_attribute("data-theme", name(is_dark)).ok();
        }
        self.is_dark.set(is_dark);
    }
}

#[component]
pub fn ThemeSwitch() -> impl IntoView {
    let theme = expect_context::<Theme>();
    let other = move || {
        if theme.is_dark.get() {
            t!("Light theme", "ライトテーマ")
        } else {
            t!("Dark theme", "ダークテーマ")
        }
    };
    view! {
        <Button
            class="quiet theme-switch"
            on_press=move || theme.switch()
            attr:aria-label=other
            attr:title=other
        />
    }
}
