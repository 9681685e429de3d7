//! The tabs, and what a view gives the shell.

use leptos::ev::KeyboardEvent;

use super::App;
use crate::t;
use crate::ui::prelude::*;
use crate::ui::views::VIEWS;
use crate::ui::widgets::focus;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Panel,
    Memories,
    Settings,
    Monitor,
}

pub struct View {
    pub tab: Tab,
    /// Called once, for the state that outlives a change of tab or language.
    pub provide_state: fn(),
    /// Called whenever the tab comes to the front. The Panel shows only while connected.
    pub show: fn() -> AnyView,
}

impl Tab {
    pub(super) fn label(self) -> &'static str {
        match self {
            Self::Panel => t!("Panel", "パネル"),
            Self::Memories => t!("Memories", "メモリー"),
            Self::Settings => t!("Settings", "設定"),
            Self::Monitor => t!("Monitor", "モニター"),
        }
    }

    pub(super) fn element_id(self) -> &'static str {
        match self {
            Self::Panel => "panel-tab",
            Self::Memories => "memories-tab",
            Self::Settings => "settings-tab",
            Self::Monitor => "monitor-tab",
        }
    }
}

#[component]
pub fn Tabs() -> impl IntoView {
    let app = App::get();
    let tab_button = |(index, view): (usize, &View)| {
        let tab = view.tab;
        let is_selected = move || app.tab.get() == tab;
        let step = move |event: KeyboardEvent| {
            let target = match event.key().as_str() {
                "ArrowRight" => index + 1,
                "ArrowLeft" => index + VIEWS.len() - 1,
                "Home" => 0,
                "End" => VIEWS.len() - 1,
                _ => return,
            };
            event.prevent_default();
            event.stop_propagation();
            if let Some(view) = VIEWS.iter().cycle().nth(target) {
                app.tab.set(view.tab);
                focus(view.tab.element_id());
            }
        };
        view! {
            <button role="tab" id=tab.element_id() aria-controls="view"
                aria-selected=move || is_selected().to_string()
                tabindex=move || if is_selected() { "0" } else { "-1" }
                on:click=move |_| app.tab.set(tab) on:keydown=step>
                {tab.label()}
            </button>
        }
    };
    view! {
        <div class="tabs" role="tablist" aria-label=t!("Views", "画面")>
            {VIEWS.iter().enumerate().map(tab_button).collect_view()}
        </div>
    }
}
