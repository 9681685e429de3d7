//! The dialogs of a job: its progress, a comparison, and how a restore ended.

use super::review;
use super::state::{State, Step};
use crate::t;
use crate::ui::memories::outcome_report;
use crate::ui::memories::parts::{button, group, list, notice, paragraph, table};
use crate::ui::prelude::*;
use crate::ui::shell::{App, words};
use crate::ui::widgets::{Kind, dialog_body, modal, progress_bar};

/// A page with more rows than this is slow, and nobody reads them.
const MOST_DIFFERENCES: usize = 2000;

pub fn dialog(state: State, step: Step) -> AnyView {
    let close = move || match step {
        Step::Working => state.progress.cancel(),
        _ => state.step.set(None),
    };
    let closer = || group("actions", vec![button("", t!("Close", "閉じる"), close)]);
    let (title, (body, actions)) = untrack(|| match step {
        Step::Working => (
            t!("Working with the radio", "無線機と通信中"),
            (working(state), nothing()),
        ),
        Step::Compared => (t!("Comparison", "比較"), (compared(state), closer())),
        Step::Review => (
            t!("Review the restore", "復元内容の確認"),
            review::review(state),
        ),
        Step::Restored => (
            t!("Result of the restore", "復元の結果"),
            (restored(state), closer()),
        ),
    });
    modal(title, close)
        .class_if("wide", matches!(step, Step::Compared | Step::Review))
        .child(dialog_body(title, body))
        .child(actions)
        .into_any()
}

fn working(state: State) -> AnyView {
    let hands_off = t!(
        "Keep your hands off the radio until this ends.",
        "終わるまで無線機に触れないでください。"
    );
    group(
        "stack",
        vec![
            progress_bar(state.progress).into_any(),
            paragraph("muted", hands_off),
        ],
    )
}

fn compared(state: State) -> AnyView {
    let compared = state.compared.read();
    let differences = &compared.comparison.differences;
    let mut parts = vec![paragraph(
        "headline",
        &match differences.len() {
            0 => t!("No differences", "相違はありません").into(),
            n @ ..=MOST_DIFFERENCES => t!("{n} {n:difference|differences}", "相違 {n} 件", n),
            n => t!(
                "{n} differences, of which the first {most} are shown",
                "相違 {n} 件（最初の {most} 件を表示）",
                n,
                most = MOST_DIFFERENCES
            ),
        },
    )];
    let [left, right] = &compared.sides;
    parts.push(paragraph(
        "muted",
        &t!(
            "{left} compared with {right}",
            "{left}と{right}の比較",
            left,
            right
        ),
    ));
    if !differences.is_empty() {
        let lines = differences.iter().take(MOST_DIFFERENCES);
        let rows = lines.map(|line| {
            [&line.what, &line.left, &line.right]
                .map(|cell| paragraph("", &words(cell)))
                .into()
        });
        let other = if compared.is_with_radio {
            t!("Now", "現在")
        } else {
            t!("Other backup", "相手のバックアップ")
        };
        parts.push(table(
            t!("Differences", "相違"),
            &[
                t!("Item", "項目"),
                t!("Chosen backup", "選んだバックアップ"),
                other,
            ],
            rows.collect(),
        ));
    }
    parts.push(list("standing-notes", &compared.comparison.notes));
    group("stack", parts)
}

fn restored(state: State) -> AnyView {
    let (settings, slots) = &*state.outcome.read();
    let mut parts = Vec::new();
    let verified = t!(
        "{n} {n:setting was|settings were} written and read back.",
        "設定 {n} 項目を書き込み、読み戻して確認しました。",
        n = settings.verified()
    );
    match &settings.failure {
        None if settings.items.is_empty() => {}
        None => parts.push(group("notice good", vec![paragraph("", &verified)])),
        Some(failure) => {
            let stopped = t!(
                "The restore did not finish: {failure}.",
                "復元は完了しませんでした: {failure}。",
                failure
            );
            let mut report = vec![
                paragraph("strong", &stopped),
                paragraph("", &verified),
                list("", &settings.troubles()),
            ];
            report.extend(settings.slots.is_none().then(|| {
                paragraph(
                    "",
                    t!(
                        "The memories are untouched.",
                        "メモリーは変更していません。"
                    ),
                )
            }));
            parts.push(notice(Kind::Error, report));
        }
    }
    parts.extend(
        slots
            .iter()
            .map(|slots| outcome_report(App::get().model.get(), slots, Vec::new())),
    );
    if settings.failure.is_some() || slots.as_ref().is_some_and(|slots| slots.failure.is_some()) {
        parts.push(paragraph(
            "",
            t!(
                "Restore again to finish; only what still differs is sent.",
                "もう一度復元すると、残りの変更だけを送ります。"
            ),
        ));
    }
    if settings.backup.is_some() {
        let undo = t!(
            "To undo it, restore the backup named “Before a restore”.",
            "元に戻すには、「復元前」のバックアップを復元してください。"
        );
        parts.push(paragraph("muted", undo));
    }
    group("stack", parts)
}
