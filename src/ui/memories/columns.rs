//! In the import preview: how each file was read, and assigning its columns and units.

use super::parts::{alert, button, checkbox, group, list, notice, paragraph, select, table};
use super::preview::change;
use super::state::State;
use crate::t;
use crate::ui::app::words;
use crate::ui::prelude::*;
use crate::ui::widgets::Kind;
use rigtab_engine::files::{
    Assignment, Column, ENCODINGS, Import, ImportOptions, OddTransmit, Role, Sheets, Unit,
};
use rigtab_engine::sheet::{ImportSource, Preview};

pub fn sources(state: State, preview: &Preview) -> AnyView {
    let mut parts: Vec<_> = preview
        .sources
        .iter()
        .enumerate()
        .flat_map(|(index, it)| {
            [
                sheet_choice(state, index, it),
                Some(source(state, index, it)),
            ]
        })
        .flatten()
        .collect();
    parts.extend(
        preview
            .objection
            .iter()
            .map(|reason| notice(Kind::Error, vec![paragraph("", &words(reason))])),
    );
    group("stack", parts)
}

fn set_options(state: State, source: usize, edit: &dyn Fn(&mut ImportOptions, &Import)) {
    change(state, &|preview, sheet| {
        let ImportSource {
            options,
            import: Ok(import),
            ..
        } = &preview.sources[source]
        else {
            return;
        };
        let mut options = options.clone();
        edit(&mut options, import);
        preview.set_options(source, options, sheet);
    });
}

fn sheet_choice(state: State, index: usize, source: &ImportSource) -> Option<AnyView> {
    let sheets = source.import.as_ref().ok()?.sheets.clone();
    let Sheets { names, chosen } = sheets.filter(|sheets| sheets.names.len() > 1)?;
    let prompt = (chosen.is_none()).then(|| t!("Choose a sheet", "シートを選択").into());
    let first = usize::from(prompt.is_some());
    let choice = select(
        "field",
        t!("Sheet of {name}", "{name} のシート", name = source.name),
        prompt.into_iter().chain(names.clone()).collect(),
        chosen.unwrap_or(0),
        move |picked| {
            let name = picked.checked_sub(first).and_then(|at| names.get(at));
            set_options(state, index, &|options, _| {
                options.sheet = name.cloned();
                options.columns.clear();
            });
        },
    );
    Some(group("row fields", vec![choice]))
}

fn source(state: State, index: usize, source: &ImportSource) -> AnyView {
    let name = &source.name;
    let import = match &source.import {
        Ok(import) if import.columns.is_empty() => {
            return match import.ambiguities.first() {
                Some(question) => notice(
                    Kind::Warning,
                    vec![paragraph(
                        "",
                        &t!(
                            "{name}: {question}",
                            "{name}: {question}",
                            name,
                            question = question.message
                        ),
                    )],
                ),
                None => paragraph("muted", &words(name)),
            };
        }
        Ok(import) => import,
        Err(reason) => {
            return notice(
                Kind::Error,
                vec![paragraph(
                    "",
                    &t!(
                        "{name} cannot be imported: {reason}",
                        "{name} は取り込めません: {reason}",
                        name,
                        reason
                    ),
                )],
            );
        }
    };
    let is_ambiguous = !import.ambiguities.is_empty();
    let summary = t!(
        "{name}, read as {dialect}. Columns and units",
        "{name}（{dialect}）の列と単位",
        name,
        dialect = import.dialect.name()
    );
    let encodings = ENCODINGS.iter().map(|(_, name)| (*name).into()).collect();
    let encoding = ENCODINGS
        .iter()
        .position(|(label, _)| *label == import.encoding)
        .unwrap_or(0);
    let encoding = select(
        "inline",
        t!("Text encoding", "文字コード").into(),
        encodings,
        encoding,
        move |chosen| {
            set_options(state, index, &|options, _| {
                options.encoding = Some(ENCODINGS[chosen].0.into())
            });
        },
    );
    let headings = [
        t!("Column", "列"),
        t!("First values", "最初の値"),
        t!("Meaning", "意味"),
    ];
    let rows = import
        .columns
        .iter()
        .enumerate()
        .map(|(at, column)| column_row(state, index, at, column, &source.options))
        .collect();
    let mut assigning = vec![table(t!("Columns", "列"), &headings, rows)];
    assigning.extend(import.sheets.is_none().then_some(encoding));
    let assigning = group("stack", assigning);
    // It stays open once the operator has made a choice in it.
    let is_open = is_ambiguous || !source.options.columns.is_empty();
    let details = html("details")
        .attr("open", is_open)
        .child(html("summary").child(summary))
        .child(assigning)
        .into_any();

    let doubts: Vec<_> = import
        .ambiguities
        .iter()
        .map(|ambiguity| ambiguity.message.clone())
        .collect();
    let doubts = is_ambiguous.then(|| {
        alert(
            Kind::Warning,
            vec![
                paragraph(
                    "strong",
                    t!(
                        "Some of this file is ambiguous. Check the columns and the rows below.",
                        "このファイルには判断できない点があります。下の列と行を確認してください。"
                    ),
                ),
                list("", &doubts),
                button(
                    "small",
                    t!("The columns are right as shown", "表示どおりの列で確定"),
                    move || set_options(state, index, &confirm_guesses),
                ),
            ],
        )
    });
    let mut parts = vec![doubts.into_any(), details, list("muted", &import.notes)];
    if import.has_downlink_tones() {
        let label = t!(
            "Use the repeaters' downlink tones as receive squelch",
            "レピーターのダウンリンクトーンを受信スケルチに使う"
        );
        parts.push(checkbox(
            "check",
            label.into(),
            Some(source.options.downlink_squelch),
            move |is_on| {
                set_options(state, index, &|options, _| options.downlink_squelch = is_on);
            },
        ));
    }
    parts.extend(odd_transmit(
        state,
        index,
        import,
        source.options.odd_transmit,
    ));
    group("stack", parts)
}

