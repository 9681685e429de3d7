//! Every control in the tables, in a list that can be searched.

use leptos::prelude::*;
use rigtab_engine::table::{Control, Findable, GROUPS};

use super::control::ExactInput;
use super::layout::group_label;
use super::pane::Pane;
use super::ptt::Ptt;
use crate::t;
use crate::ui::app::{use_live, words};
use crate::ui::components::{Disclosure, PinButton, SearchBox};

/// Only what is listed is polled, so the list is kept to what a slow line can keep fresh.
const MOST_FOUND: usize = 40;

#[component]
pub fn AllControls() -> impl IntoView {
    let query = RwSignal::new(String::new());
    let groups = || {
        GROUPS
            .iter()
            .map(|group| view! { <FoldedGroup group=group.id /> })
            .collect_view()
    };
    let search = t!("Search by name or command", "名前やコマンドで検索");
    view! {
        <Pane title=t!("All controls", "すべての項目")>
            <SearchBox label=search placeholder=search query attr:autofocus=true />
            <div
                class="scroll panel-found"
                tabindex="0"
                role="group"
                aria-label=t!("Controls", "項目")
            >
                <Show when=move || !query.read().trim().is_empty() fallback=groups>
                    <Found query=query.read_only() />
                </Show>
            </div>
        </Pane>
    }
}

#[component]
fn FoldedGroup(group: &'static str) -> impl IntoView {
    let controls = use_live().tables().distinct_controls();
    let controls: Vec<_> = controls
        .filter(|control| control.group.id == group)
        .collect();
    (!controls.is_empty()).then(|| {
        let summary = format!("{} ({})", group_label(group), controls.len());
        view! {
            <Disclosure summary>
                <ControlList controls=controls.clone() />
            </Disclosure>
        }
    })
}

#[component]
fn Found(query: ReadSignal<String>) -> impl IntoView {
    let tables = use_live().tables();
    let found = Memo::new(move |_| {
        // A blank query would have every control polled while this list is on its way out.
        let query = query.read();
        let is_found =
            |control: &&Control| !query.trim().is_empty() && Findable::of(control).matches(&query);
        tables
            .distinct_controls()
            .filter(is_found)
            .collect::<Vec<_>>()
    });
    let count = move || match found.read().len() {
        n @ ..=MOST_FOUND => t!("{n} found", "{n} 件", n),
        n => t!(
            "{n} found; the first {shown} are shown",
            "{n} 件（先頭の {shown} 件を表示）",
            n,
            shown = MOST_FOUND
        ),
    };
    let controls =
        Signal::derive(move || found.get().into_iter().take(MOST_FOUND).collect::<Vec<_>>());
    view! {
        <p class="muted">{count}</p>
        <ControlList controls />
    }
}

#[component]
fn ControlList(#[prop(into)] controls: Signal<Vec<&'static Control>>) -> impl IntoView {
    view! {
        <ul class="control-list">
            <For each=move || controls.get() key=|control| control.name let:control>
                <ListedControl control />
            </For>
        </ul>
    }
}

#[component]
fn ListedControl(control: &'static Control) -> impl IntoView {
    let live = use_live();
    let remark = move || match live.shown(control.name) {
        Some(shown) if !shown.holds => t!("not in this mode", "現在のモードでは使えません"),
        Some(shown) if shown.is_refused => {
            t!("the radio does not give it now", "現在は読み出せません")
        }
        _ => "",
    };
    let input = match control.name {
        "ptt" => view! { <Ptt /> }.into_any(),
        name => view! { <ExactInput name /> }.into_any(),
    };
    view! {
        <li>
            <span>
                {words(&control.label)} <small>
                    <code>{control.command()}</code>
                    " "
                    {remark}
                </small>
            </span>
            {input}
            <Show when=move || control.name != "ptt">
                <PinButton control />
            </Show>
        </li>
    }
}
