//! One row of the table.

use leptos::prelude::*;
use rigtab_engine::channel::Channel;
use rigtab_engine::sheet::{Heading, Remark, TableCell, Tabular};

use super::model::TableState;
use crate::t;
use crate::ui::app::{language, words};
use crate::ui::components::{Checkbox, mark_class};

/// It sets the column's width.
pub fn class_of(heading: Heading) -> &'static str {
    match heading {
        Heading::Name => "name",
        Heading::Frequency | Heading::Transmit => "number",
        Heading::Tone | Heading::Mode => "word",
        Heading::YourCall | Heading::Repeater1 | Heading::Repeater2 => "call",
        Heading::Along | Heading::Distance => "distance",
        Heading::Slot | Heading::Line | Heading::Action => "brief",
    }
}

#[derive(Clone, Default, PartialEq)]
struct Content {
    name: TableCell,
    cells: Vec<(Heading, TableCell)>,
    remarks: Vec<Remark>,
    /// For its checkbox.
    label: String,
}

impl Content {
    fn of(rows: &dyn Tabular, index: usize, table: TableState) -> Self {
        let cell = |heading| rows.cell(index, heading, language());
        let headings = table.headings.read();
        Self {
            name: cell(Heading::Name),
            cells: headings.iter().skip(1).map(|&it| (it, cell(it))).collect(),
            remarks: rows.row_remarks(index, &table.shared.read()),
            label: t!(
                "Line {line}: {summary}",
                "{line} 行目: {summary}",
                line = cell(Heading::Line).text,
                summary = rows
                    .channel(index)
                    .map(Channel::summary)
                    .unwrap_or_default()
            ),
        }
    }
}

/// The checkbox is made once, so that it keeps the focus when ticking changes the rest.
#[component]
pub fn TableRow(table: TableState, place: usize, index: usize) -> impl IntoView {
    let TableState { state, subject, .. } = table;
    let content = Memo::new(move |_| subject.with(state, |rows| Content::of(rows, index, table)));
    let is_ticked = move || table.is_ticked(index) == Some(true);
    let tick = table.has_ticks().then(|| {
        view! {
            <Checkbox
                class="check bare"
                label=move || content.read().label.clone()
                checked=is_ticked
                disabled=move || table.is_ticked(index).is_none()
                on_change=move |is_on| table.tick(&[index], is_on)
            />
        }
    });
    let cell = |(heading, cell)| view! { <td class=class_of(heading)>{text(cell)}</td> };
    view! {
        <tr aria-rowindex=place + 2 class:muted=move || table.has_ticks() && !is_ticked()>
            <th scope="row" class="name">
                <div>{tick} {move || text(content.get().name)}</div>
            </th>
            {move || content.get().cells.into_iter().map(cell).collect_view()}
            <td class="remarks">
                {move || content.get().remarks.into_iter().map(remark).collect_view()}
            </td>
        </tr>
    }
}

/// A changed cell says what it was to the pointer, and to a screen reader.
fn text(TableCell { text, was }: TableCell) -> impl IntoView {
    let was = was.map(|was| match was.is_empty() {
        true => t!("was blank", "変更前: なし").to_owned(),
        false => t!("was {was}", "変更前: {was}", was),
    });
    let title = was.clone().unwrap_or_else(|| text.clone());
    view! {
        <span class:changed=was.is_some() title=title>
            {text}
        </span>
        {was.map(|was| view! { <span class="visually-hidden">" " {was}</span> })}
    }
}

fn remark(remark: Remark) -> impl IntoView {
    let whole = words(&remark.message);
    let shown = match remark.number {
        Some(number) => t!("note {number}", "注 {number}", number),
        None => whole.clone(),
    };
    view! {
        <span class=remark.severity.map_or("muted", mark_class) title=whole>
            {shown}
        </span>
    }
}
