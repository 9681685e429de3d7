//! Under the grid: what is to be said about the cursor's row.

use super::grid;
use super::parts::{button, group, mark, paragraph};
use super::state::State;
use crate::t;
use crate::ui::app::words;
use crate::ui::prelude::*;
use rigtab_engine::sheet::Sheet;

/// The active cell is described by the element with this id.
pub const NOTES_ID: &str = "cell-notes";

pub fn cell_bar(state: State) -> AnyView {
    let notes = live(move || {
        let sheet = state.sheet.read();
        let Some(location) = sheet.cursor_location() else {
            return nothing();
        };
        let mut parts = Vec::new();
        if let Some(status) = sheet
            .status(location)
            .label()
            .filter(|_| sheet.status(location).is_pending())
        {
            parts.push(paragraph(
                "strong",
                &t!(
                    "{slot}: {status}",
                    "{slot}: {status}",
                    slot = sheet.labels(&[location]),
                    status
                ),
            ));
            parts.extend(sheet.on_radio(location).map(|old| {
                paragraph(
                    "muted",
                    &t!(
                        "on the radio: {old}",
                        "無線機の内容: {old}",
                        old = old.summary()
                    ),
                )
            }));
        }
        parts.extend(sheet.marks(location).iter().map(mark));
        group("row", parts)
    });
    let warning = live(move || {
        let Some(warning) = state.warning.read().as_ref().map(|warning| words(warning)) else {
            return nothing();
        };
        let sheet = state.sheet.read();
        let marks = sheet
            .cursor_location()
            .map_or(&[][..], |location| sheet.marks(location));
        let is_among_notes = marks
            .iter()
            .any(|mark| warning.ends_with(&words(&mark.message)));
        paragraph(
            if is_among_notes {
                "visually-hidden"
            } else {
                "notice warning"
            },
            &warning,
        )
    });
    let suggestion = live(move || {
        let (sheet, mut parts) = (state.sheet.read(), Vec::new());
        let accept = move || {
            state.act(Sheet::accept);
            grid::focus_cell();
        };
        if let Some(remedy) = sheet.remedy() {
            let button = html("button")
                .class("small")
                .on(ev::click, move |_| accept());
            parts.push(button.child(words(&remedy)).into_any());
            parts.push(paragraph("muted", "Alt+Enter"));
        } else if let Some(shift) = sheet.shift_suggestion() {
            parts.push(paragraph(
                "",
                &t!(
                    "A repeater here usually has a shift of {shift} MHz.",
                    "この周波数のレピーターは通常 {shift} MHz シフトです。",
                    shift
                ),
            ));
            parts.push(button(
                "small",
                t!("Use this shift", "このシフトにする"),
                accept,
            ));
        }
        group("row", parts)
    });
    html("div")
        .class("cell-bar")
        .child(html("div").attr("id", NOTES_ID).child(notes))
        .child(html("div").attr("aria-live", "polite").child(warning))
        .child(suggestion)
        .into_any()
}
