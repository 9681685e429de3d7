//! Splitting delimited text into records.
//!
//! The `csv` crate lets one stray quote swallow every row after it. Here a quote opens a cell only
//! if it is also closed properly, and is otherwise a character like any other.

use std::borrow::Cow;

use crate::channel::field::{MAX_LENGTH, is_too_long};

#[derive(Debug, Clone, Default)]
pub(super) struct TextRecord<'a> {
    /// Where it starts, from 1.
    pub line: usize,
    pub cells: Vec<Cow<'a, str>>,
    /// False for a last record with no line end, which may have been cut off.
    pub is_ended: bool,
}

impl TextRecord<'_> {
    /// Trimmed, and blank beyond the end.
    pub fn cell(&self, index: usize) -> &str {
        self.cells.get(index).map_or("", |cell| trim(cell))
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        let trimmed = self.cells.iter().map(|cell| trim(cell));
        trimmed.filter(|cell| !cell.is_empty())
    }
}

/// Also removes the invisible characters that come with text copied from web pages.
pub(super) fn trim(cell: &str) -> &str {
    if let [] | [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] = cell.as_bytes() {
        return cell;
    }
    cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{200B}'..='\u{200F}' | '\u{FEFF}' | '\u{1A}' | '\0')
    })
}

pub(super) struct Records<'a> {
    rest: &'a str,
    /// A space stands for any run of spaces.
    separator: u8,
    line: usize,
}

impl<'a> Records<'a> {
    /// Cells past this many are not kept, which bounds the memory that one line can take.
    pub const MAX_CELLS: usize = 256;

    pub fn new(text: &'a str, separator: u8) -> Self {
        Self {
            rest: text,
            separator,
            line: 1,
        }
    }

    #[inline(always)]
    fn ends_cell(&self, byte: u8) -> bool {
        byte == self.separator || byte == b'\n' || byte == b'\r'
    }

    fn cell(&mut self) -> Cow<'a, str> {
        if let [b'"' | b' ', ..] = self.rest.as_bytes() {
            if self.separator == b' ' {
                self.rest = self.rest.trim_start_matches(' ');
            }
            if let Some(cell) = self.quoted_cell() {
                return cell;
            }
        }
        let (bytes, mut end) = (self.rest.as_bytes(), 0);
        while end < bytes.len() && !self.ends_cell(bytes[end]) {
            end += 1;
        }
        let cell;
        (cell, self.rest) = self.rest.split_at(end);
        cell.into()
    }

    fn quoted_cell(&mut self) -> Option<Cow<'a, str>> {
        let is_padding = |c| c == ' ' && self.separator != b' ';
        let inside = self.rest.trim_start_matches(is_padding).strip_prefix('"')?;
        let mut end = inside.find('"')?;
        while inside[end + 1..].starts_with('"') {
            end += 2 + inside[end + 2..].find('"')?;
        }
        let (cell, rest) = (
            &inside[..end],
            inside[end + 1..].trim_start_matches(is_padding),
        );
        if rest.bytes().next().is_some_and(|b| !self.ends_cell(b)) {
            return None;
        }
        self.rest = rest;
        let mut previous = 0;
        for byte in cell.bytes() {
            self.line += usize::from(byte == b'\r' || (byte == b'\n' && previous != b'\r'));
            previous = byte;
        }
        Some(match cell.contains('"') {
            true => cell.replace("\"\"", "\"").into(),
            false => cell.into(),
        })
    }

    /// As `read`, passing over blank records.
    pub fn read_filled(&mut self, record: &mut TextRecord<'a>) -> bool {
        while self.read(record) {
            if record.filled().next().is_some() {
                return true;
            }
        }
        false
    }

    /// Reads the next record into `record`, whose memory is used again. False at the end.
    pub fn read(&mut self, record: &mut TextRecord<'a>) -> bool {
        if self.rest.is_empty() {
            return false;
        }
        record.line = self.line;
        record.cells.clear();
        loop {
            let cell = self.cell();
            if record.cells.len() < Self::MAX_CELLS {
                record.cells.push(bounded(cell));
            }
            let length = match self.rest.as_bytes() {
                [] => 0,
                [b'\r', b'\r', b'\n', ..] => 3,
                [b'\r', b'\n', ..] => 2,
                [b'\r' | b'\n', ..] => 1,
                _ => {
                    self.rest = &self.rest[1..];
                    continue;
                }
            };
            self.rest = &self.rest[length..];
            self.line += 1;
            record.is_ended = length > 0;
            return true;
        }
    }
}

/// A cell past the limit is cut, so that it costs no more time or memory, but stays past the limit,
/// so that it is refused wherever it is used.
#[inline(always)]
fn bounded(cell: Cow<str>) -> Cow<str> {
    if !is_too_long(&cell) {
        return cell;
    }
    let mut start: String = trim(&cell).chars().take(MAX_LENGTH + 1).collect();
    start.push_str(if is_too_long(&start) { "…" } else { "" });
    start.into()
}

/// Adds a cell to a line, in quotes if it needs them.
pub(super) fn push_cell(line: &mut String, cell: &str, needs_quotes: bool) {
    if needs_quotes || cell.contains(['"', '\r', '\n', '\t']) {
        line.push('"');
        line.push_str(&cell.replace('"', "\"\""));
        line.push('"');
    } else {
        line.push_str(cell);
    }
}

/// Text that already starts with apostrophes gets one more, so that the guard can be undone.
fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    let signs = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    text.starts_with(['\t', '\r']) || text.trim_start().starts_with(signs)
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
pub fn guard(text: &str) -> String {
    [if needs_guard(text) { "'" } else { "" }, text].concat()
}

/// The reverse of [`guard`].
pub fn unguard(text: &str) -> &str {
    let bare = text.strip_prefix('\'').filter(|bare| needs_guard(bare));
    bare.unwrap_or(text)
}
