//! The import preview: the dialog, and where the rows go.

use super::parts::{self, Button, button, group, notice, paragraph, select, text_box};
use super::preview_rows::{choices, rows};
use super::state::State;
use super::{columns, grid};
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use crate::web::local;
use rigtab_engine::channel::place::Placement;
use rigtab_engine::files::{Import, Position};
use rigtab_engine::radios::MODELS;
use rigtab_engine::sheet::{Preview, Sheet};

const LOCATOR_KEY: &str = "locator";

/// What the operator has typed or picked, beside the preview itself.
#[derive(Clone, Default)]
pub struct Form {
    first_slot: String,
    locator: String,
    kilometres: String,
    pub only_remarks: bool,
    pub page: usize,
}

pub(super) fn change(state: State, change: &dyn Fn(&mut Preview, &Sheet)) {
    if let Some(preview) = &mut *state.preview.write() {
        change(preview, &state.sheet.read_untracked());
    }
}

pub fn dialog(state: State) -> AnyView {
    let form = RwSignal::new(Form {
        locator: local::get(LOCATOR_KEY).unwrap_or_default(),
        ..Form::default()
    });
    let body = live(move || {
        let Some(preview) = &*state.preview.read() else {
            return nothing();
        };
        let mut parts = vec![columns::sources(state, preview)];
        if preview.sources.iter().any(|source| source.import.is_ok()) {
            parts.extend(other_radio(preview));
            parts.push(paragraph("headline", &words(&preview.summary())));
            parts.push(placement(state, preview, form));
            parts.push(choices(state, preview, form));
            parts.push(rows(state, preview, form));
        }
        group("stack preview", parts)
    });
    let actions = live(move || {
        let Some(preview) = &*state.preview.read() else {
            return nothing();
        };
        let is_from_nowhere =
            matches!(preview.placement, Placement::From(_)) && first_slot(&form.read()).is_none();
        let why_blocked = match preview.going() {
            _ if (preview.sources.iter().flat_map(|it| &it.import)).any(Import::needs_sheet) => {
                Some(t!(
                    "First choose a sheet.",
                    "先にシートを選択してください。"
                ))
            }
            _ if preview.is_ambiguous() => Some(t!(
                "First say what the columns mean.",
                "先に各列の意味を指定してください。"
            )),
            _ if is_from_nowhere => Some(t!(
                "Give a slot that this model has.",
                "この機種にあるチャンネル番号を指定してください。"
            )),
            0 => Some(t!("No rows to add.", "追加する行がありません。")),
            _ => None,
        };
        let going = words(&preview.effect());
        group(
            "actions",
            vec![
                paragraph("grow muted", why_blocked.unwrap_or(&going)),
                button("", t!("Cancel", "キャンセル"), move || {
                    state.close_dialog()
                }),
                Button {
                    why_blocked,
                    ..Button::new("primary", t!("Add to list", "リストに追加"))
                }
                .on_press(move || add(state)),
            ],
        )
    });
    parts::dialog(
        state,
        t!("Import preview", "取り込みのプレビュー"),
        true,
        body,
        actions,
    )
}

/// Says so where the list names a radio, and is being fitted to another.
fn other_radio(preview: &Preview) -> Option<AnyView> {
    let app = App::get();
    let model = app.model.get();
    let mut radios = preview.sources.iter().filter_map(|source| source.radio);
    let own = radios.find(|&own| own != model)?;
    let said = t!(
        "This list was made for the {own}, and is shown fitted to the {other}.",
        "このリストは {own} 用です。{other} に合わせて表示しています。",
        own = own.full_name(),
        other = model.full_name(),
    );
    let mut parts = vec![paragraph("grow", &said)];
    if !app.is_connected() {
        let label = t!("Switch to the {own}", "{own} に切り替える", own = own.name);
        let switch = html("button")
            .class("small")
            .on(ev::click, move |_| app.model.set(own));
        parts.push(switch.child(label).into_any());
    }
    Some(notice(Kind::Info, vec![group("row", parts)]))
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
    request_animation_frame(grid::focus_cell);
}

