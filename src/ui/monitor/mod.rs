//! The Monitor tab: the traffic in words, a box for raw commands, and the radio check.

mod check;
mod command;
mod download;
mod line;
mod list;
mod state;
mod toolbar;

use leptos::prelude::*;

use self::check::RadioCheck;
use self::command::CommandBox;
use self::list::FrameList;
pub use self::state::provide_state;
use self::state::use_monitor;
use self::toolbar::Toolbar;
use crate::t;

#[component]
pub fn MonitorTab() -> impl IntoView {
    let monitor = use_monitor();
    monitor.selected.set(None);
    Effect::new(move || monitor.apply_filter());
    view! {
        <div class="monitor">
            <section class="monitor-traffic" aria-label=t!("Traffic", "通信")>
                <Toolbar />
                <FrameList />
                <CommandBox />
            </section>
            <RadioCheck />
        </div>
    }
}
