//! The cursor and the selected cells, as positions among the rows that are shown.

use std::ops::RangeInclusive;

use super::Sheet;
use crate::channel::{Field, Location};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Position {
    pub row: usize,
    pub column: usize,
}

/// The rectangle from the anchor to the cursor, and the same columns of any rows picked besides.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Selection {
    pub cursor: Position,
    anchor: Position,
    picked_rows: Vec<usize>,
    is_whole_rows: bool,
    is_all_rows: bool,
}

impl Selection {
    pub(super) fn at(cursor: Position) -> Self {
        Self {
            cursor,
            anchor: cursor,
            ..Self::default()
        }
    }

    pub fn has_row(&self, row: usize) -> bool {
        self.is_all_rows
            || between(self.anchor.row, self.cursor.row).contains(&row)
            || self.picked_rows.contains(&row)
    }

    pub fn has_column(&self, column: usize) -> bool {
        self.is_whole_rows || between(self.anchor.column, self.cursor.column).contains(&column)
    }

    pub(super) fn shift_rows(&mut self, by: isize) {
        for row in [&mut self.cursor.row, &mut self.anchor.row]
            .into_iter()
            .chain(&mut self.picked_rows)
        {
            *row = row.saturating_add_signed(by);
        }
    }
}

fn between(one: usize, other: usize) -> RangeInclusive<usize> {
    one.min(other)..=one.max(other)
}

impl Sheet {
    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    pub fn cursor_location(&self) -> Option<Location> {
        self.location_at(self.selection.cursor.row)
    }

    pub fn cursor_field(&self) -> Field {
        self.columns[self.selection.cursor.column]
    }

    /// Moves the cursor as near as the grid allows. With `extends`, the anchor stays.
    pub fn go_to(&mut self, position: Position, extends: bool) {
        let cursor = Position {
            row: position.row.min(self.shown.len().saturating_sub(1)),
            column: position.column.min(self.columns.len() - 1),
        };
        if extends {
            (self.selection.cursor, self.selection.is_all_rows) = (cursor, false);
        } else {
            self.selection = Selection::at(cursor);
        }
    }

    pub fn go_by(&mut self, rows: isize, columns: isize, extends: bool) {
        let Position { row, column } = self.selection.cursor;
        self.go_to(
            Position {
                row: row.saturating_add_signed(rows),
                column: column.saturating_add_signed(columns),
            },
            extends,
        );
    }

    /// To the end of this run of channels, or to the start of the next, as in a spreadsheet.
    pub fn jump(&mut self, step: isize, extends: bool) {
        let is_used = |row: usize| Some(!self.place(self.location_at(row)?).is_vacant());
        let next = |row: usize| row.wrapping_add_signed(step);
        let Position { mut row, column } = self.selection.cursor;
        let is_in_run = is_used(row) == Some(true) && is_used(next(row)) == Some(true);
        while let Some(next_is_used) = is_used(next(row)) {
            if is_in_run && !next_is_used {
                break;
            }
            row = next(row);
            if !is_in_run && next_is_used {
                break;
            }
        }
        self.go_to(Position { row, column }, extends);
    }

    /// Does nothing for a slot that is not shown.
    pub fn go_to_slot(&mut self, location: Option<Location>) {
        if let Some(row) = self.shown.iter().position(|&shown| Some(shown) == location) {
            self.go_to(
                Position {
                    row,
                    ..self.selection.cursor
                },
                false,
            );
        }
    }

    /// Adds a row to the selection, or takes it out.
    pub fn pick_row(&mut self, row: usize) {
        let mut rows = self.selected_rows();
        match rows.iter().position(|&selected| selected == row) {
            Some(index) => drop(rows.remove(index)),
            None if row < self.shown.len() => rows.push(row),
            None => {}
        }
        if let Some(last) = rows.pop() {
            let selection = &mut self.selection;
            (selection.cursor.row, selection.anchor.row) = (last, last);
            (selection.picked_rows, selection.is_all_rows) = (rows, false);
        }
    }

    pub fn select_whole_rows(&mut self) {
        self.selection.is_whole_rows = true;
    }

    pub fn select_whole_columns(&mut self) {
        self.selection.is_all_rows = true;
    }

    pub fn selected_locations(&self) -> Vec<Location> {
        self.selected_rows()
            .into_iter()
            .map(|row| self.shown[row])
            .collect()
    }

    pub(super) fn selected_rows(&self) -> Vec<usize> {
        (0..self.shown.len())
            .filter(|&row| self.selection.has_row(row))
            .collect()
    }

    pub(super) fn selected_fields(&self) -> &[Field] {
        match self.selection.is_whole_rows {
            true => &self.columns,
            false => {
                &self.columns[between(self.selection.anchor.column, self.selection.cursor.column)]
            }
        }
    }

    pub(super) fn has_whole_rows_selected(&self) -> bool {
        self.selected_fields().len() == self.columns.len()
    }
}
