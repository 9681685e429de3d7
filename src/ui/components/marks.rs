//! What a channel loses in a radio, or what is wrong with it.

use leptos::prelude::*;
use rigtab_engine::sheet::{Mark, Severity};
use rigtab_engine::text::Message;

use crate::ui::app::words;

pub fn mark_class(severity: Severity) -> &'static str {
    match severity {
        Severity::Loss => "mark loss",
        Severity::Transmit => "mark transmit",
        Severity::Error => "mark fault",
    }
}

#[component]
pub fn Remark(severity: Severity, message: Message) -> impl IntoView {
    view! { <p class=mark_class(severity)>{words(&message)}</p> }
}

#[component]
pub fn Marks(marks: Vec<Mark>) -> impl IntoView {
    marks
        .into_iter()
        .map(|mark| view! { <Remark severity=mark.severity message=mark.message /> })
        .collect_view()
}
