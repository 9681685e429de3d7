//! The review of a restore, where the operator ticks what is to be written.

use super::dialogs::{not_covered, warning};
use super::jobs;
use super::state::State;
use super::store::attempt;
use crate::t;
use crate::ui::app::words;
use crate::ui::memories;
use crate::ui::memories::parts::{Button, button, checkbox, group, list, notice, paragraph, table};
use crate::ui::memories::{change_cells, change_headings, plan_warnings};
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use rigtab_engine::channel::Location;
use rigtab_engine::memories::Plan;
use rigtab_engine::settings::{Change, Restore, title};
use rigtab_engine::table::Control;
use rigtab_engine::text::Message;

#[derive(Clone, Copy)]
enum Tick {
    Setting(&'static Control),
    Slot(Location),
}

fn edit(state: State, change: &dyn Fn(&mut Restore)) {
    state.restore.write().iter_mut().for_each(change);
}

/// The dialog's body and its buttons.
pub fn review(state: State) -> (AnyView, AnyView) {
    // Ticking a shift's size changes how the channels are stored. No other tick changes a row.
    let sizes = Memo::new(move |_| state.restore.read().as_ref().map(Restore::shift_sizes));
    let slots = Memo::new(move |_| {
        sizes.track();
        state
            .restore
            .read_untracked()
            .as_ref()
            .map(Restore::all_slots)
    });
    let with = move |draw: fn(State, &Restore, &Plan) -> AnyView, follows_ticks: bool| {
        live(move || {
            if follows_ticks {
                state.restore.track();
            }
            let slots = slots.read();
            let restore = state.restore.read_untracked();
            restore
                .as_ref()
                .zip(slots.as_ref())
                .map_or_else(nothing, |(restore, slots)| draw(state, restore, slots))
        })
    };
    (
        group(
            "stack restore",
            vec![with(summary, true), with(tables, false)],
        ),
        with(actions, true),
    )
}

fn counts(restore: &Restore, slots: &Plan) -> (usize, usize) {
    (
        restore.ticked().count(),
        slots
            .changes
            .iter()
            .filter(|change| restore.is_slot_ticked(change.slot.location))
            .count(),
    )
}

fn summary(state: State, restore: &Restore, slots: &Plan) -> AnyView {
    let (settings, channels) = counts(restore, slots);
    let mut parts = vec![match restore.changes().len() + slots.changes.len() {
        0 => paragraph(
            "headline",
            t!("There is nothing to write.", "書き込む変更はありません。"),
        ),
        _ => {
            let ticked = t!(
                "{settings} {settings:setting|settings} and {channels} {channels:channel|channels} to write",
                "設定 {settings} 項目、{channels} チャンネルを書き込みます",
                settings,
                channels
            );
            let tick_all = |label, is_ticked| {
                button("small", label, move || {
                    edit(state, &|restore| restore.tick_all(is_ticked))
                })
            };
            group(
                "row",
                vec![
                    paragraph("headline grow", &ticked),
                    tick_all(t!("Tick all", "すべて選択"), true),
                    tick_all(t!("Untick all", "すべて解除"), false),
                ],
            )
        }
    }];
    if !restore.bad.is_empty() {
        let heading = t!(
            "The backup has been edited or damaged. These are left out:",
            "バックアップが編集されたか壊れています。次の項目は除外します:"
        );
        parts.push(notice(
            Kind::Error,
            vec![paragraph("strong", heading), list("", &restore.bad)],
        ));
    }
    let shifts = restore.shift_warnings(slots);
    if !shifts.is_empty() {
        parts.push(group(
            "notice warning of-transmit",
            shifts
                .iter()
                .map(|warning| paragraph("", &words(warning)))
                .collect(),
        ));
    }
    group("stack", parts)
}

fn tick_box(state: State, label: Message, tick: Tick) -> AnyView {
    let is_ticked = Memo::new(move |_| {
        state
            .restore
            .read()
            .as_ref()
            .is_some_and(|restore| match tick {
                Tick::Setting(control) => {
                    restore.ticked().any(|change| change.control() == control)
                }
                Tick::Slot(location) => restore.is_slot_ticked(location),
            })
    });
    let change = move |is_on| {
        edit(state, &|restore| match tick {
            Tick::Setting(control) => restore.tick(control, is_on),
            Tick::Slot(location) => restore.tick_slot(location, is_on),
        });
    };
    live(move || checkbox("check bare", words(&label), Some(is_ticked.get()), change))
}

fn setting_cells(state: State, change: &Change) -> Vec<AnyView> {
    let control = change.control();
    let tick = tick_box(state, title(control), Tick::Setting(control));
    let mut item = vec![paragraph("", &words(&title(control)))];
    item.extend(change.guard.map(|guard| paragraph("guard", &words(&guard))));
    let (old, new) = (
        change.old.words_beside(&change.new),
        change.new.words_beside(&change.old),
    );
    vec![
        tick,
        group("", item),
        paragraph("muted", &words(&old)),
        paragraph("", &words(&new)),
    ]
}

fn tables(state: State, restore: &Restore, slots: &Plan) -> AnyView {
    let [slot, action, now, after] = change_headings();
    let tick = t!("Write", "書く");
    let mut parts = plan_warnings(slots);
    if let n @ 1.. = restore.left.len() {
        let heading = t!(
            "{n} {n:item is|items are} not restored, and left for you to set",
            "復元しない項目が {n} 件あります（個別に設定してください）",
            n
        );
        parts.push(warning(&heading, &restore.left));
    }
    parts.push(not_covered(&restore.not_covered));
    let mut section = |heading: &'static str, headings: &[&'static str], rows: Vec<_>| {
        let is_empty = rows.is_empty();
        parts.push(
            html("div")
                .class("stack")
                .attr("hidden", is_empty)
                .child(html("h3").child(heading))
                .child(table(heading, headings, rows))
                .into_any(),
        );
    };
    for (heading, is_guarded) in [
        (
            t!(
                "Restored only if you tick each one",
                "個別に選んだ場合だけ復元する項目"
            ),
            true,
        ),
        (t!("Settings", "設定"), false),
    ] {
        let changes = restore
            .changes()
            .iter()
            .filter(|change| change.guard.is_some() == is_guarded);
        section(
            heading,
            &[tick, t!("Item", "項目"), now, after],
            changes.map(|change| setting_cells(state, change)).collect(),
        );
    }
    let channels = slots.changes.iter().map(|change| {
        let label = rigtab_engine::message!(
            "Channel {slot}",
            "チャンネル {slot}",
            slot = change.slot.label
        );
        let mut cells = change_cells(change, slots.model);
        cells.insert(0, tick_box(state, label, Tick::Slot(change.slot.location)));
        cells
    });
    section(
        t!("Channels", "チャンネル"),
        &[tick, slot, action, now, after],
        channels.collect(),
    );

    let mut notes = if slots.changes.is_empty() {
        Vec::new()
    } else {
        slots.notes()
    };
    notes.extend((!restore.changes().is_empty()).then(|| restore.note()));
    parts.push(list("standing-notes", &notes));
    group("stack", parts)
}

fn actions(state: State, restore: &Restore, slots: &Plan) -> AnyView {
    let is_idle = counts(restore, slots) == (0, 0);
    let why_blocked = memories::why_blocked()
        .or(is_idle.then_some(t!("Nothing is ticked.", "選択された項目がありません。")));
    group(
        "actions",
        vec![
            button("", t!("Cancel", "キャンセル"), move || {
                state.step.set(None)
            }),
            Button {
                why_blocked,
                ..Button::new("primary", t!("Write changes", "変更を書き込む"))
            }
            .on_press(move || attempt(jobs::restore(state))),
        ],
    )
}
