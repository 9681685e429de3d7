//! The table of rows, a page at a time, and ticking them.

use leptos::either::Either;
use leptos::prelude::*;
use rigtab_engine::sheet::{Class, Fate, Preview, PreviewRow, Severity};
use rigtab_engine::text::Message;

use crate::t;
use crate::ui::components::{Button, Checkbox, Marks, Remark, Table};
use crate::ui::memories::state::use_state;

const PAGE: usize = 25;

#[derive(Clone, PartialEq)]
enum Entry {
    Unreadable(Message),
    /// With its index among the preview's rows.
    Channel(usize, Box<PreviewRow>),
}

#[derive(Clone, Default, PartialEq)]
struct Page {
    number: usize,
    /// Each with the line of the file that it is from.
    entries: Vec<(String, Entry)>,
    /// On all pages.
    total: usize,
}

impl Page {
    /// The lines that could not be read come first.
    fn of(preview: &Preview, only_remarks: bool, number: usize) -> Self {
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
        let number = number.min(total.saturating_sub(1) / PAGE);
        let entry = |at: usize| match problems.get(at) {
            Some(&(source, problem)) => (
                line(source, problem.line),
                Entry::Unreadable(problem.reason.clone()),
            ),
            None => {
                let index = listed[at - problems.len()];
                let row = &preview.rows[index];
                (
                    line(row.source, row.row.line),
                    Entry::Channel(index, Box::new(row.clone())),
                )
            }
        };
        let entries = (number * PAGE..total).take(PAGE).map(entry).collect();
        Self {
            number,
            entries,
            total,
        }
    }
}

fn has_remarks(row: &PreviewRow) -> bool {
    let is_plain =
        matches!(&row.fate, Fate::Goes { replaces: None, marks, .. } if marks.is_empty());
    !is_plain || row.class != Class::Fits || !row.row.notes.is_empty()
}

#[component]
pub fn Rows() -> impl IntoView {
    let state = use_state();
    let (only_remarks, number) = (RwSignal::new(false), RwSignal::new(0));
    let page = Memo::new(move |_| {
        state.with_preview(|preview| Page::of(preview, only_remarks.get(), number.get()))
    });
    let filter = move |is_on| {
        only_remarks.set(is_on);
        number.set(0);
    };
    let headings = [
        t!("Add", "追加"),
        t!("Line", "行"),
        t!("Channel", "チャンネル"),
        t!("Slot", "登録先"),
        t!("Remarks", "備考"),
    ];
    let row = |(line, entry)| match entry {
        Entry::Unreadable(reason) => Either::Left(view! { <UnreadableLine line reason /> }),
        Entry::Channel(index, row) => Either::Right(view! { <ChannelLine line index row=*row /> }),
    };
    view! {
        <div class="row">
            <TickButtons />
            <Checkbox
                class="check"
                label=t!("Only rows with remarks", "備考のある行だけ表示")
                checked=only_remarks
                on_change=filter
            />
        </div>
        <Table label=t!("Rows", "行の一覧") headings>
            {move || page.get().entries.into_iter().map(row).collect_view()}
        </Table>
        <Show when=move || { page.read().total > PAGE }>
            <Pager page number />
        </Show>
    }
}

#[component]
fn TickButtons() -> impl IntoView {
    let state = use_state();
    let tick = move |which: fn(usize, &PreviewRow) -> bool, is_on| {
        move || state.change_preview(|preview, sheet| preview.choose(&which, is_on, sheet))
    };
    let untick_duplicates = tick(|_, row| row.class == Class::Duplicate, false);
    let has_duplicates = move || state.with_preview(|it| it.count(Class::Duplicate) > 0);
    view! {
        <Button class="small" on_press=tick(|_, _| true, true)>
            {t!("Tick all", "すべて選択")}
        </Button>
        <Button class="small" on_press=tick(|_, _| true, false)>
            {t!("Tick none", "すべて解除")}
        </Button>
        <Show when=has_duplicates>
            <Button class="small" on_press=untick_duplicates>
                {t!("Untick duplicates", "重複を解除")}
            </Button>
        </Show>
    }
}

#[component]
fn Pager(page: Memo<Page>, number: RwSignal<usize>) -> impl IntoView {
    let turn = move |by| {
        let shown = page.read_untracked().number;
        number.set(shown.saturating_add_signed(by));
    };
    let range = move || {
        let page = page.read();
        let before = page.number * PAGE;
        t!(
            "{first}–{last} of {total}",
            "{total} 行中 {first}〜{last}",
            first = before + 1,
            last = before + page.entries.len(),
            total = page.total
        )
    };
    view! {
        <div class="row">
            <Button class="small" on_press=move || turn(-1)>
                {t!("Previous", "前へ")}
            </Button>
            <Button class="small" on_press=move || turn(1)>
                {t!("Next", "次へ")}
            </Button>
            <p class="muted">{range}</p>
        </div>
    }
}

#[component]
fn UnreadableLine(line: String, reason: Message) -> impl IntoView {
    view! {
        <tr>
            <td></td>
            <td>
                <p class="slot">{line}</p>
            </td>
            <td class="muted">{t!("Unreadable", "読み取り不能")}</td>
            <td>"—"</td>
            <td>
                <Remark severity=Severity::Error message=reason />
            </td>
        </tr>
    }
}

#[component]
fn ChannelLine(line: String, index: usize, row: PreviewRow) -> impl IntoView {
    let state = use_state();
    let disabled = row.class == Class::TooFar || matches!(row.fate, Fate::Refused(_));
    let checked = !disabled && row.fate != Fate::LeftOut;
    let on_change = move |is_on| {
        state.change_preview(|preview, sheet| preview.choose(&|at, _| at == index, is_on, sheet))
    };
    let mut summary = row.row.channel.summary();
    let label = t!(
        "Line {line}: {summary}",
        "{line} 行目: {summary}",
        line,
        summary
    );
    if let Some(kilometres) = row.kilometres {
        summary += &format!(" · {kilometres}\u{a0}km");
    }
    let slot = match row.fate {
        Fate::Goes { location, .. } => state.app.model.get().limits.label(location),
        _ => "—".into(),
    };
    view! {
        <tr>
            <td>
                <Checkbox class="check bare" label checked disabled on_change />
            </td>
            <td>
                <p class="slot">{line}</p>
            </td>
            <td class:muted=!checked>{summary}</td>
            <td>
                <p class="slot">{slot}</p>
            </td>
            <td>
                <Remarks row />
            </td>
        </tr>
    }
}

#[component]
fn Remarks(row: PreviewRow) -> impl IntoView {
    let (replaces, marks, refusal) = match row.fate {
        Fate::Goes {
            replaces, marks, ..
        } => (replaces, marks, None),
        Fate::NoPlace(reason) | Fate::Refused(reason) => (None, Vec::new(), Some(reason)),
        Fate::LeftOut => (None, Vec::new(), None),
    };
    let replaces = replaces.map(|old| t!("replaces {old}", "{old} を上書きします", old));
    let notes = (row.row.notes.into_iter())
        .map(|message| view! { <Remark severity=Severity::Loss message /> });
    let why_left = match row.class {
        Class::Duplicate => Some(t!("duplicate", "重複")),
        Class::TooFar => Some(t!("too far away", "距離外")),
        _ => None,
    };
    view! {
        {replaces.map(|text| view! { <p class="mark loss strong">{text}</p> })}
        <Marks marks />
        {refusal.map(|message| view! { <Remark severity=Severity::Error message /> })}
        {notes.collect_view()}
        {why_left.map(|text| view! { <p class="muted">{text}</p> })}
    }
}
