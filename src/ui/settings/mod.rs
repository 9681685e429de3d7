//! The Settings view: the radio's menu, and its backups.

mod backups;
mod dialogs;
mod items;
mod jobs;
mod list;
mod review;
mod state;
mod store;
mod unfinished;

use self::state::{State, Step};
use super::memories::parts::group;
use crate::t;
use crate::ui::prelude::*;

pub fn provide_state() {
    State::provide();
    unfinished::announce(State::get());
}

pub fn settings_view() -> Element {
    let state = State::get();
    // The operator may have been in the radio's own menu, and other views store backups too.
    state.forget_values();
    store::follow(state);
    on_cleanup(move || {
        state
            .step
            .update(|step| *step = step.filter(|step| *step != Step::Restored))
    });

    // A narrow window has room for one side at a time.
    let shows_backups = RwSignal::new(false);
    let side = |label: &'static str, is_backups: bool| {
        let show = move |_| {
            shows_backups.set(is_backups);
            items::load_soon(state);
        };
        html("button")
            .attr("aria-pressed", move || {
                (shows_backups.get() == is_backups).to_string()
            })
            .on(ev::click, show)
            .child(label)
            .into_any()
    };
    // Each has a place of its own, so that it is closed, and returns the focus, before the next opens.
    let dialog = |step| {
        let is_open = Memo::new(move |_| state.step.get() == Some(step));
        live(move || {
            if is_open.get() {
                dialogs::dialog(state, step)
            } else {
                nothing()
            }
        })
    };
    html("div")
        .class("settings")
        .class_if("shows-backups", move || shows_backups.get())
        .child(group(
            "settings-sides",
            vec![
                side(t!("Menu", "メニュー"), false),
                side(t!("Backups", "バックアップ"), true),
            ],
        ))
        .child(list::list(state))
        .child(backups::backups(state))
        .child(
            [Step::Working, Step::Compared, Step::Review, Step::Restored]
                .map(dialog)
                .into_iter()
                .collect::<Vec<_>>(),
        )
}

#[leptos::component]
pub fn SettingsTab() -> impl leptos::IntoView {
    settings_view().into_any()
}
