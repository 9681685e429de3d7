//! The chosen backup, and what can be done with it.

use leptos::prelude::*;
use rigtab_engine::settings::Scope;

use super::names::{name, name_and_time};
use super::state::use_settings;
use super::{jobs, store};
use crate::t;
use crate::ui::app::words;
use crate::ui::components::{Button, Labelled, MessageList, Select, bind_value};
use crate::web::backups::BackupEntry;

const SCOPES: [Scope; 3] = [Scope::Everything, Scope::Settings, Scope::Memories];

#[component]
pub fn ChosenBackup(
    entry: BackupEntry,
    /// A backup's id. `None` is the radio, or with no radio the first other backup.
    compared_with: RwSignal<Option<u32>>,
) -> impl IntoView {
    let state = use_settings();
    // Its name can change.
    let entry = Memo::new(move |_| state.entry(entry.id).unwrap_or_else(|| entry.clone()));
    let download = move || {
        let entry = entry.get_untracked();
        state.attempt(async move { state.backups.download(&entry).await });
    };
    let advice = t!(
        "A browser can lose what it stores: download the backups that matter.",
        "ブラウザーの保存内容は消えることがあります。大切なバックアップはダウンロードしてください。"
    );
    view! {
        <div class="card stack">
            <NameBox entry />
            <Contents />
            <ScopeSelect />
            <CompareWith entry compared_with />
            <div class="row">
                <Button
                    class="primary"
                    disabled_because=move || state.app.why_blocked()
                    on_press=move || state.attempt(jobs::review(state))
                >
                    {t!("Restore…", "復元…")}
                </Button>
                <Button on_press=download>{t!("Download", "ダウンロード")}</Button>
                <Button
                    class="quiet"
                    on_press=move || state.attempt(store::delete(state, entry.get_untracked()))
                >
                    {t!("Delete…", "削除…")}
                </Button>
            </div>
            <p class="muted advice">{advice}</p>
        </div>
    }
}

#[component]
fn NameBox(entry: Memo<BackupEntry>) -> impl IntoView {
    let state = use_settings();
    let input = NodeRef::new();
    bind_value(input, Signal::derive(move || entry.get().name));
    let rename = move |event| {
        let name = event_target_value(&event).trim().into();
        // Removing a box that is being typed in sends a last change.
        if let Some(entry) = entry.try_get_untracked() {
            state.attempt(state.backups.rename(entry, name));
        }
    };
    view! {
        <Labelled class="field" label=t!("Chosen backup", "選んだバックアップ")>
            <input
                type="text"
                node_ref=input
                autocomplete="off"
                placeholder=move || words(&name(&entry.read()))
                on:change=rename
            />
        </Labelled>
    }
}

#[component]
fn Contents() -> impl IntoView {
    let chosen = use_settings().chosen.read_untracked();
    let snapshot = &chosen.as_ref()?.snapshot;
    let holds = t!(
        "It holds {what}.",
        "{what}が入っています。",
        what = snapshot.summary()
    );
    let lacking = snapshot.settings.not_saved();
    let is_whole = lacking.is_empty();
    Some(view! {
        <p>{holds}</p>
        <details hidden=is_whole>
            <summary>{t!("What it could not save", "保存できなかった項目")}</summary>
            <MessageList items=lacking />
        </details>
    })
}

#[component]
fn ScopeSelect() -> impl IntoView {
    let scope = use_settings().scope;
    let options = SCOPES.map(|scope| match scope {
        Scope::Everything => t!("Everything", "すべて"),
        Scope::Settings => t!("Menu and knobs only", "メニューとつまみだけ"),
        Scope::Memories => t!("Memories only", "メモリーだけ"),
    });
    let selected = move || SCOPES.iter().position(|it| *it == scope.get()).unwrap_or(0);
    view! {
        <Select
            class="field"
            label=t!("Compare or restore", "比較・復元の範囲")
            options=options.map(String::from).to_vec()
            selected
            on_select=move |index: usize| scope.set(SCOPES[index])
        />
    }
}

#[component]
fn CompareWith(entry: Memo<BackupEntry>, compared_with: RwSignal<Option<u32>>) -> impl IntoView {
    let state = use_settings();
    // `None` is the radio.
    let partners = Memo::new(move |_| {
        let (own, entries) = (entry.read().id, state.backups.entries.get());
        let others = entries.into_iter().filter(|other| other.id != own);
        let mut partners: Vec<_> = others.map(Some).collect();
        if state.app.is_connected() || partners.is_empty() {
            partners.insert(0, None);
        }
        partners
    });
    let id_of = |partner: &Option<BackupEntry>| partner.as_ref().map(|entry| entry.id);
    let selected = move || {
        let id = compared_with.get();
        partners
            .read()
            .iter()
            .position(|it| id_of(it) == id)
            .unwrap_or(0)
    };
    let partner = move || partners.read().get(selected()).cloned().flatten();
    let options = move || {
        let option = |partner: &Option<BackupEntry>| match partner {
            Some(entry) => words(&name_and_time(entry)),
            None => t!("The radio now", "現在の無線機").into(),
        };
        partners.read().iter().map(option).collect::<Vec<_>>()
    };
    let on_select =
        move |index: usize| compared_with.set(partners.read_untracked().get(index).and_then(id_of));
    let compare = move || {
        state.attempt(jobs::compare_with(
            state,
            entry.get_untracked(),
            untrack(partner),
        ))
    };
    view! {
        <div class="row compare-with">
            <Select
                class="field grow"
                label=t!("Compare with", "比較する相手")
                options
                selected
                on_select
            />
            <Button
                disabled_because=move || state.app.why_blocked().filter(|_| partner().is_none())
                on_press=compare
            >
                {t!("Compare", "比較")}
            </Button>
        </div>
    }
}
