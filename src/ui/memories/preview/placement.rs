//! Which radio the rows are fitted to, where they go, and how far away they may be.

use leptos::prelude::*;
use rigtab_engine::channel::place::Placement;
use rigtab_engine::files::Position;
use rigtab_engine::radios::MODELS;
use rigtab_engine::sheet::Preview;

use crate::t;
use crate::ui::app::use_app;
use crate::ui::components::{Select, TextBox};
use crate::ui::memories::state::use_state;
use crate::web::local;

const LOCATOR_KEY: &str = "locator";

#[component]
pub fn PlacementFields(
    /// As typed, so it may be no slot at all.
    first_slot: RwSignal<String>,
) -> impl IntoView {
    let state = use_state();
    let limits = move || state.app.model.get().limits;
    let place = move |placement| {
        state.change_preview(|preview, sheet| preview.set_placement(placement, sheet))
    };
    let options = Memo::new(move |_| {
        let mut options = vec![
            t!("The first free slots", "空きチャンネルに順に").to_owned(),
            t!("In order from a slot", "指定した番号から順に").to_owned(),
        ];
        if state.with_preview(Preview::has_own_numbers) {
            options.push(t!("Their own numbers", "元の番号のまま").to_owned());
        }
        options
    });
    let selected = Memo::new(move |_| {
        state.with_preview(|preview| match preview.placement {
            Placement::FirstFree => 0,
            Placement::From(_) => 1,
            Placement::OwnNumbers => 2,
        })
    });
    let on_select = move |index: usize| {
        let start = limits().first_location();
        first_slot.set(limits().label(start));
        place(
            [
                Placement::FirstFree,
                Placement::From(start),
                Placement::OwnNumbers,
            ][index],
        );
    };
    let start = move || Some(limits().find_slot(&first_slot.read())?.location);
    let type_start = move |text| {
        first_slot.set(text);
        if let Some(start) = start() {
            place(Placement::From(start));
        }
    };
    let why_renumbered = move || {
        let reason = state.with_preview(|preview| preview.against_own_numbers.clone())?;
        (selected.get() == 0).then(|| {
            t!(
                "The list's own numbers are not used: {reason}.",
                "元の番号は使いません: {reason}。",
                reason
            )
        })
    };
    view! {
        <div class="row fields">
            <Show when=move || !state.app.is_connected()>
                <ModelChoice />
            </Show>
            <Select
                class="field"
                label=t!("Where the rows go", "登録先")
                options
                selected
                on_select
            />
            <Show when=move || selected.get() == 1>
                <TextBox
                    class="field short"
                    label=t!("First slot", "開始番号")
                    value=first_slot
                    invalid=move || start().is_none()
                    on_input=type_start
                />
            </Show>
            <Show when=move || state.with_preview(Preview::has_positions)>
                <Reach />
            </Show>
            <p class="grow muted">{why_renumbered}</p>
        </div>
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

#[component]
fn Reach() -> impl IntoView {
    let state = use_state();
    let locator = RwSignal::new(local::get(LOCATOR_KEY).unwrap_or_default());
    let distance = RwSignal::new(String::new());
    let home = move || Position::from_locator(&locator.read());
    let kilometres = move || distance.read().trim().parse::<u32>().ok();
    let cut = move || {
        let reach = home().map(|home| (home, kilometres().unwrap_or(u32::MAX)));
        state.change_preview(|preview, sheet| preview.set_reach(reach, sheet));
    };
    let type_locator = move |text: String| {
        local::set(LOCATOR_KEY, &text);
        locator.set(text);
        cut();
    };
    let type_distance = move |text| {
        distance.set(text);
        cut();
    };
    let needs_locator = move || !locator.read().is_empty() || kilometres().is_some();
    view! {
        <TextBox
            class="field short"
            label=t!("Your grid locator", "グリッドロケーター")
            placeholder="PM95"
            value=locator
            invalid=move || needs_locator() && home().is_none()
            on_input=type_locator
        />
        <TextBox
            class="field short"
            label=t!("Within (km)", "距離の上限（km）")
            value=distance
            invalid=move || !distance.read().is_empty() && kilometres().is_none()
            on_input=type_distance
        />
    }
}
