//! The preview's dialog, and adding its rows to the list.

use leptos::prelude::*;
use rigtab_engine::channel::place::Placement;
use rigtab_engine::files::Import;
use rigtab_engine::sheet::Preview;

use super::placement::PlacementFields;
use super::rows::Rows;
use super::sources::Sources;
use crate::t;
use crate::ui::app::{NoticeKind, words};
use crate::ui::components::{Button, Notice};
use crate::ui::memories::cursor::focus_cell;
use crate::ui::memories::dialog::TabDialog;
use crate::ui::memories::state::{State, use_state};

#[component]
pub fn PreviewDialog() -> impl IntoView {
    let state = use_state();
    let first_slot = RwSignal::new(String::new());
    let why_blocked = Memo::new(move |_| {
        let limits = state.app.model.get().limits;
        let is_slot = limits.find_slot(&first_slot.read()).is_some();
        state.with_preview(|preview| why_blocked(preview, is_slot))
    });
    let hint = Signal::derive(move || match why_blocked.get() {
        Some(reason) => reason.into(),
        None => state.with_preview(|preview| words(&preview.effect())),
    });
    let action = move || {
        view! {
            <Button class="primary" disabled_because=why_blocked on_press=move || add(state)>
                {t!("Add to list", "リストに追加")}
            </Button>
        }
    };
    let has_list =
        move || state.with_preview(|preview| preview.sources.iter().any(|it| it.import.is_ok()));
    let summary = move || state.with_preview(|preview| words(&preview.summary()));
    view! {
        <TabDialog
            title=t!("Import preview", "取り込みのプレビュー")
            close=t!("Cancel", "キャンセル")
            hint
            action
        >
            <div class="stack preview">
                <Sources />
                <Show when=has_list>
                    <OtherRadio />
                    <p class="headline">{summary}</p>
                    <PlacementFields first_slot />
                    <Rows />
                </Show>
            </div>
        </TabDialog>
    }
}

fn why_blocked(preview: &Preview, has_first_slot: bool) -> Option<&'static str> {
    if (preview.sources.iter().flat_map(|it| &it.import)).any(Import::needs_sheet) {
        Some(t!(
            "First choose a sheet.",
            "先にシートを選択してください。"
        ))
    } else if preview.is_ambiguous() {
        Some(t!(
            "First say what the columns mean.",
            "先に各列の意味を指定してください。"
        ))
    } else if matches!(preview.placement, Placement::From(_)) && !has_first_slot {
        Some(t!(
            "Give a slot that this model has.",
            "この機種にあるチャンネル番号を指定してください。"
        ))
    } else {
        (preview.going() == 0).then_some(t!("No rows to add.", "追加する行がありません。"))
    }
}

fn add(state: State) {
    let preview = state.preview.write().take();
    state.close_dialog();
    if let Some(mut preview) = preview {
        state.act(|sheet| sheet.import(&mut preview));
        state.offer.write().take_if(|offer| {
            preview
                .sources
                .iter()
                .any(|source| source.name == offer.source.name)
        });
    }
    request_animation_frame(focus_cell);
}

/// Says so where the list names a radio, and is being fitted to another.
#[component]
fn OtherRadio() -> impl IntoView {
    let state = use_state();
    let app = state.app;
    move || {
        let model = app.model.get();
        let own = state.with_preview(|preview| {
            let mut radios = preview.sources.iter().filter_map(|source| source.radio);
            radios.find(|&own| own != model)
        })?;
        let text = t!(
            "This list was made for the {own}, and is shown fitted to the {other}.",
            "このリストは {own} 用です。{other} に合わせて表示しています。",
            own = own.full_name(),
            other = model.full_name()
        );
        let switch = (!app.is_connected()).then(|| {
            let label = t!("Switch to the {own}", "{own} に切り替える", own = own.name);
            view! {
                <Button class="small" on_press=move || app.model.set(own)>
                    {label}
                </Button>
            }
        });
        Some(view! {
            <Notice kind=NoticeKind::Info>
                <div class="row">
                    <p class="grow">{text}</p>
                    {switch}
                </div>
            </Notice>
        })
    }
}
