//! One row's elements. They are used again for another row when the grid scrolls.

use rigtab_engine::channel::Field;
use rigtab_engine::sheet::{Cell, Line, Severity, Status};
use web_sys::HtmlElement;

use super::dom::{child, element, set};
use crate::t;
use crate::ui::app::words;

pub struct DrawnRow {
    pub index: usize,
    line: Option<Line>,
    pub element: HtmlElement,
    label: HtmlElement,
    status: HtmlElement,
    tune: HtmlElement,
    /// Each cell, and the element in it that holds its text.
    pub cells: Vec<(HtmlElement, HtmlElement)>,
}

pub fn class_of(field: Field) -> &'static str {
    match field {
        Field::Frequency | Field::Offset | Field::UpperEdge | Field::Clarifier => "number",
        _ if field.is_text() => "text",
        _ => "",
    }
}

fn status_class(status: Status) -> &'static str {
    match status {
        Status::Unread => "grid-row unread",
        Status::Empty => "grid-row empty",
        Status::Same => "grid-row",
        Status::Added => "grid-row added",
        Status::Changed => "grid-row changed",
        Status::Erased | Status::ClearOnRadio => "grid-row vacated",
        Status::Faulty => "grid-row faulty",
    }
}

impl DrawnRow {
    pub fn new(columns: &[Field]) -> Self {
        let element = element("div", "grid-row", &[("role", "row")]);
        let header = child(&element, "div", "slot", &[("role", "rowheader")]);
        let (label, status) = (
            child(&header, "span", "label", &[]),
            child(&header, "span", "status", &[]),
        );
        // For the pointer. The keyboard has Ctrl+Enter, and a name here would be read with every row.
        let tune = child(
            &header,
            "span",
            "tune",
            &[
                ("aria-hidden", "true"),
                (
                    "title",
                    t!(
                        "Tune to this channel (Ctrl+Enter)",
                        "このチャンネルに合わせる（Ctrl+Enter）"
                    ),
                ),
            ],
        );
        let cell = |(column, &field): (usize, &Field)| {
            let cell = child(
                &element,
                "div",
                class_of(field),
                &[("role", "gridcell"), ("data-column", &column.to_string())],
            );
            let text = child(&cell, "span", "", &[]);
            (cell, text)
        };
        let cells = columns.iter().enumerate().map(cell).collect();
        Self {
            index: 0,
            line: None,
            element,
            label,
            status,
            tune,
            cells,
        }
    }

    pub fn put_at(&mut self, index: usize) {
        self.index = index;
        set(
            &self.element,
            "aria-rowindex",
            Some(&(index + 2).to_string()),
        );
        self.element
            .style()
            .set_property("top", &format!("calc({index} * var(--row-height))"))
            .ok();
    }

    pub fn show(&mut self, line: Line) {
        let old = self.line.take();
        if old
            .as_ref()
            .is_none_or(|old| (old.location, old.status) != (line.location, line.status))
        {
            self.element.set_class_name(status_class(line.status));
            self.label.set_text_content(Some(&line.label));
            self.status.set_text_content(
                line.status
                    .label()
                    .map(|label| [" ", &words(&label)].concat())
                    .as_deref(),
            );
            self.tune.set_hidden(!matches!(
                line.status,
                Status::Same | Status::Added | Status::Changed
            ));
        }
        let blank = Cell::default();
        for (column, ((element, text), cell)) in self.cells.iter().zip(&line.cells).enumerate() {
            let was = old.as_ref().map_or(&blank, |old| &old.cells[column]);
            if was.text != cell.text {
                text.set_text_content(Some(&cell.text));
            }
            if was.former != cell.former {
                set(text, "data-former", Some(&cell.former));
            }
            if was.is_selected != cell.is_selected {
                set(element, "aria-selected", cell.is_selected.then_some("true"));
            }
            if was.mark != cell.mark {
                let severity = cell.mark.as_ref().map(|mark| mark.severity);
                set(
                    element,
                    "data-mark",
                    severity.map(|severity| ["loss", "transmit", "fault"][severity as usize]),
                );
                set(
                    element,
                    "aria-invalid",
                    (severity == Some(Severity::Error)).then_some("true"),
                );
                set(
                    element,
                    "title",
                    cell.mark
                        .as_ref()
                        .map(|mark| words(&mark.message))
                        .as_deref(),
                );
            }
        }
        self.line = Some(line);
    }
}
