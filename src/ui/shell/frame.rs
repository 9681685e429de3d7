//! The page from top to bottom.

use leptos::prelude::*;

use super::connect::{ConnectScreen, Connected, Connector};
use super::tabs::Tabs;
use super::updates::{UpdateOffer, Updates};
use super::{App, Tab, language, theme, words};
use crate::t;
use crate::text::Language;
use crate::ui::views::{IN_HEADER, VIEWS};
use crate::ui::widgets::{Confirm, Notice, focus_soon};

#[component]
pub fn Frame(connector: Connector, updates: Updates) -> impl IntoView {
    let app = App::get();
    let shown = Memo::new(move |_| {
        Some(app.tab.get()).filter(|tab| *tab != Tab::Panel || app.is_connected())
    });
    let show = |tab| {
        VIEWS
            .iter()
            .find(|view| view.tab == tab)
            .map(|view| (view.show)())
    };
    view! {
        <div class="app">
            <header class="app-header">
                <h1><img src="icon.svg" alt="" width="24" height="24" /><span>"Rigtab"</span></h1>
                <Tabs />
                <Show when=move || app.is_connected()>
                    <div class="app-header-extras">{IN_HEADER.iter().map(|show| show()).collect_view()}</div>
                    <Connected connector />
                </Show>
                <Switches />
            </header>
            <main>
                <Notices />
                <div id="view" role="tabpanel" aria-label=move || app.tab.get().label()>
                    <Show when=move || !app.is_connected()><ConnectScreen connector /></Show>
                    <For each=move || shown.get() key=|tab| *tab as u8 children=show />
                </div>
            </main>
            <footer class="app-footer">
                <p role="status">{move || app.status.with(|status| words(status))}</p>
                <UpdateOffer updates />
            </footer>
            <Confirm question=app.question />
        </div>
    }
}

#[component]
fn Notices() -> impl IntoView {
    let notices = App::get().notices;
    view! {
        <div class="app-notices">
            <For each=move || notices.get() key=|(_, message)| words(message) children=move |(kind, message)| {
                let text = words(&message);
                let dismiss = move |_| notices.update(|all| all.retain(|(_, shown)| *shown != message));
                view! {
                    <Notice kind announce=true>
                        <p>{text}</p>
                        <button class="quiet small" on:click=dismiss>{t!("Dismiss", "閉じる")}</button>
                    </Notice>
                }
            } />
        </div>
    }
}

#[component]
fn Switches() -> impl IntoView {
    let app = App::get();
    let (other, name) = match language() {
        Language::English => (Language::Japanese, "日本語"),
        Language::Japanese => (Language::English, "English"),
    };
    let switch_language = move |_| {
        language::speak(other);
        language::remember(other);
        app.language.set(other);
        focus_soon("language");
    };
    let other_theme = move || {
        if app.is_dark.get() {
            t!("Light theme", "ライトテーマ")
        } else {
            t!("Dark theme", "ダークテーマ")
        }
    };
    view! {
        <div class="app-switches">
            <button id="language" class="quiet" lang=language::tag(other) on:click=switch_language>{name}</button>
            <button class="quiet theme-switch" aria-label=other_theme title=other_theme on:click=move |_| theme::switch_theme(app)></button>
        </div>
    }
}
