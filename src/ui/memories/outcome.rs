//! How a write ended, slot by slot.

use super::parts::{Button, button, group, list, notice, paragraph};
use super::state::State;
use super::{export, grid, radio};
use crate::t;
use crate::ui::app::App;
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use rigtab_engine::channel::Location;
use rigtab_engine::memories::{Stray, WriteReport};
use rigtab_engine::radios::Model;
use rigtab_engine::text::{Message, Text};
use rigtab_engine::{message, text};

pub fn bar(state: State) -> AnyView {
    let Some(outcome) = &*state.outcome.read() else {
        return nothing();
    };
    let dismiss = button("small quiet", t!("Dismiss", "閉じる"), move || {
        state.outcome.set(None);
        grid::focus_cell();
    });
    let mut after = vec![dismiss];
    if !outcome.refused.is_empty() {
        after.push(paragraph("", t!(
            "Change or delete the refused rows: writing them again as they are will not help.",
            "拒否された行は変更するか削除してください。そのまま書き込み直しても結果は同じです。",
        )));
    }
    if !is_through(outcome) {
        after.push(paragraph(
            "",
            t!(
                "Your edits are kept. Write again to finish; only what still differs is sent.",
                "編集内容は残っています。もう一度書き込むと、残りの変更だけを送ります。",
            ),
        ));
    }
    outcome_report(App::get().model.get(), outcome, after)
}

/// Whether every slot that the radio would take has been written.
fn is_through(outcome: &WriteReport) -> bool {
    [&outcome.untouched, &outcome.unknown]
        .iter()
        .all(|slots| outcome.not_refused(slots).is_empty())
}

/// With buttons for the backup and for mending strays, followed by `buttons`.
pub fn outcome_report(
    model: &'static Model,
    outcome: &WriteReport,
    buttons: Vec<AnyView>,
) -> AnyView {
    let mut actions = Vec::new();
    if !outcome.strays.is_empty() {
        let wanted = outcome.mend();
        let mend = Button {
            why_blocked: radio::why_blocked(),
            ..Button::new("small primary", t!("Mend these slots…", "これらを修復…"))
        };
        actions
            .push(mend.on_press(move || radio::start_review(State::get(), Some(wanted.clone()))));
    }
    if let Some((backup, _)) = outcome.backup.clone() {
        actions.push(button(
            "small",
            t!("Download the backup", "バックアップをダウンロード"),
            move || export::download_backup(&backup),
        ));
    }
    actions.extend(buttons);

    let Some(failure) = &outcome.failure else {
        let done = t!(
            "{n} {n:slot was|slots were} written and read back. A backup from before is kept in this browser.",
            "{n} チャンネルを書き込み、読み戻して確認しました。書き込み前のバックアップはこのブラウザーに保存されています。",
            n = outcome.verified.len(),
        );
        actions.insert(0, paragraph("grow", &done));
        return group(
            "notice good",
            vec![group("row", actions), list("", &outcome.notes)],
        );
    };
    let stopped = match is_through(outcome) && !outcome.refused.is_empty() {
        true => t!(
            "The rest is written, but {failure}.",
            "残りは書き込みましたが、{failure}。",
            failure
        ),
        false => t!(
            "The write stopped: {failure}.",
            "書き込みが止まりました: {failure}。",
            failure
        ),
    };
    notice(
        Kind::Error,
        vec![
            paragraph("strong", &stopped),
            list("", &account(model, outcome)),
            group("row", actions),
        ],
    )
}

fn account(model: &Model, outcome: &WriteReport) -> Vec<Message> {
    let line = |what: Text, locations: &[Location]| {
        let runs = locations
            .chunk_by(|one, next| one + 1 == *next)
            .map(|run| match run {
                [first, .., last] => {
                    [model.limits.label(*first), model.limits.label(*last)].join("–")
                }
                _ => model.limits.label(run[0]),
            });
        (!locations.is_empty()).then(|| {
            message!(
                "{what} ({n}): {slots}",
                "{what}（{n} 件）: {slots}",
                what,
                n = locations.len(),
                slots = Message::list(runs)
            )
        })
    };
    let mut lines: Vec<_> = [
        line(
            text!("Written and read back", "書き込み確認済み"),
            &outcome.verified,
        ),
        line(
            text!(
                "Unknown, so check before use",
                "不明（使用前に確認してください）"
            ),
            &outcome.unknown,
        ),
        line(
            text!("Untouched", "未変更"),
            &outcome.not_refused(&outcome.untouched),
        ),
    ]
    .into_iter()
    .flatten()
    .collect();
    lines.extend(outcome.refused.iter().map(|refusal| {
        message!(
            "{slot} was refused: {reason}",
            "{slot} は拒否されました: {reason}",
            slot = refusal.label,
            reason = refusal.reason
        )
    }));
    lines.extend(outcome.strays.iter().map(Stray::describe));
    lines.extend(outcome.notes.iter().cloned());
    lines
}
