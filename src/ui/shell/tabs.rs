//! The row of tabs, and the one in front.

use leptos::ev::KeyboardEvent;
use leptos::prelude::*;

use crate::t;
use crate::ui::app::{Tab, use_app};
use crate::ui::log::LogTab;
use crate::ui::memories::MemoriesTab;
use crate::ui::monitor::MonitorTab;
use crate::ui::panel::PanelTab;
use crate::ui::settings::SettingsTab;
use crate::web::focus::focus;

#[component]
pub fn TabList() -> impl IntoView {
    view! {
        <div class="tabs" role="tablist" aria-label=t!("Views", "画面")>
            {Tab::ALL.map(|tab| view! { <TabButton tab /> })}
        </div>
    }
}

#[component]
fn TabButton(tab: Tab) -> impl IntoView {
    let app = use_app();
    let is_selected = move || app.tab.get() == tab;
    let step = move |event: KeyboardEvent| {
        let (index, count) = (tab as usize, Tab::ALL.len());
        let target = match event.key().as_str() {
            "ArrowRight" => Tab::ALL[(index + 1) % count],
            "ArrowLeft" => Tab::ALL[(index + count - 1) % count],
            "Home" => Tab::ALL[0],
            "End" => Tab::ALL[count - 1],
            _ => return,
        };
        event.prevent_default();
        event.stop_propagation();
        app.tab.set(target);
        focus(target.element_id());
    };
    view! {
        <button
            role="tab"
            id=tab.element_id()
            aria-controls="view"
            aria-selected=move || is_selected().to_string()
            tabindex=move || if is_selected() { "0" } else { "-1" }
            on:click=move |_| app.tab.set(tab)
            on:keydown=step
        >
            {tab.label()}
        </button>
    }
}

#[component]
pub fn TabPanel() -> impl IntoView {
    let app = use_app();
    let is_in_front = move |tab| app.tab.get() == tab;
    view! {
        <Show when=move || is_in_front(Tab::Panel) && app.is_connected()>
            <PanelTab />
        </Show>
        <Show when=move || is_in_front(Tab::Memories)>
            <MemoriesTab />
        </Show>
        <Show when=move || is_in_front(Tab::Settings)>
            <SettingsTab />
        </Show>
        <Show when=move || is_in_front(Tab::Log)>
            <LogTab />
        </Show>
        <Show when=move || is_in_front(Tab::Monitor)>
            <MonitorTab />
        </Show>
    }
}