fn first_slot(form: &Form) -> Option<Placement> {
    let slot = App::get()
        .model
        .get_untracked()
        .limits
        .find_slot(&form.first_slot)?;
    Some(Placement::From(slot.location))
}

fn placement(state: State, preview: &Preview, form: RwSignal<Form>) -> AnyView {
    let app = App::get();
    let model = app.model.get();
    let mut parts = Vec::new();
    if !app.is_connected() {
        let chosen = MODELS.iter().position(|&known| known == model).unwrap_or(0);
        let names = MODELS.iter().map(|model| model.full_name()).collect();
        parts.push(select(
            "field",
            t!("Fit to", "対象の機種").into(),
            names,
            chosen,
            move |index| app.model.set(MODELS[index]),
        ));
    }

    let start = *model.limits.locations.start();
    let mut options = vec![
        t!("The first free slots", "空きチャンネルに順に").into(),
        t!("In order from a slot", "指定した番号から順に").into(),
    ];
    options.extend(
        preview
            .has_own_numbers()
            .then(|| t!("Their own numbers", "元の番号のまま").into()),
    );
    let chosen = match preview.placement {
        Placement::FirstFree => 0,
        Placement::From(_) => 1,
        Placement::OwnNumbers => 2,
    };
    parts.push(select(
        "field",
        t!("Where the rows go", "登録先").into(),
        options,
        chosen,
        move |index| {
            form.write().first_slot = model.limits.label(start);
            let placement = [
                Placement::FirstFree,
                Placement::From(start),
                Placement::OwnNumbers,
            ][index];
            change(state, &|preview, sheet| {
                preview.set_placement(placement, sheet)
            });
        },
    ));
    let typed = form.read();
    if chosen == 1 {
        parts.push(text_box(
            "field short",
            t!("First slot", "開始番号"),
            "",
            typed.first_slot.clone(),
            first_slot(&typed).is_some(),
            move |text| {
                form.write().first_slot = text;
                if let Some(placement) = first_slot(&form.read_untracked()) {
                    change(state, &|preview, sheet| {
                        preview.set_placement(placement, sheet)
                    });
                }
            },
        ));
    }
    if preview.has_positions() {
        parts.extend(reach(state, form, &typed));
    }
    let why = preview.against_own_numbers.as_ref().filter(|_| chosen == 0);
    let why = why.map(|reason| {
        t!(
            "The list's own numbers are not used: {reason}.",
            "元の番号は使いません: {reason}。",
            reason
        )
    });
    parts.push(paragraph("grow muted", &why.unwrap_or_default()));
    group("row fields", parts)
}

fn reach(state: State, form: RwSignal<Form>, typed: &Form) -> [AnyView; 2] {
    let parsed = |form: &Form| {
        (
            Position::from_locator(&form.locator),
            form.kilometres.trim().parse::<u32>().ok(),
        )
    };
    let cut = move || {
        let (from, kilometres) = parsed(&form.read_untracked());
        change(state, &|preview, sheet| {
            preview.set_reach(
                from.map(|from| (from, kilometres.unwrap_or(u32::MAX))),
                sheet,
            )
        });
    };
    let (from, kilometres) = parsed(typed);
    let is_needed = !typed.locator.is_empty() || kilometres.is_some();
    [
        text_box(
            "field short",
            t!("Your grid locator", "グリッドロケーター"),
            "PM95",
            typed.locator.clone(),
            from.is_some() || !is_needed,
            move |text| {
                local::set(LOCATOR_KEY, &text);
                form.write().locator = text;
                cut();
            },
        ),
        text_box(
            "field short",
            t!("Within (km)", "距離の上限（km）"),
            "",
            typed.kilometres.clone(),
            kilometres.is_some() || typed.kilometres.is_empty(),
            move |text| {
                form.write().kilometres = text;
                cut();
            },
        ),
    ]
}
