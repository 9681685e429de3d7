//! The review: what a write would change, lose and refuse, before the operator agrees.

use super::later_work::{self, LaterWork};
use super::parts::{self, Button, button, group, list, mark, notice, paragraph, table};
use super::radio;
use super::state::State;
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use rigtab_engine::channel::{Channel, Field, Location};
use rigtab_engine::memories::{Change, Memories, Plan, Unfinished, Wanted, plan};
use rigtab_engine::radios::Model;
use rigtab_engine::sheet::{Mark, Severity, Sheet};
use rigtab_engine::text::Message;
use rigtab_engine::{message, text};

#[derive(Clone)]
pub struct Review {
    pub plan: Plan,
    pub wanted: Wanted,
    /// False for an undo or a mending, which leave the list's edits out.
    pub is_of_list: bool,
    unseen: Vec<Location>,
    pub later_work: Option<LaterWork>,
}

impl Review {
    pub fn new(sheet: &Sheet, memories: &Memories, wanted: Option<Wanted>) -> Self {
        match wanted {
            Some(wanted) => Self {
                plan: plan(memories, &wanted),
                wanted,
                is_of_list: false,
                unseen: Vec::new(),
                later_work: None,
            },
            None => {
                let plan = sheet.plan(memories);
                Self {
                    unseen: unseen(sheet, &plan),
                    plan,
                    wanted: sheet.wanted(),
                    is_of_list: true,
                    later_work: None,
                }
            }
        }
    }
}

/// What an interrupted write has left of a row is no channel to be kept.
fn unseen(sheet: &Sheet, plan: &Plan) -> Vec<Location> {
    let unfinished = Unfinished::load(&*App::get().host(), plan.model);
    let mut unseen = sheet.unseen();
    for change in &plan.changes {
        let location = change.slot.location;
        if let (Some(held), Some(new)) = (&change.old, &change.new)
            && unfinished.is_start_of(location, held, new)
        {
            unseen.retain(|&other| other != location);
        }
    }
    unseen
}

pub fn dialog(state: State) -> AnyView {
    let body = live(move || match &*state.review.read() {
        Some(review) => group(
            "stack",
            vec![
                missing_notice(state, &review.plan),
                unseen_notice(state, &review.unseen),
                later_work::section(state, review.later_work.as_ref()),
                plan_summary(&review.plan),
            ],
        ),
        None => nothing(),
    });
    let actions = live(move || {
        let is_idle = state
            .review
            .read()
            .as_ref()
            .is_none_or(|review| review.plan.changes.is_empty());
        let why_blocked = radio::why_blocked().or(is_idle.then_some(t!(
            "There is nothing to write.",
            "書き込む変更はありません。"
        )));
        group(
            "actions",
            vec![
                button("", t!("Cancel", "キャンセル"), move || {
                    state.close_dialog()
                }),
                Button {
                    why_blocked,
                    ..Button::new("primary", t!("Write changes", "変更を書き込む"))
                }
                .on_press(move || radio::start_write(state)),
            ],
        )
    });
    parts::dialog(
        state,
        t!("Review the changes", "変更内容の確認"),
        true,
        body,
        actions,
    )
}

/// A read made for this review may have found a reset radio, where "nothing to write" would mislead.
fn missing_notice(state: State, plan: &Plan) -> AnyView {
    let (Some(offer), true) = (&*state.offer.read(), plan.changes.is_empty()) else {
        return nothing();
    };
    let how = t!(
        "To do so, cancel this review and press “Copy channels…”.",
        "戻すには、この確認をキャンセルして「チャンネルをコピー…」を押してください。"
    );
    let lines = vec![paragraph("", &words(&offer.question)), paragraph("", how)];
    notice(Kind::Warning, lines)
}

