//! The page from top to bottom.

use super::connect::{ConnectScreen, Connected, Connector};
use super::tabs::Tabs;
use super::updates::{UpdateOffer, Updates};
use super::{App, Tab, language, theme, words};
use crate::t;
use crate::text::Language;
use crate::ui::prelude::*;
use crate::ui::views::{IN_HEADER, VIEWS};
use crate::ui::widgets::{Confirm, Notice, focus_soon};

#[component]
pub fn Frame(connector: Connector, updates: Updates) -> impl IntoView {
    let app = App::get();
    let shown = move || Some(app.tab.get()).filter(|tab| *tab != Tab::Panel || app.is_connected());
    let show = |tab| {
        VIEWS
            .iter()
            .find(|view| Some(view.tab) == tab)
            .map(|view| (view.show)())
            .into_any()
    };
    view! {
        <div class="app">
            <header class="app-header">
                <h1><img src="icon.svg" alt="" width="24" height="24" /><span>"Rigtab"</span></h1>
                <Tabs />
                {only_while(move || app.is_connected(), move || view! {
                    <div class="app-header-extras">{IN_HEADER.iter().map(|show| show()).collect_view()}</div>
                    <Connected connector />
                }.into_any())}
                <Switches />
            </header>
            <main>
                <Notices />
                <div id="view" role="tabpanel" aria-label=move || app.tab.get().label()>
                    {only_while(move || !app.is_connected(), move || view! { <ConnectScreen connector /> }.into_any())}
                    {remount(shown, show)}
                </div>
            </main>
            <footer class="app-footer">
                <p role="status">{live_text(move || words(&*app.status.read()))}</p>
                <UpdateOffer updates />
            </footer>
            <Confirm question=app.question />
        </div>
    }
}

#[component]
fn Notices() -> impl IntoView {
    let notices = App::get().notices;
    let numbers = move || notices.read().iter().map(|notice| notice.number).collect();
    let draw = move |number| {
        let all = notices.read_untracked();
        let Some(notice) = all.iter().find(|notice| notice.number == number) else {
            return ().into_any();
        };
        let text = words(&notice.message);
        let dismiss = move |_| notices.write().retain(|notice| notice.number != number);
        view! {
            <Notice kind=notice.kind announce=true>
                <p>{text}</p>
                <button class="quiet small" on:click=dismiss>{t!("Dismiss", "閉じる")}</button>
            </Notice>
        }
        .into_any()
    };
    view! { <div class="app-notices">{keyed(numbers, draw)}</div> }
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
