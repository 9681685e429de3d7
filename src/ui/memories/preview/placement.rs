//! Which radio the rows are fitted to, and where they go.

use leptos::prelude::*;
use rigtab_engine::channel::Span;
use rigtab_engine::channel::place::Placement;
use rigtab_engine::radios::MODELS;
use rigtab_engine::sheet::Preview;
use rigtab_engine::text;

use super::fault::{Fault, checked};
use crate::t;
use crate::ui::app::use_app;
use crate::ui::components::{Select, TextBox};
use crate::ui::memories::state::use_state;

#[derive(Clone, Copy, PartialEq, Default)]
enum Way {
    #[default]
    FirstFree,
    From,
    OwnNumbers,
    Within,
    Groups,
}

impl Way {
    fn of(preview: &Preview) -> Self {
        match preview.placement {
            _ if !preview.groups.is_empty() => Self::Groups,
            Placement::FirstFree => Self::FirstFree,
            Placement::From(_) => Self::From,
            Placement::OwnNumbers => Self::OwnNumbers,
            Placement::Within(_) => Self::Within,
        }
    }

    fn offered(preview: &Preview) -> Vec<Self> {
        let mut ways = vec![Self::FirstFree, Self::From];
        ways.extend(preview.has_own_numbers().then_some(Self::OwnNumbers));
        ways.push(Self::Within);
        ways.extend(preview.has_groups().then_some(Self::Groups));
        ways
    }

    fn label(self) -> &'static str {
        match self {
            Self::FirstFree => t!("The first free slots", "空きチャンネルに順に"),
            Self::From => t!("In order from a slot", "指定した番号から順に"),
            Self::OwnNumbers => t!("Their own numbers", "元の番号のまま"),
            Self::Within => t!("A bank or range of slots", "バンクまたは範囲の空きに"),
            Self::Groups => t!("A bank for each group", "グループごとのバンクに"),
        }
    }
}

#[component]
pub fn PlacementFields(fault: Fault) -> impl IntoView {
    let state = use_state();
    let limits = move || state.app.model.get().limits;
    let ways = Memo::new(move |_| state.with_preview(Way::offered));
    let way = Memo::new(move |_| state.with_preview(Way::of));
    let typed = RwSignal::new(String::new());
    let place = move |placement| {
        state.change_preview(|preview, sheet| preview.set_placement(placement, sheet))
    };
    let no_slot = text!(
        "Give a slot that this model has.",
        "この機種にあるチャンネル番号を指定してください。"
    );
    let type_slots = move |way, text: String| {
        let slot = || limits().find_slot(&text).ok_or(no_slot.into());
        let placement = match way {
            Way::From => slot().map(|slot| Placement::From(slot.location)),
            _ => limits().find_span(&text).map(Placement::Within),
        };
        checked(fault, placement).map(place);
        typed.set(text);
    };
    // Another model or another reading of the file starts the placement again.
    Effect::new(move || {
        if !matches!(way.get(), Way::From | Way::Within) {
            fault.set(None);
        }
    });
    let on_select = move |index: usize| {
        let slots: Vec<_> = limits().slots().take(20).map(|it| it.location).collect();
        let (first, last) = (slots[0], slots[slots.len() - 1]);
        let bank = limits().banks().into_iter().next().map(|bank| bank.name);
        match ways.get_untracked()[index] {
            Way::FirstFree => place(Placement::FirstFree),
            Way::OwnNumbers => place(Placement::OwnNumbers),
            Way::From => type_slots(Way::From, limits().label(first)),
            Way::Within => type_slots(
                Way::Within,
                bank.unwrap_or_else(|| limits().name_span(Span { first, last })),
            ),
            Way::Groups => state.change_preview(Preview::place_by_groups),
        }
    };
    let options = move || Vec::from_iter(ways.get().into_iter().map(|it| it.label().to_owned()));
    let label = move || match way.get() {
        Way::From => t!("First slot", "開始番号"),
        _ => t!("Bank or range", "バンクまたは範囲"),
    };
    view! {
        <Show when=move || !state.app.is_connected()>
            <ModelChoice />
        </Show>
        <Select
            class="field"
            label=t!("Where the rows go", "登録先")
            options
            selected=move || ways.read().iter().position(|&it| it == way.get()).unwrap_or(0)
            on_select
        />
        <Show when=move || matches!(way.get(), Way::From | Way::Within)>
            <TextBox
                class="field short"
                label
                value=typed
                invalid=move || fault.read().is_some()
                on_input=move |text| type_slots(way.get_untracked(), text)
            />
        </Show>
    }
}

#[component]
pub fn WhyRenumbered() -> impl IntoView {
    let state = use_state();
    move || {
        let reason = state.with_preview(|preview| {
            let reason = preview.against_own_numbers.clone();
            reason.filter(|_| Way::of(preview) == Way::FirstFree)
        })?;
        let text = t!(
            "The list's own numbers are not used: {reason}.",
            "元の番号は使いません: {reason}。",
            reason
        );
        Some(view! { <p class="grow muted">{text}</p> })
    }
}

/// The bank or the slots of each group, while the rows are placed by group.
#[component]
pub fn GroupFields() -> impl IntoView {
    let state = use_state();
    let groups = Memo::new(move |_| state.with_preview(|preview| preview.groups.clone()));
    let field = move |at: usize| {
        let slots = move || {
            groups
                .read()
                .get(at)
                .map(|it| it.slots.clone())
                .unwrap_or_default()
        };
        let is_invalid = move || {
            !slots().trim().is_empty() && state.app.model.get().limits.find_span(&slots()).is_err()
        };
        view! {
            <TextBox
                class="field short"
                label=move || groups.read().get(at).map(|it| it.name.clone()).unwrap_or_default()
                placeholder=t!("any free slots", "空きに順に")
                value=slots
                invalid=is_invalid
                on_input=move |text| {
                    state.change_preview(|preview, sheet| preview.set_group_slots(at, text, sheet))
                }
            />
        }
    };
    let label = t!(
        "Bank or range of each group",
        "各グループのバンクまたは範囲"
    );
    view! {
        <Show when=move || !groups.read().is_empty()>
            <div class="row fields groups" role="group" aria-label=label>
                <For each=move || 0..groups.read().len() key=|at| *at children=field />
            </div>
        </Show>
    }
}

#[component]
fn ModelChoice() -> impl IntoView {
    let model = use_app().model;
    let options: Vec<_> = MODELS.iter().map(|model| model.full_name()).collect();
    let selected = move || MODELS.iter().position(|&it| it == model.get()).unwrap_or(0);
    let on_select = move |index: usize| model.set(MODELS[index]);
    view! { <Select class="field" label=t!("Fit to", "対象の機種") options selected on_select /> }
}
