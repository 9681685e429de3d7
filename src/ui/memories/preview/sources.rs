//! How each file was read, and the questions that it raises.

use leptos::either::EitherOf3;
use leptos::prelude::*;
use rigtab_engine::files::{
    Assignment, Column, ENCODINGS, Import, ImportOptions, OddTransmit, Sheets,
};
use rigtab_engine::sheet::ImportSource;
use rigtab_engine::text::Message;

use super::columns::ColumnRow;
use crate::t;
use crate::ui::app::{NoticeKind, words};
use crate::ui::components::{Button, Checkbox, Disclosure, MessageList, Notice, Select, Table};
use crate::ui::memories::state::{State, use_state};

/// What is shown of a file. It leaves the rows out, so that ticking one does not draw this again.
#[derive(Clone, PartialEq)]
struct Layout {
    index: usize,
    name: Message,
    options: ImportOptions,
    summary: String,
    encoding: String,
    sheets: Option<Sheets>,
    columns: Vec<Column>,
    doubts: Vec<Message>,
    notes: Vec<Message>,
    has_downlink_tones: bool,
    has_odd_transmit: bool,
}

impl Layout {
    /// Or why the file cannot be imported.
    fn of((index, source): (usize, &ImportSource)) -> Result<Self, String> {
        let ImportSource { name, options, .. } = source;
        let import = source.import.as_ref().map_err(|reason| {
            t!(
                "{name} cannot be imported: {reason}",
                "{name} は取り込めません: {reason}",
                name,
                reason
            )
        })?;
        Ok(Self {
            index,
            name: name.clone(),
            options: options.clone(),
            summary: t!(
                "{name}, read as {dialect}. Columns and units",
                "{name}（{dialect}）の列と単位",
                name,
                dialect = import.dialect.name()
            ),
            encoding: import.encoding.clone(),
            sheets: import.sheets.clone(),
            columns: import.columns.clone(),
            doubts: import
                .ambiguities
                .iter()
                .map(|it| it.message.clone())
                .collect(),
            notes: import.notes.clone(),
            has_downlink_tones: import.has_downlink_tones(),
            has_odd_transmit: options.odd_transmit != OddTransmit::Ask
                || import.problems.iter().any(|problem| problem.is_question),
        })
    }
}

fn set_options(state: State, index: usize, edit: impl FnOnce(&mut ImportOptions, &Import)) {
    state.change_preview(|preview, sheet| {
        if let Some(ImportSource {
            options,
            import: Ok(import),
            ..
        }) = preview.sources.get(index)
        {
            let mut options = options.clone();
            edit(&mut options, import);
            preview.set_options(index, options, sheet);
        }
    });
}

#[component]
pub fn Sources() -> impl IntoView {
    let state = use_state();
    // A refused choice changes no layout, yet its select must go back.
    let shown = Memo::new(move |_| {
        state.with_preview(|preview| {
            let layouts = preview.sources.iter().enumerate().map(Layout::of);
            (layouts.collect::<Vec<_>>(), preview.objection.clone())
        })
    });
    let error = |text: String| {
        view! {
            <Notice kind=NoticeKind::Error>
                <p>{text}</p>
            </Notice>
        }
    };
    move || {
        let (layouts, objection) = shown.get();
        let source = |layout: Result<Layout, String>| {
            let sheets = layout
                .clone()
                .map(|layout| view! { <SheetChoice layout /> });
            let rest = match layout {
                Ok(layout) if layout.columns.is_empty() => {
                    EitherOf3::A(view! { <WithoutColumns layout /> })
                }
                Ok(layout) => EitherOf3::B(view! { <WithColumns layout /> }),
                Err(reason) => EitherOf3::C(error(reason)),
            };
            (sheets.ok(), rest)
        };
        view! {
            {layouts.into_iter().map(source).collect_view()}
            {objection.map(|reason| error(words(&reason)))}
        }
    }
}

#[component]
fn SheetChoice(layout: Layout) -> impl IntoView {
    let state = use_state();
    let sheets = layout.sheets.filter(|sheets| sheets.names.len() > 1);
    sheets.map(|Sheets { names, chosen }| {
        let prompt = chosen
            .is_none()
            .then(|| t!("Choose a sheet", "シートを選択").to_owned());
        let first = usize::from(prompt.is_some());
        let options: Vec<_> = prompt.into_iter().chain(names.clone()).collect();
        let label = t!("Sheet of {name}", "{name} のシート", name = layout.name);
        let on_select = move |picked: usize| {
            set_options(state, layout.index, |options, _| {
                options.sheet = picked
                    .checked_sub(first)
                    .and_then(|at| names.get(at))
                    .cloned();
                options.columns.clear();
            });
        };
        view! {
            <div class="row fields">
                <Select class="field" label options selected=chosen.unwrap_or(0) on_select />
            </div>
        }
    })
}