/// Asks about the rows whose transmit frequency makes no sense, if there are any.
fn odd_transmit(
    state: State,
    source: usize,
    import: &Import,
    answer: OddTransmit,
) -> Option<AnyView> {
    const ANSWERS: [OddTransmit; 3] = [
        OddTransmit::Ask,
        OddTransmit::Keep,
        OddTransmit::ReceiveOnly,
    ];
    if answer == OddTransmit::Ask && !import.problems.iter().any(|problem| problem.is_question) {
        return None;
    }
    let names = [
        t!("Leave them out", "取り込まない"),
        t!(
            "They are right: transmit there",
            "正しいので、その周波数で送信する"
        ),
        t!("Add them as receive only", "受信専用として取り込む"),
    ];
    let choice = select(
        "inline",
        t!(
            "Rows with an unusual transmit frequency",
            "送信周波数が不自然な行"
        )
        .into(),
        names.map(String::from).into(),
        answer as usize,
        move |chosen| {
            set_options(state, source, &|options, _| {
                options.odd_transmit = ANSWERS[chosen]
            })
        },
    );
    Some(notice(Kind::Warning, vec![choice]))
}

fn confirm_guesses(options: &mut ImportOptions, import: &Import) {
    let is_in_doubt = |at| {
        import
            .ambiguities
            .iter()
            .any(|ambiguity| ambiguity.column.is_none_or(|column| column == at))
    };
    for (at, column) in import
        .columns
        .iter()
        .enumerate()
        .filter(|(at, _)| is_in_doubt(*at))
    {
        options.columns.insert(
            at,
            Assignment {
                role: column.role,
                unit: column.unit,
            },
        );
    }
    options.encoding = Some(import.encoding.clone());
}

fn column_row(
    state: State,
    source: usize,
    at: usize,
    column: &Column,
    options: &ImportOptions,
) -> Vec<AnyView> {
    let Assignment { role, unit } = options.columns.get(&at).copied().unwrap_or(Assignment {
        role: column.role,
        unit: None,
    });
    let heading = if column.heading.is_empty() {
        (at + 1).to_string()
    } else {
        column.heading.clone()
    };
    let assign = move |role, unit| {
        set_options(state, source, &|options, _| {
            _ = options.columns.insert(at, Assignment { role, unit })
        })
    };

    let mut roles: Vec<_> = Role::CHOICES.iter().map(|&(role, _)| role).collect();
    let chosen = roles
        .iter()
        .position(|&known| known == role)
        .unwrap_or_else(|| {
            roles.push(role);
            roles.len() - 1
        });
    let names = roles.iter().map(|role| words(&role.label())).collect();
    let mut meaning = vec![select(
        "bare",
        t!(
            "Meaning of column {heading}",
            "列 {heading} の意味",
            heading
        ),
        names,
        chosen,
        move |index| assign(roles[index], None),
    )];
    if role.takes_unit() {
        let names = Unit::ALL
            .iter()
            .map(|unit| unit.name())
            .chain([t!("by size", "値から判断")])
            .map(String::from)
            .collect();
        let chosen = unit
            .or(column.unit)
            .map_or(Unit::ALL.len(), |unit| unit as usize);
        meaning.push(select(
            "bare",
            t!("Unit of column {heading}", "列 {heading} の単位", heading),
            names,
            chosen,
            move |index| assign(role, Unit::ALL.get(index).copied()),
        ));
    }
    vec![
        paragraph("strong", &heading),
        paragraph("muted", &column.samples.join(" · ")),
        group("row", meaning),
    ]
}
