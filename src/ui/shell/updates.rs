//! Says when the page works offline, and offers a newer version without ever forcing it.

use leptos::prelude::*;
use leptos::task::spawn_local;
use rigtab_engine::text;

use crate::t;
use crate::ui::app::{App, use_app};
use crate::ui::components::Button;
use crate::web::offline::{self, Offline, StoredSite};

#[derive(Clone, Copy)]
pub struct Updates {
    stored: RwSignal<Option<StoredSite>>,
    offline: StoredValue<Option<Offline>, LocalStorage>,
}

impl Updates {
    pub fn provide() {
        let updates = Self {
            stored: RwSignal::new(None),
            offline: StoredValue::new_local(None),
        };
        spawn_local(async move {
            let offline = Offline::register(move |stored| updates.stored.set(Some(stored))).await;
            updates.offline.set_value(offline);
        });
        provide_context(updates);
    }

    fn reload(self, app: App) {
        // A reload drops the port at once, with no chance to unkey or put the radio back.
        let is_free = move || untrack(|| !app.is_connected() && !app.is_busy());
        if !is_free() {
            app.say(text!(
                "Disconnect first, then reload",
                "切断してから再読み込みしてください"
            ));
        } else if let Some(offline) = self.offline.get_value() {
            offline.update(move || {
                if is_free() {
                    window().location().reload().ok();
                }
            });
        }
    }
}

#[component]
pub fn UpdateOffer() -> impl IntoView {
    let (app, updates) = (use_app(), expect_context::<Updates>());
    let note = move || {
        updates.stored.get().map(|stored| match stored {
            StoredSite::Current => t!("Works offline", "オフラインでも使えます"),
            StoredSite::Outdated => t!("A new version is ready", "新しいバージョンがあります"),
        })
    };
    let build = offline::version().unwrap_or_default();
    view! {
        <span class="muted stored-site">{note}</span>
        <Show when=move || updates.stored.get() == Some(StoredSite::Outdated)>
            <Button class="primary small" on_press=move || updates.reload(app)>
                {t!("Reload", "再読み込み")}
            </Button>
        </Show>
        <span class="muted version">{format!("{} ({build})", env!("CARGO_PKG_VERSION"))}</span>
    }
}
