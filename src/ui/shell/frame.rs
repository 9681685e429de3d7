//! The page from top to bottom.

use leptos::prelude::*;
use rigtab_engine::text::Language;

use super::connect::{ConnectScreen, Connected};
use super::notices::{Confirmation, Notices};
use super::share::{Share, ShareSummary};
use super::tabs::{TabList, TabPanel};
use super::theme::ThemeSwitch;
use super::transmit_bar::TransmitBar;
use super::updates::UpdateOffer;
use crate::ui::app::{language, use_app, words};
use crate::ui::components::Button;
use crate::web::focus::focus_soon;

#[component]
pub fn Frame() -> impl IntoView {
    let app = use_app();
    view! {
        <div class="app">
            <Header />
            <main>
                <Notices />
                <div id="view" role="tabpanel" aria-label=move || app.tab.get().label()>
                    <Show when=move || !app.is_connected()>
                        <ConnectScreen />
                    </Show>
                    <TabPanel />
                </div>
            </main>
            <footer class="app-footer">
                <p role="status">{move || words(&*app.status.read())}</p>
                <ShareSummary />
                <UpdateOffer />
            </footer>
            <Confirmation />
        </div>
    }
}

#[component]
fn Header() -> impl IntoView {
    let app = use_app();
    view! {
        <header class="app-header">
            <h1>
                <img src="icon.svg" alt="" width="24" height="24" />
                <span>"Rigtab"</span>
            </h1>
            <TabList />
            <Share />
            <Show when=move || app.is_connected()>
                <div class="app-header-extras">
                    <TransmitBar />
                </div>
                <Connected />
            </Show>
            <div class="app-switches">
                <LanguageSwitch />
                <ThemeSwitch />
            </div>
        </header>
    }
}

#[component]
fn LanguageSwitch() -> impl IntoView {
    let app = use_app();
    let (other, name) = match language() {
        Language::English => (Language::Japanese, "日本語"),
        Language::Japanese => (Language::English, "English"),
    };
    let switch = move || {
        app.choose_language(other);
        focus_soon("language");
    };
    view! {
        <Button class="quiet" on_press=switch attr:id="language" attr:lang=language::tag(other)>
            {name}
        </Button>
    }
}
