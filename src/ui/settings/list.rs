//! The menu's items in their groups, and how many of them are shown.

use leptos::prelude::*;
use rigtab_engine::radios::Model;
use rigtab_engine::settings::{Edition, Settings, kept_controls};
use rigtab_engine::table::Control;

use super::caveats::NotCovered;
use super::line::{Line, SettingLine};
use super::state::use_settings;
use crate::t;
use crate::ui::app::{local_time, words};

/// What decides which items there are.
#[derive(Clone, Copy, PartialEq)]
pub struct Layout {
    pub model: &'static Model,
    pub edition: Edition,
}

impl Layout {
    /// The lasting controls, from whatever part of the panel, make one group after the menu's.
    pub fn groups(self) -> Vec<(String, Vec<&'static Control>)> {
        let all: Vec<_> = kept_controls(self.model, self.edition).collect();
        let heading = |control: &Control| match control.is_menu {
            true => words(&control.group.label),
            false => t!(
                "Knobs and switches kept in backups",
                "バックアップに含まれるつまみ・スイッチ"
            )
            .into(),
        };
        let runs = all.chunk_by(|one, next| {
            one.is_menu == next.is_menu && (!one.is_menu || one.group == next.group)
        });
        runs.map(|run| (heading(run[0]), run.to_vec())).collect()
    }
}

pub fn group_id(index: usize) -> String {
    format!("settings-group-{}", index + 1)
}

#[component]
pub fn MenuList(layout: Layout) -> impl IntoView {
    let state = use_settings();
    let (mut all, mut groups) = (Vec::new(), Vec::new());
    for (index, (heading, controls)) in layout.groups().into_iter().enumerate() {
        let lines: Vec<_> = controls
            .into_iter()
            .map(|it| Line::new(state, it))
            .collect();
        all.extend(&lines);
        groups.push(view! { <Group index heading lines /> });
    }
    let total = all.len();
    let is_compared = Memo::new(move |_| state.is_filtered() && state.values.read().len() >= total);
    view! {
        <Count lines=all is_compared />
        <Show when=move || is_compared.get()>
            <NotCompared layout />
        </Show>
        {groups}
    }
}

#[component]
fn Group(index: usize, heading: String, lines: Vec<Line>) -> impl IntoView {
    let items = lines
        .iter()
        .map(|&line| view! { <SettingLine line /> })
        .collect_view();
    view! {
        <div id=group_id(index) hidden=move || !lines.iter().any(|line| line.is_shown.get())>
            <h3>{heading}</h3>
            <ul>{items}</ul>
        </div>
    }
}

#[component]
fn Count(
    lines: Vec<Line>,
    /// Whether the filter has every item's value.
    is_compared: Memo<bool>,
) -> impl IntoView {
    let state = use_settings();
    let count = move || {
        let shown = lines.iter().filter(|line| line.is_shown.get()).count();
        if is_compared.get() {
            Some(t!(
                "{shown} {shown:item differs|items differ}, as read at {time}",
                "{shown} 項目が異なります（{time} の読み出し）",
                shown,
                time = local_time(&state.read_at.read())
            ))
        } else if state.is_filtered() {
            Some(t!("Comparing…", "比較しています…").into())
        } else if state.query.read().trim().is_empty() {
            None
        } else {
            Some(t!(
                "{shown} {shown:item matches|items match}",
                "{shown} 項目が見つかりました",
                shown
            ))
        }
    };
    view! {
        <p class="settings-count" aria-live="polite">
            {count}
        </p>
    }
}

#[component]
fn NotCompared(layout: Layout) -> impl IntoView {
    let state = use_settings();
    let now = Settings {
        edition: layout.edition,
        items: state.values.get_untracked(),
        ..Settings::unread(layout.model)
    };
    let caveat = move || {
        let lines = (state.chosen.read().as_ref()?.snapshot.settings).not_compared(&now);
        Some(view! { <NotCovered lines /> })
    };
    view! { <div class="settings-count">{caveat}</div> }
}
