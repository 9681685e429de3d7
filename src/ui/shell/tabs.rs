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

pub fn tabs() -> Element {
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
        html("button")
            .attr("role", "tab")
            .attr("id", tab.element_id())
            .attr("aria-controls", "view")
            .attr("aria-selected", move || is_selected().to_string())
            .attr("tabindex", move || if is_selected() { "0" } else { "-1" })
            .on(ev::click, move |_| app.tab.set(tab))
            .on(ev::keydown, step)
            .child(tab.label())
    };
    html("div")
        .class("tabs")
        .attr("role", "tablist")
        .attr("aria-label", t!("Views", "画面"))
        .child(each(VIEWS.iter().enumerate().map(tab_button)))
}