fn unseen_notice(state: State, unseen: &[Location]) -> AnyView {
    if unseen.is_empty() {
        return nothing();
    }
    let warning = t!(
        "The radio has {n:a channel|channels} in {slots} that the list did not show when you edited. Writing replaces {n:it|them}.",
        "無線機の {slots}（{n} 件）には、編集時のリストになかったチャンネルが入っています。書き込むと上書きされます。",
        slots = state.sheet.read_untracked().labels(unseen),
        n = unseen.len(),
    );
    let spare = move || {
        state.act(Sheet::spare_unseen);
        radio::start_review(state, None);
    };
    notice(
        Kind::Warning,
        vec![
            paragraph("", &warning),
            button(
                "small",
                t!(
                    "Keep them, and use free slots",
                    "上書きせず空きチャンネルに入れる"
                ),
                spare,
            ),
        ],
    )
}

/// Everything that a plan would do and not do, with the warnings that stand in every review.
pub fn plan_summary(plan: &Plan) -> AnyView {
    let mut parts = vec![paragraph("headline", &words(&headline(plan)))];
    parts.extend(plan_warnings(plan));
    if !plan.changes.is_empty() {
        let rows = plan
            .changes
            .iter()
            .map(|change| change_cells(change, plan.model))
            .collect();
        parts.push(table(t!("Changes", "変更"), &change_headings(), rows));
        parts.push(list("standing-notes", &plan.notes()));
    }
    group("stack plan", parts)
}

/// notices for what affects transmitting, what is refused, and what must be cleared by hand.
pub fn plan_warnings(plan: &Plan) -> Vec<AnyView> {
    let mut parts = Vec::new();
    let in_slot = |slot: &str, reason: &Message| {
        message!("{slot}: {reason}", "{slot}: {reason}", slot, reason)
    };

    let mut transmit = Vec::new();
    for change in plan.changes.iter().chain(&plan.unchanged) {
        let losses = change.losses.iter().filter(|loss| loss.affects_transmit);
        transmit.extend(losses.map(|loss| in_slot(&change.slot.label, &loss.message)));
    }
    if !transmit.is_empty() {
        let heading = t!(
            "Check these before you transmit:",
            "送信する前に確認してください:"
        );
        parts.push(group(
            "notice warning of-transmit",
            vec![paragraph("strong", heading), list("", &transmit)],
        ));
    }
    if !plan.refused.is_empty() {
        let refusals: Vec<_> = plan
            .refused
            .iter()
            .map(|refusal| in_slot(&refusal.label, &refusal.reason))
            .collect();
        let heading = t!(
            "{n} {n:row|rows} cannot be written, and will be left out:",
            "次の {n} 行は書き込めないため除外します:",
            n = refusals.len()
        );
        parts.push(notice(
            Kind::Error,
            vec![paragraph("strong", &heading), list("", &refusals)],
        ));
    }
    if !plan.clear_by_hand.is_empty() {
        let by_hand = t!(
            "These slots cannot be erased over the cable. Clear them on the radio: {slots}",
            "次のチャンネルはケーブル経由で消去できません。無線機で消去してください: {slots}",
            slots = Message::list(plan.clear_by_hand.iter().map(|slot| &slot.label)),
        );
        parts.push(notice(Kind::Warning, vec![paragraph("", &by_hand)]));
    }
    parts
}

fn headline(plan: &Plan) -> Message {
    let count = |has_old, has_new| {
        plan.changes
            .iter()
            .filter(|change| (change.old.is_some(), change.new.is_some()) == (has_old, has_new))
            .count()
    };
    match plan.changes.len() {
        0 => text!("There is nothing to write.", "書き込む変更はありません。").into(),
        _ => message!(
            "{added} to add, {changed} to change, {erased} to erase",
            "追加 {added} 件、変更 {changed} 件、消去 {erased} 件",
            added = count(false, true),
            changed = count(true, true),
            erased = count(true, false),
        ),
    }
}

pub fn change_headings() -> [&'static str; 4] {
    [
        t!("Slot", "番号"),
        t!("Action", "操作"),
        t!("Now", "現在"),
        t!("After writing", "書き込み後"),
    ]
}

/// One change as the cells under [`change_headings`].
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
