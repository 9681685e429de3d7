//! From a workbook's bytes to the text of its sheets.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{
    Data, DataRef, Dimensions, Ods, Range, Reader, SheetVisible, Xls, XlsError, XlsOptions, Xlsx,
};

use super::shown::shown;
use super::{MAX_CELLS, MAX_SHEETS, Worksheet, is_zip, too_large, unreadable, weigh};
use crate::files::MAX_BYTES;
use crate::files::records::{Records, push_cell};
use crate::text::Message;

/// The last row of any spreadsheet.
const MAX_ROW: u32 = 1 << 20;

/// Stands where a program saved a formula without working it out. A blank would mean "none".
const NOT_CALCULATED: &str = "=uncalculated";

type Bytes<'a> = Cursor<&'a [u8]>;

/// The sheets that are not blank.
pub fn worksheets(bytes: &[u8]) -> Result<Vec<Worksheet>, Message> {
    crate::files::check_size(bytes.len() as u64)?;
    let file = Cursor::new(bytes);
    if !is_zip(bytes) {
        weigh::xls(bytes)?;
        let mut options = XlsOptions::default();
        options.max_cells = MAX_CELLS;
        let book = Xls::new_with_options(file, options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => too_large(),
            _ => unreadable(),
        })?;
        return each_sheet(book, |book, name, grid| {
            grid.fill(book.worksheet_range(name).map_err(|_| unreadable())?)?;
            Ok(book.merge_cells_by_sheet_name(name).unwrap_or_default())
        });
    }
    match weigh::zip(bytes)? {
        Some(mut merged) => {
            let book = Ods::new(file).map_err(|_| unreadable())?;
            each_sheet(book, |book, name, grid| {
                grid.fill(book.worksheet_range(name).map_err(|_| unreadable())?)?;
                Ok(merged.remove(name).unwrap_or_default())
            })
        }
        None => each_sheet(Xlsx::new(file).map_err(|_| unreadable())?, xlsx_sheet),
    }
}

/// `fill` puts one sheet's cells in the grid, and gives its merged ranges.
fn each_sheet<'a, Book: Reader<Bytes<'a>>>(
    mut book: Book,
    mut fill: impl FnMut(&mut Book, &str, &mut Grid) -> Result<Vec<Dimensions>, Message>,
) -> Result<Vec<Worksheet>, Message> {
    let mut listed = book.sheets_metadata().to_vec();
    if listed.len() > MAX_SHEETS {
        return Err(too_large());
    }
    listed.retain(|sheet| sheet.typ == calamine::SheetType::WorkSheet);
    let (mut grid, mut sheets) = (Grid::default(), Vec::new());
    for sheet in listed {
        for range in fill(&mut book, &sheet.name, &mut grid)? {
            grid.repeat_down(range)?;
        }
        if !grid.cells.is_empty() {
            sheets.push(Worksheet {
                // Spreadsheets allow 31 characters.
                name: sheet.name.chars().take(100).collect(),
                is_hidden: sheet.visible != SheetVisible::Visible,
                text: grid.take_text()?,
            });
        }
    }
    Ok(sheets)
}

/// Cell by cell, since a range takes memory for every blank between its corners.
fn xlsx_sheet(
    book: &mut Xlsx<Bytes>,
    name: &str,
    grid: &mut Grid,
) -> Result<Vec<Dimensions>, Message> {
    let mut has_blanks = false;
    let mut cells = (book.worksheet_cells_reader(name)).map_err(|_| unreadable())?;
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(|_| unreadable())? {
        let style = cells.styles().get(style);
        let format = style.and_then(|style| style.number_format.as_ref());
        let format = format.map_or("", |format| &format.format_code);
        has_blanks |= *cell.get_value() == DataRef::Empty;
        let value = cell.get_value().clone().into();
        grid.put(cell.get_position(), shown(value, format))?;
    }
    drop(cells);
    if has_blanks {
        let mut cells = (book.worksheet_cells_reader(name)).map_err(|_| unreadable())?;
        while let Some(cell) =
            (cells.next_cell_with_formula_metadata()).map_err(|_| unreadable())?
        {
            if cell.formula.is_some() && cell.value == DataRef::Empty {
                grid.put(cell.pos, NOT_CALCULATED.into())?;
            }
        }
    }
    (book.merge_cells_by_sheet_name(name)).map_err(|_| unreadable())
}

/// One sheet's cells at a time, and what all the sheets so far have cost.
#[derive(Default)]
struct Grid {
    cells: BTreeMap<(u32, u32), String>,
    count: usize,
    bytes: usize,
}

impl Grid {
    fn spend(&mut self, cells: usize, bytes: usize) -> Result<(), Message> {
        (self.count, self.bytes) = (self.count + cells, self.bytes + bytes);
        let fits = self.count <= MAX_CELLS && self.bytes <= MAX_BYTES;
        fits.then_some(()).ok_or_else(too_large)
    }

    fn put(&mut self, (row, column): (u32, u32), text: String) -> Result<(), Message> {
        self.spend(1, text.len())?;
        if row >= MAX_ROW {
            return Err(unreadable());
        }
        if !text.trim().is_empty() && (column as usize) < Records::MAX_CELLS {
            self.cells.insert((row, column), text);
        }
        Ok(())
    }

    fn fill(&mut self, range: Range<Data>) -> Result<(), Message> {
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().try_for_each(|(row, column, value)| {
            let at = (top + row as u32, left + column as u32);
            self.put(at, shown(value.clone(), ""))
        })
    }

    /// A tone or a mode that is merged down several rows holds for each of them.
    fn repeat_down(&mut self, Dimensions { start, end }: Dimensions) -> Result<(), Message> {
        let Some(text) = self.cells.get(&start).cloned() else {
            return Ok(());
        };
        self.spend(0, text.len())?;
        for row in start.0 + 1..=end.0.min(MAX_ROW - 1) {
            self.spend(1, 0)?;
            // A row with nothing of its own is only the lower half of a tall one.
            if self.cells.range((row, 0)..(row + 1, 0)).next().is_some() {
                self.put((row, start.1), text.clone())?;
            }
        }
        Ok(())
    }

    fn take_text(&mut self) -> Result<String, Message> {
        let width = self.cells.keys().map(|at| at.1).max().unwrap_or(0);
        let (mut text, mut last) = (String::new(), (0, 0));
        let gap = |text: &mut String, mark: &str, n: u32| text.push_str(&mark.repeat(n as usize));
        for ((row, column), cell) in std::mem::take(&mut self.cells) {
            if row > last.0 {
                self.spend(0, (width + row - last.0) as usize)?;
                // Rows of one length, as a spreadsheet saves them.
                gap(&mut text, "\t", width - last.1);
                gap(&mut text, "\n", row - last.0);
                last.1 = 0;
            }
            gap(&mut text, "\t", column - last.1);
            let line = cell.replace("\r\n", " ").replace(['\r', '\n'], " ");
            push_cell(&mut text, &line, false);
            last = (row, column);
        }
        gap(&mut text, "\t", width - last.1);
        Ok(text + "\n")
    }
}
