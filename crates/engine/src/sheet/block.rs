//! Whether pasted text is cells for the columns at the cursor, or a list with columns of its own.

use super::cells::is_free_text;
use super::tone_cells::code_of;
use super::typing::new_doubt;
use super::{Entry, Sheet};
use crate::channel::Field;
use crate::files::clipboard::join;
use crate::files::{Import, ImportOptions, import_text};

const SAMPLE_ROWS: usize = 20;

/// What the importer makes of these rows.
fn as_list(rows: &[Vec<String>]) -> Option<Import> {
    let lines: Vec<_> = rows.iter().map(|row| row.join("\t")).collect();
    let text = match rows.iter().all(|row| row.len() < 2) {
        true => lines.join("\n"),
        false => join(rows),
    };
    import_text(text.as_bytes(), &ImportOptions::default()).ok()
}

impl Sheet {
    /// `fields` are the columns from the cursor on.
    pub(super) fn is_a_list(&self, block: &[Vec<String>], fields: &[Field]) -> bool {
        let width = block.iter().map(Vec::len).max().unwrap_or(0);
        let sample = &block[..block.len().min(SAMPLE_ROWS)];
        if width < 2 {
            return self.is_separated_text(sample, fields[0]);
        }
        let Some(fields) = fields.get(..width) else {
            return true;
        };
        // A title above the header is a short first line, so the first full one is judged.
        let is_full = |row: &Vec<String>| row.iter().skip(1).any(|cell| !cell.is_empty());
        let first = sample.iter().position(is_full).unwrap_or(0);
        let rows: Vec<_> = (sample.iter())
            .map(|row| self.misfits(row, fields))
            .collect();
        let is_foreign = |column| is_at_least(2, rows.iter().filter_map(|row| *row.get(column)?));
        let differs = is_at_least(3, rows[first].iter().flatten().copied())
            || is_at_least(3, rows.iter().flatten().flatten().copied())
            || (0..width).any(is_foreign);
        // Cells that bring no frequency are no list, however badly they fit.
        differs
            && (fields.contains(&Field::Frequency)
                || as_list(sample).is_some_and(|list| !list.rows.is_empty()))
    }

    /// For each cell, whether its column cannot take it. `None` where that tells nothing.
    fn misfits(&self, row: &[String], fields: &[Field]) -> Vec<Option<bool>> {
        let cells: Vec<_> = (fields.iter().copied())
            .zip(row.iter().map(String::as_str))
            .collect();
        let entry = self.applied(&Entry::default(), &cells, &[]);
        let channel = entry.channel.as_ref();
        let misfits = |&(field, text): &(Field, &str)| match field {
            _ if is_free_text(field) || text.trim().is_empty() => None,
            // A tone that radios lack is still in the right column.
            _ if code_of(field, text).is_some() => Some(false),
            Field::Offset if new_doubt(&Entry::default(), &entry).is_some() => Some(true),
            _ => Some(self.objection(channel, field, text).is_some()),
        };
        cells.iter().map(misfits).collect()
    }

    /// Lines without tabs are CSV if they hold channels. Names and comments have commas too.
    fn is_separated_text(&self, sample: &[Vec<String>], field: Field) -> bool {
        let lines = || sample.iter().flatten().filter(|line| !line.is_empty());
        let is_separated = |line: &String| {
            line.contains([',', ';']) && line.contains(|c: char| c.is_ascii_digit())
        };
        if sample.len() < 2 || !is_at_least(2, lines().map(is_separated)) {
            return false;
        }
        if !is_free_text(field) {
            let misfits = lines().map(|line| self.objection(None, field, line).is_some());
            return is_at_least(3, misfits);
        }
        as_list(sample).is_some_and(|list| {
            let has_header = list.rows.first().is_some_and(|row| row.line > 1);
            let may_be_comments = field == Field::Comment
                && self
                    .cursor_location()
                    .is_some_and(|at| self.channel(at).is_some());
            let holds_channels = !list.rows.is_empty() || !list.problems.is_empty();
            holds_channels && (has_header || !may_be_comments)
        })
    }
}

/// Whether at least one in `share` is true.
fn is_at_least(share: usize, votes: impl Iterator<Item = bool>) -> bool {
    let (ayes, all) = votes.fold((0, 0), |(ayes, all), vote| {
        (ayes + usize::from(vote), all + 1)
    });
    ayes > 0 && ayes * share >= all
}
