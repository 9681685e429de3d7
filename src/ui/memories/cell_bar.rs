//! Under the grid: what is to be said about the cursor's row.

use leptos::prelude::*;
use rigtab_engine::sheet::{Mark, Sheet};

use super::cursor::{NOTES_ID, focus_cell};
use super::state::use_state;
use crate::t;
use crate::ui::app::words;
use crate::ui::components::{Button, Marks};

#[component]
pub fn CellBar() -> impl IntoView {
    let state = use_state();
    let marks = Memo::new(move |_| {
        let sheet = state.sheet.read();
        (sheet.cursor_location()).map_or_else(Vec::new, |location| sheet.marks(location).to_vec())
    });
    view! {
        <div class="cell-bar">
            <div id=NOTES_ID>
                <div class="row">
                    <PendingEdit />
                    {move || view! { <Marks marks=marks.get() /> }}
                </div>
            </div>
            <Warning marks />
            <Suggestion />
        </div>
    }
}

#[component]
fn PendingEdit() -> impl IntoView {
    let state = use_state();
    move || {
        let sheet = state.sheet.read();
        let location = sheet.cursor_location()?;
        let status = Some(sheet.status(location))
            .filter(|it| it.is_pending())?
            .label()?;
        let status = t!(
            "{slot}: {status}",
            "{slot}: {status}",
            slot = sheet.labels(&[location]),
            status
        );
        let old = sheet.on_radio(location).map(|old| {
            let old = t!(
                "on the radio: {old}",
                "無線機の内容: {old}",
                old = old.summary()
            );
            view! { <p class="muted">{old}</p> }
        });
        Some(view! {
            <p class="strong">{status}</p>
            {old}
        })
    }
}

/// What repeats one of the row's `marks` is for screen readers only.
#[component]
fn Warning(marks: Memo<Vec<Mark>>) -> impl IntoView {
    let state = use_state();
    let warning = move || {
        let warning = words(state.warning.read().as_ref()?);
        let class = match marks
            .read()
            .iter()
            .any(|mark| warning.ends_with(&words(&mark.message)))
        {
            true => "visually-hidden",
            false => "notice warning",
        };
        Some(view! { <p class=class>{warning}</p> })
    };
    view! { <div aria-live="polite">{warning}</div> }
}

#[component]
fn Suggestion() -> impl IntoView {
    let state = use_state();
    let remedy = Memo::new(move |_| state.sheet.read().remedy().map(|remedy| words(&remedy)));
    let shift = Memo::new(move |_| {
        let shift = state.sheet.read().shift_suggestion()?;
        Some(t!(
            "A repeater here usually has a shift of {shift} MHz.",
            "この周波数のレピーターは通常 {shift} MHz シフトです。",
            shift
        ))
    });
    let accept = move || {
        state.act(Sheet::accept);
        focus_cell();
    };
    view! {
        <div class="row">
            <Show when=move || remedy.read().is_some()>
                <Button class="small" on_press=accept>
                    {remedy}
                </Button>
                <p class="muted">"Alt+Enter"</p>
            </Show>
            <Show when=move || remedy.read().is_none() && shift.read().is_some()>
                <p>{shift}</p>
                <Button class="small" on_press=accept>
                    {t!("Use this shift", "このシフトにする")}
                </Button>
            </Show>
        </div>
    }
}
