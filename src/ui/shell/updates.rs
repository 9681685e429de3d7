//! Says when the page works offline, and offers a newer version without ever forcing it.

use super::App;
use crate::ui::prelude::*;
use crate::web::offline::{self, Offline, StoredSite};
use crate::{t, text};

#[derive(Clone, Copy)]
pub struct Updates {
    stored: RwSignal<Option<StoredSite>>,
    offline: RwSignal<Option<Offline>>,
}

impl Updates {
    pub fn watch() -> Self {
        let updates = Self {
            stored: RwSignal::default(),
            offline: RwSignal::new(None),
        };
        spawn_local(async move {
            let offline = Offline::register(move |stored| updates.stored.set(Some(stored))).await;
            updates.offline.set(offline);
        });
        updates
    }

    fn reload(self) {
        let app = App::get();
        // A reload drops the port at once, with no chance to unkey or put the radio back.
        let is_free = move || untrack(|| !app.is_connected() && !app.is_busy());
        if !is_free() {
            app.say(text!(
                "Disconnect first, then reload",
                "切断してから再読み込みしてください"
            ));
        } else if let Some(offline) = self.offline.get_untracked() {
            offline.update(move || {
                if is_free() {
                    window().location().reload().ok();
                }
            });
        }
    }
}

pub fn update_offer(updates: Updates) -> AnyView {
    let stored = Memo::new(move |_| updates.stored.get());
    let note = move || match stored.get()? {
        StoredSite::Current => Some(t!("Works offline", "オフラインでも使えます")),
        StoredSite::Outdated => Some(t!("A new version is ready", "新しいバージョンがあります")),
    };
    let version = format!(
        "{} ({})",
        env!("CARGO_PKG_VERSION"),
        offline::version().unwrap_or_default()
    );
    each([
        html("span")
            .class("muted stored-site")
            .child(live(move || note().unwrap_or_default())),
        html("button")
            .class("primary small")
            .attr("hidden", move || stored.get() != Some(StoredSite::Outdated))
            .on(ev::click, move |_| updates.reload())
            .child(t!("Reload", "再読み込み")),
        html("span").class("muted version").child(version),
    ])
}
