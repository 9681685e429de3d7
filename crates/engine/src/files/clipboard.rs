//! Blocks of cells as Excel and Google Sheets put them on the clipboard.

use super::check_rows;
use super::records::{Records, TextRecord, guard, push_cell, unguard};
use crate::channel::field::{is_too_long, too_long};
use crate::text::Message;

/// Far more than any radio's grid, and small enough to hold as separate strings.
const MAX_CELLS: usize = 1_000_000;

/// The rows of tab-separated text. Blank rows and spaces are kept.
pub fn split(text: &str) -> Result<Vec<Vec<String>>, Message> {
    super::check_size(text.len() as u64)?;
    let (mut records, mut record) = (Records::new(text, b'\t'), TextRecord::default());
    let (mut rows, mut cells) = (Vec::new(), 0);
    while records.read(&mut record) {
        if record.cells.iter().any(|cell| is_too_long(cell)) {
            return Err(too_long());
        }
        rows.push((record.cells.iter().map(|cell| unguard(cell).into())).collect());
        check_rows(rows.len())?;
        cells += record.cells.len();
        if cells > MAX_CELLS {
            return Err(crate::message!(
                "the text has more than the limit of 1,000,000 cells",
                "セルの数が上限の 1,000,000 個を超えています"
            ));
        }
    }
    Ok(rows)
}

/// The reverse of [`split`]. What a spreadsheet would run as a formula is marked as text.
pub fn join(rows: &[Vec<String>]) -> String {
    let mut text = String::new();
    for row in rows {
        for (index, cell) in row.iter().enumerate() {
            text.push_str(if index == 0 { "" } else { "\t" });
            // A shift's sign and a negative number are harmless, and are wanted as they are.
            let digits = cell.strip_prefix(['+', '-']);
            if digits.is_some_and(|digits| digits.bytes().all(|b| b.is_ascii_digit() || b == b'.'))
            {
                text.push_str(cell);
            } else {
                push_cell(&mut text, &guard(cell), false);
            }
        }
        text.push('\n');
    }
    text
}
