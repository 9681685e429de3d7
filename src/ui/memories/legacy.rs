//! For the tabs that still use the builder. The real homes are `ui::app` and `ui::components`.

use std::cell::Cell;

use leptos::prelude::*;
use rigtab_engine::channel::{Channel, Field, Location, ShiftSizes};
use rigtab_engine::memories::{Change, Memories, Plan, WriteReport};
use rigtab_engine::radios::Model;
use rigtab_engine::sheet::{Mark, Severity};
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};
use wasm_bindgen::UnwrapThrowExt;

use super::parts::{group, mark, paragraph};
use crate::t;
pub use crate::ui::app::local_time;
use crate::ui::app::{App, Backups, ChannelList, use_backups, use_channel_list, words};
pub use crate::ui::components::change_headings;
use crate::ui::components::{EvictionWarning, PlanWarnings, WriteOutcome};

thread_local! { static KEPT: Cell<Option<(ChannelList, Backups)>> = const { Cell::new(None) }; }

pub fn provide_state() {
    KEPT.set(Some((use_channel_list(), use_backups())));
    super::tab::provide_state();
}
fn list() -> ChannelList {
    KEPT.get().unwrap_throw().0
}
pub fn may_be_evicted() -> bool {
    KEPT.get().unwrap_throw().1.may_be_evicted()
}
pub fn why_blocked() -> Option<&'static str> {
    App::get().why_blocked()
}
pub fn radio_was_written(memories: Option<Memories>) {
    list().radio_was_written(memories)
}
pub fn shift_sizes_changed(sizes: ShiftSizes) {
    list().shift_sizes_changed(sizes)
}
pub fn channels_in_radio() -> Vec<(Location, Channel)> {
    list().channels_in_radio()
}
pub fn add_channel(channel: Channel) -> Result<Location, Message> {
    list().add_channel(channel)
}
pub fn eviction_warning() -> AnyView {
    view! { <EvictionWarning /> }.into_any()
}
pub fn plan_warnings(plan: &Plan) -> Vec<AnyView> {
    vec![view! { <PlanWarnings plan=plan.clone() /> }.into_any()]
}
pub fn outcome_report(_: &Model, report: &WriteReport, _: Vec<AnyView>) -> AnyView {
    view! { <WriteOutcome report=report.clone() /> }.into_any()
}

pub fn change_cells(change: &Change, model: &Model) -> Vec<AnyView> {
    let summary = |channel: &Option<Channel>| channel.as_ref().map_or("—".into(), Channel::summary);
    let (old, new) = (summary(&change.old), summary(&change.new));
    let (class, action) = match (&change.old, &change.new) {
        (None, _) => ("tag added", t!("Add", "追加")),
        (_, None) => ("tag erased", t!("Erase", "消去")),
        _ => ("tag changed", t!("Change", "変更")),
    };
    let mut after = vec![paragraph("", &new)];
    let shown = |text: String| if text.is_empty() { "—".into() } else { text };
    let differences = change
        .differences()
        .into_iter()
        .filter(|difference| difference.field != Field::AlsoStored || old == new);
    let differences = differences.map(|difference| {
        message!(
            "{field}: {old} → {new}",
            "{field}: {old} → {new}",
            field = difference.field.label(),
            old = shown(difference.old),
            new = shown(difference.new)
        )
    });
    after.push(paragraph(
        "detail",
        &words(&Message::join(differences, text!("; ", "、"))),
    ));
    let mut marks = Mark::of_losses(&change.losses, model.limits);
    if marks.len() < change.losses.len() {
        let message = text!(
            "the radio stores no names; the list keeps this one",
            "無線機は名前を保存できません。名前はリストに残ります"
        )
        .into();
        marks.push(Mark {
            field: Field::Name,
            severity: Severity::Loss,
            message,
        });
    }
    after.extend(marks.iter().map(mark));
    vec![
        paragraph("slot", &change.slot.label),
        paragraph(class, action),
        paragraph("muted", &old),
        group("", after),
    ]
}
