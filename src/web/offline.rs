//! The service worker of `style/assets/offline.js`, as the page sees it.

use leptos::prelude::document;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ServiceWorkerRegistration, ServiceWorkerState};

use super::bindings::navigator;
use super::events::listen;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StoredSite {
    /// The site is stored, and works with no network.
    Current,
    /// A newer version is stored too, and a reload would start it.
    Outdated,
}

/// The stamp that the build gave this version of the site.
pub fn version() -> Option<String> {
    document()
        .get_element_by_id("version")?
        .get_attribute("content")
}

#[derive(Clone)]
pub struct Offline(ServiceWorkerRegistration);

impl Offline {
    /// `None` where the browser has no service workers or forbids them. The page works even so.
    pub async fn register(report: impl Fn(StoredSite) + Clone + 'static) -> Option<Self> {
        let workers = navigator().service_worker().ok()??;
        let first = workers.controller();
        let registration = workers.register("offline.js").await;
        let registration: ServiceWorkerRegistration = registration.ok()?.dyn_into().ok()?;
        // The worker of this page's version. Another tab may put a newer one in its place.
        let ours = first
            .or_else(|| registration.active())
            .or_else(|| registration.installing());

        let watched = registration.clone();
        let look = move || {
            let active = watched.active();
            if active.is_some() && (watched.waiting().is_some() || active != ours) {
                report(StoredSite::Outdated);
            } else if active.is_some_and(|it| it.state() == ServiceWorkerState::Activated) {
                report(StoredSite::Current);
            }
        };
        let watched = registration.clone();
        let follow = move || {
            look();
            for worker in [watched.installing(), watched.waiting(), watched.active()]
                .into_iter()
                .flatten()
            {
                let look = look.clone();
                listen(&worker, "statechange", move |_| look());
            }
        };
        follow();
        listen(&registration, "updatefound", move |_| follow());
        Some(Self(registration))
    }

    /// Lets a newer version take over, and calls `reload` once it has.
    pub fn update(&self, reload: impl Fn() + 'static) {
        let Some(newer) = self.0.waiting() else {
            return reload();
        };
        let watched = newer.clone();
        listen(&newer, "statechange", move |_| {
            if watched.state() == ServiceWorkerState::Activated {
                reload();
            }
        });
        newer.post_message(&JsValue::NULL).ok();
    }
}
