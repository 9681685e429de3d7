//! The start of a file, from which its separator and its header are told.

use super::headings::Heading;
use crate::channel::Field;
use crate::files::Role;
use crate::files::import::number::Number;
use crate::files::import::values::{frequency_weight, is_blank, is_frequency};
use crate::files::records::{Records, TextRecord};

/// Bounds that keep the cost of recognising a file the same however long it is.
const BYTES: usize = 256 * 1024;
const RECORDS: usize = 1000;
const RECORDS_FOR_HEADER: usize = 60;

pub struct Sample<'a> {
    pub separator: u8,
    pub header: Option<TextRecord<'a>>,
    /// The records under the header that could be channels.
    pub rows: Vec<TextRecord<'a>>,
}

impl<'a> Sample<'a> {
    pub fn of(text: &'a str) -> Self {
        let text = &text[..text.floor_char_boundary(BYTES)];
        let separator = separator_of(text);
        let mut rows = records(text, separator, RECORDS);
        let at = find_header(&rows)
            .map(|(at, _)| at)
            .or_else(|| foreign_header(&rows));
        let header = at.and_then(|at| rows.drain(..=at).next_back());
        if !rows.iter().all(is_comment) {
            rows.retain(|row| !is_comment(row));
        }
        Self {
            separator,
            header,
            rows,
        }
    }

    /// A column's cells that are not blank.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        let cells = self.rows.iter().map(move |row| row.cell(column));
        cells.filter(|cell| !cell.is_empty())
    }

    pub fn any(&self, column: usize, test: &dyn Fn(&str) -> bool) -> bool {
        self.cells(column).any(test)
    }

    /// Whether a column has values, and two in three of them pass the test.
    pub fn mostly(&self, column: usize, test: &dyn Fn(&str) -> bool) -> bool {
        let (mut passed, mut failed) = (0, 0);
        for cell in self.cells(column) {
            if test(cell) {
                passed += 1;
            } else if !is_blank(cell) {
                failed += 1;
            }
        }
        passed > 0 && passed >= 2 * failed
    }
}

pub fn is_comment(record: &TextRecord) -> bool {
    let first = record.cell(0);
    // A spreadsheet's error, such as #N/A, is a damaged cell of a real row.
    let is_error = first == "#N/A" || first.len() < 9 && first.ends_with(['!', '?']);
    first.starts_with("//") || first.starts_with('#') && !is_error
}

fn records(text: &str, separator: u8, most: usize) -> Vec<TextRecord<'_>> {
    let (mut reader, mut record) = (Records::new(text, separator), TextRecord::default());
    let mut records = Vec::new();
    while records.len() < most && reader.read_filled(&mut record) {
        records.push(record.clone());
    }
    records
}

fn separator_of(text: &str) -> u8 {
    // Whatever its comments hold, our own CSV is never taken for anything else.
    if text.starts_with("Location,Name,Frequency,") {
        return b',';
    }
    // Later ones win a tie: a comma is the likeliest to be part of a cell.
    let scored = [b',', b'|', b';', b'\t'].map(|separator| (score(text, separator), separator));
    let best = scored.into_iter().max_by_key(|&(score, _)| score);
    match best {
        Some(((false, ..2, ..), _)) if score(text, b' ').0 => b' ',
        _ => best.map_or(b',', |(_, separator)| separator),
    }
}

/// Whether splitting there shows frequencies; then how many headings, frequencies and splits.
fn score(text: &str, separator: u8) -> (bool, usize, usize, usize) {
    let records = records(text, separator, RECORDS_FOR_HEADER);
    let weight = |record: &TextRecord| record.filled().map(frequency_weight).max().unwrap_or(0);
    let frequencies: usize = records.iter().map(weight).sum();
    let headings = find_header(&records).map_or(0, |(_, known)| known);
    let split = records.iter().filter(|record| record.cells.len() > 1);
    (
        frequencies > 0 || headings > 2,
        headings,
        frequencies,
        split.count(),
    )
}

/// The record with the most known headings, and how many it has.
fn find_header(records: &[TextRecord]) -> Option<(usize, usize)> {
    let is_one_column = records.iter().all(|record| record.filled().count() == 1);
    let mut best: Option<(usize, usize)> = None;
    for (at, record) in records.iter().enumerate().take(RECORDS_FOR_HEADER) {
        let is_title =
            record.filled().count() == 1 && (!is_one_column || record.cell(0).len() > 30);
        if is_title || record.filled().any(is_frequency) {
            continue;
        }
        let words = record.filled().filter(|cell| Number::parse(cell).is_none());
        let roles = words.map(|cell| Heading::of(cell).role);
        let roles: Vec<_> = roles
            .filter(|role| !matches!(role, Role::Ignored | Role::ModeSign))
            .collect();
        let needed = match record.filled().any(|cell| Number::parse(cell).is_some()) {
            true => 4,
            false => 2 - usize::from(roles.contains(&Role::Field(Field::Frequency))),
        };
        // A header under which channels already stand is not displaced by a later section's.
        let beats = |(earlier, known): (usize, usize)| {
            let has_rows = records[earlier..at]
                .iter()
                .any(|row| row.filled().any(|cell| frequency_weight(cell) > 1));
            !has_rows && roles.len() + usize::from(is_comment(&records[earlier])) > known
        };
        if roles.len() >= needed && best.is_none_or(beats) {
            best = Some((at, roles.len()));
        }
    }
    best
}

/// A row of words right above the first channel is a header in a language that we do not know.
fn foreign_header(records: &[TextRecord]) -> Option<usize> {
    let first = records
        .iter()
        .position(|record| record.filled().any(is_frequency))?;
    let above = &records[first.checked_sub(1)?];
    let is_words = above
        .filled()
        .all(|cell| !cell.contains(|c: char| c.is_ascii_digit()));
    let is_full = above.filled().count() >= records[first].filled().count();
    (is_words && is_full).then(|| first - 1)
}
