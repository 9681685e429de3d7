//! Copy and paste, within the grid and to and from spreadsheets.

use super::cells::is_free_text;
use super::{Entry, Feedback, Position, Sheet};
use crate::channel::{Field, Location};
use crate::files::clipboard::{join, split};
use crate::{message, text};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Copied {
    /// For the system's clipboard.
    pub text: String,
    /// Where whole rows were copied: those rows, with the fields that have no column.
    rows: Vec<Entry>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Pasted {
    Cells(Feedback),
    /// The text is a list with columns of its own. Nothing changed; show an import preview.
    List,
}

impl Sheet {
    pub fn copy(&self) -> Copied {
        let mut locations = self.selected_locations();
        while locations.len() > 1
            && locations
                .pop_if(|last| self.place(*last).is_vacant())
                .is_some()
        {}
        let cells = |&location: &Location| {
            self.selected_fields()
                .iter()
                .map(|&field| self.text(location, field))
                .collect()
        };
        let text = join(&locations.iter().map(cells).collect::<Vec<_>>());
        if !self.has_whole_rows_selected() {
            locations.clear();
        }
        let entry = |location| Entry {
            is_floating: false,
            ..self.place(location).entry()
        };
        Copied {
            text,
            rows: locations.into_iter().map(entry).collect(),
        }
    }

    /// Pastes at the selection's first cell. `copied` is the last thing copied from any sheet.
    pub fn paste(&mut self, text: &str, copied: Option<&Copied>) -> Pasted {
        let block = match split(text) {
            Ok(block) => block,
            Err(reason) => return Pasted::Cells(Feedback::Warning(reason)),
        };
        let Some(&row) = self.selected_rows().first() else {
            return Pasted::List;
        };
        let column = (0..self.columns.len())
            .find(|&column| self.selection.has_column(column))
            .unwrap_or(0);
        // Compared as cells, since the system may have changed the line endings.
        let own = copied
            .filter(|copied| !copied.rows.is_empty() && split(&copied.text).as_ref() == Ok(&block));
        if own.is_none() && self.is_a_list(&block, &self.columns[column..]) {
            return Pasted::List;
        }
        if let (None, [cells]) = (own, &block[..])
            && let [cell] = &cells[..]
        {
            return Pasted::Cells(self.enter(cell));
        }
        let count = own.map_or(block.len(), |own| own.rows.len());
        let Some(targets) = self.shown.get(row..row + count) else {
            return Pasted::Cells(Feedback::Warning(message!(
                "Nothing was pasted: there are {count} rows, and room for {room} from here down.",
                "貼り付けませんでした。{count} 行に対して、ここから下には {room} 行しかありません。",
                count,
                room = self.shown.len() - row,
            )));
        };
        let entry = |(index, &location): (usize, &Location)| match own {
            Some(own) => (location, own.rows[index].clone()),
            None => {
                let cells = self.columns[column..]
                    .iter()
                    .copied()
                    .zip(block[index].iter().map(String::as_str));
                (location, self.typed(location, &cells.collect::<Vec<_>>()))
            }
        };
        let entries = targets.iter().enumerate().map(entry).collect();
        let feedback = self.change(text!("pasting", "貼り付け"), entries);
        let width = block.iter().map(Vec::len).max().unwrap_or(1);
        self.go_to(
            Position {
                row: (row + count).saturating_sub(1),
                column: column + width.saturating_sub(1),
            },
            false,
        );
        self.go_to(Position { row, column }, true);
        if own.is_some() {
            self.select_whole_rows();
        }
        Pasted::Cells(feedback.or_done(message!(
            "Pasted {count} {count:row|rows}.",
            "{count} 行を貼り付けました。",
            count
        )))
    }

    /// Whether the block has a header, or columns other than the `fields` that it would land on.
    fn is_a_list(&self, block: &[Vec<String>], fields: &[Field]) -> bool {
        const SAMPLE_ROWS: usize = 20;
        let width = block.iter().map(Vec::len).max().unwrap_or(0);
        let misfits = |rows: &[Vec<String>]| {
            let cells = rows.iter().flat_map(|row| fields.iter().zip(row));
            let cells =
                cells.filter(|(field, text)| !is_free_text(**field) && !text.trim().is_empty());
            let votes = cells.map(|(&field, text)| {
                if self.objection(None, field, text).is_some() {
                    2
                } else {
                    -1
                }
            });
            votes.sum::<i32>() > 0
        };
        let sample = &block[..block.len().min(SAMPLE_ROWS)];
        if width > 1 {
            // A title above the header is a short first line, so the first full one is judged.
            let first = sample
                .iter()
                .position(|row| row.iter().skip(1).any(|cell| !cell.is_empty()))
                .unwrap_or(0);
            return width > fields.len() || misfits(&sample[first..=first]) || misfits(sample);
        }
        let is_separated = |row: &&Vec<String>| {
            row.iter().any(|cell| {
                cell.contains([',', ';']) && cell.contains(|c: char| c.is_ascii_digit())
            })
        };
        let looks_like_csv =
            sample.len() > 1 && sample.iter().filter(is_separated).count() * 2 >= sample.len();
        looks_like_csv && (is_free_text(fields[0]) || misfits(sample))
    }
}
