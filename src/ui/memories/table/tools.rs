//! Above the table: the remarks that many rows share, ticking, and the filters.

use leptos::prelude::*;
use rigtab_engine::sheet::Class;

use super::model::TableState;
use crate::t;
use crate::ui::components::{Button, Checkbox, Select, TextBox, mark_class};

#[component]
pub fn SharedRemarks(table: TableState) -> impl IntoView {
    view! {
        <ol class="shared-remarks">
            <For each=move || 0..table.shared.read().len() key=|at| *at let(at)>
                <SharedLine table at />
            </For>
        </ol>
    }
}

#[component]
fn SharedLine(table: TableState, at: usize) -> impl IntoView {
    let rows = move || (table.shared.read().get(at)).map_or(Vec::new(), |it| it.rows.clone());
    let label = move || {
        let shared = table.shared.read();
        let remark = shared.get(at)?;
        let (number, n, message) = (at + 1, remark.rows.len(), &remark.message);
        Some(match remark.varies {
            true => t!(
                "Note {number}, on {n} rows, for example: {message}",
                "注 {number}（{n} 行）例: {message}",
                number,
                n,
                message
            ),
            false => t!(
                "Note {number}, on {n} rows: {message}",
                "注 {number}（{n} 行）: {message}",
                number,
                n,
                message
            ),
        })
    };
    let label = move || label().unwrap_or_default();
    let ticks = move || rows().into_iter().filter_map(move |it| table.is_ticked(it));
    let can_tick = move || table.has_ticks() && ticks().next().is_some();
    view! {
        <li class=move || table.shared.read().get(at).map(|it| mark_class(it.severity))>
            <Show when=can_tick fallback=label>
                <Checkbox
                    class="check"
                    label
                    checked=move || ticks().any(|is_ticked| is_ticked)
                    on_change=move |is_on| table.tick(&rows(), is_on)
                />
            </Show>
        </li>
    }
}

#[component]
pub fn TableTools(table: TableState) -> impl IntoView {
    let query = table.query;
    view! {
        <div class="row table-tools">
            <TextBox
                class="bare search"
                label=t!("Search the rows", "行を検索")
                placeholder=t!("Search", "検索")
                value=move || query.read().find.clone()
                on_input=move |text| query.write().find = text
            />
            <Filters table />
            <Checkbox
                class="check"
                label=t!("Only rows with remarks", "備考のある行だけ表示")
                checked=move || query.read().only_remarks
                on_change=move |is_on| query.write().only_remarks = is_on
            />
            {table.has_ticks().then(|| view! { <TickButtons table /> })}
        </div>
    }
}

#[component]
fn Filters(table: TableState) -> impl IntoView {
    let query = table.query;
    let choices = Memo::new(move |_| table.subject.with(table.state, |rows| rows.choices()));
    // A filter for what the rows no longer hold would hide them all, while it reads "All".
    Effect::new(move || {
        let (choices, mut query) = (choices.read(), query.write());
        query.band.take_if(|band| !choices.bands.contains(band));
        query.mode.take_if(|mode| !choices.modes.contains(mode));
    });
    let band = |name: &&str| match *name {
        "" => t!("Not amateur", "アマチュアバンド外").to_owned(),
        name if name.ends_with('G') => format!("{name}Hz"),
        name => format!("{name} MHz"),
    };
    let bands = move || {
        let all = [t!("All bands", "すべてのバンド").to_owned()].into_iter();
        all.chain(choices.read().bands.iter().map(band))
            .collect::<Vec<_>>()
    };
    let modes = move || {
        let all = [t!("All modes", "すべてのモード").to_owned()].into_iter();
        all.chain(choices.read().modes.iter().map(|it| it.name().to_owned()))
            .collect::<Vec<_>>()
    };
    view! {
        <Select
            class="bare"
            label=t!("Filter by band", "バンドで絞り込む")
            options=bands
            selected=move || place(&choices.read().bands, query.read().band)
            on_select=move |index| query.write().band = picked(&choices.read().bands, index)
        />
        <Select
            class="bare"
            label=t!("Filter by mode", "モードで絞り込む")
            options=modes
            selected=move || place(&choices.read().modes, query.read().mode)
            on_select=move |index| query.write().mode = picked(&choices.read().modes, index)
        />
    }
}

/// Among options that start with "All".
fn place<T: PartialEq + Copy>(choices: &[T], chosen: Option<T>) -> usize {
    (choices.iter().position(|&it| Some(it) == chosen)).map_or(0, |at| at + 1)
}

fn picked<T: Copy>(choices: &[T], place: usize) -> Option<T> {
    choices.get(place.checked_sub(1)?).copied()
}

/// They act on the rows that the filters show.
#[component]
fn TickButtons(table: TableState) -> impl IntoView {
    let state = table.state;
    let tick = move |is_on| move || table.tick(&table.shown.get_untracked(), is_on);
    let untick_duplicates = move || {
        state.change_preview(|preview, sheet| {
            preview.choose(&|_, row| row.class == Class::Duplicate, false, sheet)
        })
    };
    let has_duplicates = move || state.with_preview(|it| it.count(Class::Duplicate) > 0);
    view! {
        <Button class="small" on_press=tick(true)>
            {t!("Tick all", "すべて選択")}
        </Button>
        <Button class="small" on_press=tick(false)>
            {t!("Tick none", "すべて解除")}
        </Button>
        <Show when=has_duplicates>
            <Button class="small" on_press=untick_duplicates>
                {t!("Untick duplicates", "重複を解除")}
            </Button>
        </Show>
    }
}
