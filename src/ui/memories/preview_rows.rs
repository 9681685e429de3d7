//! In the import preview: the table of rows, and ticking them.

use super::parts::{button, checkbox, group, mark, mark_class, paragraph, table};
use super::preview::{Form, change};
use super::state::State;
use crate::t;
use crate::ui::app::{App, words};
use crate::ui::prelude::*;
use rigtab_engine::sheet::{Class, Fate, Preview, PreviewRow, Severity};

const PAGE: usize = 25;

pub fn choices(state: State, preview: &Preview, form: RwSignal<Form>) -> AnyView {
    let tick = |label, which: fn(usize, &PreviewRow) -> bool, is_chosen| {
        button("small", label, move || {
            change(state, &|preview, sheet| {
                preview.choose(&which, is_chosen, sheet)
            })
        })
    };
    let only_remarks = checkbox(
        "check",
        t!("Only rows with remarks", "備考のある行だけ表示").into(),
        Some(form.read().only_remarks),
        move |is_on| {
            form.update(|form| (form.only_remarks, form.page) = (is_on, 0));
        },
    );
    let mut parts = vec![
        tick(t!("Tick all", "すべて選択"), |_, _| true, true),
        tick(t!("Tick none", "すべて解除"), |_, _| true, false),
    ];
    if preview.count(Class::Duplicate) > 0 {
        parts.push(tick(
            t!("Untick duplicates", "重複を解除"),
            |_, row| row.class == Class::Duplicate,
            false,
        ));
    }
    parts.push(only_remarks);
    group("row", parts)
}

fn has_remarks(row: &PreviewRow) -> bool {
    let is_plain =
        matches!(&row.fate, Fate::Goes { replaces: None, marks, .. } if marks.is_empty());
    !is_plain || row.class != Class::Fits || !row.row.notes.is_empty()
}

/// One page of the table. The lines that could not be read come first.
pub fn rows(state: State, preview: &Preview, form: RwSignal<Form>) -> AnyView {
    let Form {
        only_remarks, page, ..
    } = *form.read();
    let line = |source: usize, line: usize| match preview.sources.len() {
        1 => line.to_string(),
        _ => t!(
            "{line} ({name})",
            "{line}（{name}）",
            line,
            name = preview.sources[source].name
        ),
    };
    let mut problems = Vec::new();
    for (index, source) in preview.sources.iter().enumerate() {
        problems.extend(
            source
                .import
                .iter()
                .flat_map(|import| &import.problems)
                .map(|problem| (index, problem)),
        );
    }
    let listed: Vec<_> = (0..preview.rows.len())
        .filter(|&index| !only_remarks || has_remarks(&preview.rows[index]))
        .collect();
    let total = problems.len() + listed.len();
    let page = page.min(total.saturating_sub(1) / PAGE);
    let shown = page * PAGE..total.min((page + 1) * PAGE);
    let cells = |index: usize| match problems.get(index) {
        Some(&(source, problem)) => {
            let reason = paragraph(mark_class(Severity::Error), &words(&problem.reason));
            vec![
                paragraph("", ""),
                paragraph("slot", &line(source, problem.line)),
                paragraph("muted", t!("Unreadable", "読み取り不能")),
                paragraph("", "—"),
                reason,
            ]
        }
        None => {
            let index = listed[index - problems.len()];
            let row = &preview.rows[index];
            row_cells(state, index, row, &line(row.source, row.row.line))
        }
    };
    let headings = [
        t!("Add", "追加"),
        t!("Line", "行"),
        t!("Channel", "チャンネル"),
        t!("Slot", "登録先"),
        t!("Remarks", "備考"),
    ];
    let mut parts = vec![table(
        t!("Rows", "行の一覧"),
        &headings,
        shown.clone().map(cells).collect(),
    )];
    if total > PAGE {
        let turn = |label, to: usize| button("small", label, move || form.write().page = to);
        parts.push(group(
            "row",
            vec![
                turn(t!("Previous", "前へ"), page.saturating_sub(1)),
                turn(t!("Next", "次へ"), page + 1),
                paragraph(
                    "muted",
                    &t!(
                        "{first}–{last} of {total}",
                        "{total} 行中 {first}〜{last}",
                        first = shown.start + 1,
                        last = shown.end,
                        total
                    ),
                ),
            ],
        ));
    }
    group("stack", parts)
}

fn row_cells(state: State, index: usize, row: &PreviewRow, line: &str) -> Vec<AnyView> {
    let mut remarks = Vec::new();
    let mut slot = "—".to_owned();
    match &row.fate {
        Fate::Goes {
            location,
            replaces,
            marks,
        } => {
            slot = App::get().model.get_untracked().limits.label(*location);
            remarks.extend(replaces.iter().map(|old| {
                paragraph(
                    "mark loss strong",
                    &t!("replaces {old}", "{old} を上書きします", old),
                )
            }));
            remarks.extend(marks.iter().map(mark));
        }
        Fate::NoPlace(reason) | Fate::Refused(reason) => {
            remarks.push(paragraph(mark_class(Severity::Error), &words(reason)))
        }
        Fate::LeftOut => {}
    }
    remarks.extend(
        row.row
            .notes
            .iter()
            .map(|note| paragraph(mark_class(Severity::Loss), &words(note))),
    );
    match row.class {
        Class::Duplicate => remarks.push(paragraph("muted", t!("duplicate", "重複"))),
        Class::TooFar => remarks.push(paragraph("muted", t!("too far away", "距離外"))),
        _ => {}
    }
    let is_ticked = match row.fate {
        _ if row.class == Class::TooFar => None,
        Fate::Refused(_) => None,
        Fate::LeftOut => Some(false),
        _ => Some(true),
    };
    let summary = row.row.channel.summary();
    let tick = checkbox(
        "check bare",
        t!(
            "Line {line}: {summary}",
            "{line} 行目: {summary}",
            line,
            summary
        ),
        is_ticked,
        move |is_on| {
            change(state, &|preview, sheet| {
                preview.choose(&|at, _| at == index, is_on, sheet)
            });
        },
    );
    let distance = row
        .kilometres
        .map(|kilometres| format!(" · {kilometres}\u{a0}km"))
        .unwrap_or_default();
    let class = if is_ticked == Some(true) { "" } else { "muted" };
    vec![
        tick,
        paragraph("slot", line),
        paragraph(class, &(summary + &distance)),
        paragraph("slot", &slot),
        group("", remarks),
    ]
}
