//! The preview's dialog, and adding its rows to the list.

use leptos::prelude::*;
use rigtab_engine::files::Import;
use rigtab_engine::sheet::Preview;

use super::fault::{Fault, FaultLine};
use super::names::NameFields;
use super::placement::{GroupFields, PlacementFields, WhyRenumbered};
use super::route::{RouteFields, RoutePlot};
use super::sources::Sources;
use crate::t;
use crate::ui::app::{NoticeKind, words};
use crate::ui::components::{Button, Notice};
use crate::ui::memories::cursor::focus_cell;
use crate::ui::memories::dialog::TabDialog;
use crate::ui::memories::standard::StandardChoice;
use crate::ui::memories::state::{State, use_state};
use crate::ui::memories::table::{ChannelTable, Subject};

#[component]
pub fn PreviewDialog() -> impl IntoView {
    let state = use_state();
    let faults = [(); 3].map(|()| Fault::default());
    let why_blocked = Memo::new(move |_| {
        let has_fault = faults.iter().any(|fault| fault.read().is_some());
        state.with_preview(|preview| why_blocked(preview, has_fault))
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
    // A file dropped on the dialog is another preview, to which nothing typed applies.
    let choices = move || {
        state.previews_standard.track();
        faults.iter().for_each(|fault| fault.set(None));
        view! { <Choices faults /> }
    };
    view! {
        <TabDialog
            title=t!("Import preview", "取り込みのプレビュー")
            close=t!("Cancel", "キャンセル")
            hint
            action
        >
            <div class="stack preview">
                <Show when=move || state.previews_standard.get() fallback=Sources>
                    <StandardChoice />
                </Show>
                <Show when=has_list>
                    <OtherRadio />
                    {choices}
                    <ChannelTable label=t!("Rows", "行の一覧") subject=Subject::Preview />
                </Show>
            </div>
        </TabDialog>
    }
}

/// Which rows go, where to, and under what names.
#[component]
fn Choices(faults: [Fault; 3]) -> impl IntoView {
    let state = use_state();
    let [of_slots, of_names, of_route] = faults;
    let summary = move || state.with_preview(|preview| words(&preview.summary()));
    view! {
        <div class="preview-choices">
            <div class="stack">
                <p class="headline">{summary}</p>
                <div class="row fields">
                    <PlacementFields fault=of_slots />
                    <NameFields fault=of_names />
                    <WhyRenumbered />
                </div>
                <GroupFields />
                <Show when=move || state.with_preview(Preview::has_positions)>
                    <RouteFields fault=of_route />
                </Show>
                {faults.map(|fault| view! { <FaultLine fault /> })}
            </div>
            <RoutePlot />
        </div>
    }
}

fn why_blocked(preview: &Preview, has_fault: bool) -> Option<&'static str> {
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
    } else if has_fault {
        Some(t!(
            "First correct the marked field.",
            "先に印の付いた欄を修正してください。"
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
