//! One row of the grid, ready to draw.

use super::{Mark, Sheet, Status};
use crate::channel::frequency::{megahertz, parse, plain_megahertz};
use crate::channel::{Field, Location};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Line {
    pub location: Location,
    pub label: String,
    pub status: Status,
    pub cells: Vec<Cell>,
}

#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Cell {
    pub text: String,
    /// What the radio still holds in a slot that is to be vacated.
    pub former: String,
    /// The gravest of what is wrong with it.
    pub mark: Option<Mark>,
    pub is_selected: bool,
}

impl Sheet {
    /// The row at this position among those shown.
    pub fn line(&self, row: usize) -> Option<Line> {
        let place = self.place(self.location_at(row)?);
        let vacated = place.on_radio.as_ref().filter(|_| place.is_vacant());
        let has_row = self.selection.has_row(row);
        let cell = |(column, &field): (usize, &Field)| Cell {
            text: trimmed(field, self.text_of(place, field)),
            former: vacated
                .filter(|_| column < 2)
                .map(|channel| trimmed(field, field.get(channel)))
                .unwrap_or_default(),
            mark: (place.verdict.marks.iter())
                .filter(|mark| self.column_for(mark.field) == field)
                .max_by_key(|mark| mark.severity)
                .cloned(),
            is_selected: has_row && self.selection.has_column(column),
        };
        Some(Line {
            location: place.slot.location,
            label: place.slot.label.clone(),
            status: place.verdict.status,
            cells: self.columns.iter().enumerate().map(cell).collect(),
        })
    }

    /// Where to mark a field, which may have no column in sight.
    fn column_for(&self, field: Field) -> Field {
        let nearest = match field {
            Field::RepeaterTone | Field::SquelchTone | Field::DcsPolarity => Field::ToneMode,
            _ => Field::Mode,
        };
        let mut columns = [field, nearest].into_iter();
        (columns.find(|it| self.columns.contains(it))).unwrap_or(Field::Frequency)
    }
}

/// Only the screen drops zeros: in a copied cell, some spreadsheets would take 14.100 for 14,100.
fn trimmed(field: Field, text: String) -> String {
    let is_frequency = matches!(field, Field::Frequency | Field::Offset | Field::UpperEdge);
    let hertz = is_frequency.then(|| parse(&text)).flatten();
    (hertz.filter(|&hertz| megahertz(hertz) == text)).map_or(text, plain_megahertz)
}