/// A backup, another list, or a workbook whose sheet is still to be chosen.
#[component]
fn WithoutColumns(layout: Layout) -> impl IntoView {
    let name = layout.name;
    match layout.doubts.first() {
        Some(question) => {
            let question = t!("{name}: {question}", "{name}: {question}", name, question);
            view! {
                <Notice kind=NoticeKind::Warning>
                    <p>{question}</p>
                </Notice>
            }
            .into_any()
        }
        None => view! { <p class="muted">{words(&name)}</p> }.into_any(),
    }
}

#[component]
fn WithColumns(layout: Layout) -> impl IntoView {
    let state = use_state();
    let Layout {
        index,
        options,
        doubts,
        summary,
        notes,
        ..
    } = layout.clone();
    // It stays open once the operator has made a choice in it.
    let is_open = !doubts.is_empty() || !options.columns.is_empty() || options.encoding.is_some();
    let downlink = layout.has_downlink_tones.then(|| {
        let label = t!(
            "Use the repeaters' downlink tones as receive squelch",
            "レピーターのダウンリンクトーンを受信スケルチに使う"
        );
        let on_change =
            move |is_on| set_options(state, index, |options, _| options.downlink_squelch = is_on);
        view! { <Checkbox class="check" label checked=options.downlink_squelch on_change /> }
    });
    let odd_transmit = layout
        .has_odd_transmit
        .then(|| view! { <OddTransmitChoice index answer=options.odd_transmit /> });
    view! {
        {(!doubts.is_empty()).then(|| view! { <Doubts index doubts /> })}
        <Disclosure summary open=is_open>
            <Columns layout=layout.clone() />
        </Disclosure>
        <MessageList class="muted" items=notes />
        {downlink}
        {odd_transmit}
    }
}

#[component]
fn Columns(layout: Layout) -> impl IntoView {
    let (state, index) = (use_state(), layout.index);
    let headings = [
        t!("Column", "列"),
        t!("First values", "最初の値"),
        t!("Meaning", "意味"),
    ];
    let row = |(at, column)| {
        let on_assign = move |assignment| {
            set_options(state, index, |options, _| {
                _ = options.columns.insert(at, assignment)
            })
        };
        let assigned = layout.options.columns.get(&at).copied();
        view! { <ColumnRow index=at column assigned on_assign /> }
    };
    let columns = layout.columns.into_iter().enumerate();
    let rows = columns.map(row).collect_view();
    let encoding = (layout.sheets.is_none())
        .then(|| view! { <EncodingChoice index encoding=layout.encoding /> });
    view! {
        <div class="stack">
            <Table label=t!("Columns", "列") headings>
                {rows}
            </Table>
            {encoding}
        </div>
    }
}

#[component]
fn Doubts(index: usize, doubts: Vec<Message>) -> impl IntoView {
    let state = use_state();
    let heading = t!(
        "Some of this file is ambiguous. Check the columns and the rows below.",
        "このファイルには判断できない点があります。下の列と行を確認してください。"
    );
    view! {
        <Notice kind=NoticeKind::Warning announce=true>
            <p class="strong">{heading}</p>
            <MessageList items=doubts />
            <Button class="small" on_press=move || set_options(state, index, confirm_guesses)>
                {t!("The columns are right as shown", "表示どおりの列で確定")}
            </Button>
        </Notice>
    }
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

#[component]
fn EncodingChoice(index: usize, encoding: String) -> impl IntoView {
    let state = use_state();
    let options: Vec<_> = ENCODINGS.iter().map(|(_, name)| name.to_string()).collect();
    let selected = ENCODINGS
        .iter()
        .position(|(label, _)| *label == encoding)
        .unwrap_or(0);
    let on_select = move |chosen: usize| {
        set_options(state, index, |options, _| {
            options.encoding = Some(ENCODINGS[chosen].0.into())
        })
    };
    view! {
        <Select
            class="inline"
            label=t!("Text encoding", "文字コード")
            options
            selected
            on_select
        />
    }
}

/// Asks about the rows whose transmit frequency makes no sense.
#[component]
fn OddTransmitChoice(index: usize, answer: OddTransmit) -> impl IntoView {
    let state = use_state();
    let label = t!(
        "Rows with an unusual transmit frequency",
        "送信周波数が不自然な行"
    );
    let answers = [
        (OddTransmit::Ask, t!("Leave them out", "取り込まない")),
        (
            OddTransmit::Keep,
            t!(
                "They are right: transmit there",
                "正しいので、その周波数で送信する"
            ),
        ),
        (
            OddTransmit::ReceiveOnly,
            t!("Add them as receive only", "受信専用として取り込む"),
        ),
    ];
    let options = answers.map(|(_, name)| name.to_owned()).to_vec();
    let on_select = move |chosen: usize| {
        set_options(state, index, |options, _| {
            options.odd_transmit = answers[chosen].0
        })
    };
    view! {
        <Notice kind=NoticeKind::Warning>
            <Select class="inline" label options selected=answer as usize on_select />
        </Notice>
    }
}
