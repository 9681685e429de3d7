//! The dialogs of a job: its progress, a comparison, and how a restore ended.

use super::state::{State, Step};
use super::{review, store, unfinished};
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::memories::parts::{button, group, list, notice, paragraph, table};
use crate::ui::memories::{eviction_warning, local_time, outcome_report};
use crate::ui::prelude::*;
use crate::ui::widgets::{Kind, dialog_body, modal, progress_bar};
use rigtab_engine::memories;
use rigtab_engine::settings::RestoreReport;
use rigtab_engine::text::Message;

/// A page with more rows than this is slow, and nobody reads them.
const MOST_DIFFERENCES: usize = 2000;
/// More would push the rest of a dialog out of sight.
const MOST_UNFOLDED: usize = 5;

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

fn folded(heading: &str, lines: &[Message], is_open: bool) -> AnyView {
    html("details")
        .attr("open", is_open)
        .child(html("summary").class("strong").child(heading.to_owned()))
        .child(list("", lines))
        .into_any()
}

pub fn warning(heading: &str, lines: &[Message]) -> AnyView {
    notice(
        Kind::Warning,
        vec![folded(heading, lines, lines.len() <= MOST_UNFOLDED)],
    )
}

/// Goes with every verdict.
pub fn not_covered(lines: &[Message]) -> AnyView {
    if lines.is_empty() {
        return nothing();
    }
    let heading = t!(
        "Not covered, and so may differ",
        "対象外の項目（異なっている可能性があります）"
    );
    // The list of what may hang an FTX-1 would fill the dialog.
    let length: usize = lines.iter().map(|line| words(line).len()).sum();
    notice(Kind::Info, vec![folded(heading, lines, length < 400)])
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
            0 if compared.comparison.notes.is_empty() => {
                t!("No differences", "相違はありません").into()
            }
            ..=MOST_DIFFERENCES => words(&compared.comparison.verdict()),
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
    parts.push(not_covered(&compared.comparison.notes));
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
    parts.extend(slots.clone().map(|slots| {
        // Its backup holds no settings, so the restore's own is offered.
        let slots = memories::WriteReport {
            backup: None,
            ..slots
        };
        outcome_report(App::get().model.get(), &slots, Vec::new())
    }));
    if let n @ 1.. = settings.left.len() {
        let heading = t!(
            "{n} {n:item was|items were} not restored",
            "復元しなかった項目が {n} 件あります",
            n
        );
        parts.push(warning(&heading, &settings.left));
    }
    parts.push(list("", &settings.notes));
    parts.push(not_covered(&settings.not_covered));
    if settings.failure.is_some() || slots.as_ref().is_some_and(|slots| slots.failure.is_some()) {
        parts.push(paragraph(
            "",
            t!(
                "Restore again to finish; only what still differs is sent.",
                "もう一度復元すると、残りの変更だけを送ります。"
            ),
        ));
    }
    parts.push(undoing(state, settings));
    group("stack", parts)
}

fn undoing(state: State, outcome: &RestoreReport) -> AnyView {
    let Some((backup, _)) = outcome.backup.clone() else {
        return nothing();
    };
    let time = outcome
        .follows
        .as_ref()
        .map_or(&backup.time, |first| &first.time)
        .clone();
    let undo = t!(
        "To undo all of it, restore the backup “Before a restore” of {time}.",
        "すべて元に戻すには、{time} の「復元前」バックアップを復元してください。",
        time = local_time(&time)
    );
    let download = button(
        "small",
        t!("Download the backup", "バックアップをダウンロード"),
        move || {
            let (first, backup) = (
                untrack(|| unfinished::taken_at(state, &time)),
                backup.clone(),
            );
            store::attempt(async move {
                match first {
                    Some(first) => store::download(first).await,
                    None => store::download_json(&backup.radio, &backup.time, &backup.to_json()),
                }
            })
        },
    );
    group(
        "stack",
        vec![
            group("row", vec![paragraph("muted grow", &undo), download]),
            eviction_warning(),
        ],
    )
}
