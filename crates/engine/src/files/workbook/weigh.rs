//! What a workbook would grow to, found before `calamine` loads it: a few kilobytes can stand for
//! gigabytes, and the page cannot recover from running out of memory.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};

use calamine::Dimensions;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::{MAX_CELLS, too_large, unreadable};
use crate::files::MAX_BYTES;
use crate::text::Message;

/// The merged ranges of each sheet, which `calamine` does not give for `.ods`.
type Merged = BTreeMap<String, Vec<Dimensions>>;

/// Unpacks every part, since the sizes that an archive states may be false. `Some` for an `.ods`.
pub(super) fn zip(bytes: &[u8]) -> Result<Option<Merged>, Message> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| unreadable())?;
    let mut room = MAX_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|_| unreadable())?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(|_| unreadable())?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    let Ok(part) = archive.by_name("content.xml") else {
        return Ok(None);
    };
    ods(&io::read_to_string(part).map_err(|_| unreadable())?).map(Some)
}

/// An `.ods` says "this cell 16,000 times" and "this row a million times".
fn ods(content: &str) -> Result<Merged, Message> {
    const NESTING: [&str; 3] = ["table:table", "table:table-row", "table:table-cell"];
    let level = |name: &str| match name {
        "table:covered-table-cell" => Some(2),
        _ => NESTING.iter().position(|&known| known == name),
    };
    let mut reader = quick_xml::Reader::from_str(content);
    reader.config_mut().expand_empty_elements = true;
    let (mut merged, mut name, mut depth) = (Merged::new(), String::new(), 0);
    // In 64 bits, where sums and products of these counts cannot overflow.
    let (mut cells, mut bytes) = (0_u64, 0_u64);
    let (mut row, mut rows, mut column, mut columns) = (0, 0, 0, 0);
    let (mut height, mut width, mut row_length, mut copies) = (0, 0, 0, 0);
    loop {
        let from = reader.buffer_position();
        match reader.read_event().map_err(|_| unreadable())? {
            Event::Start(tag) if level(tag.name().0).is_some() => {
                if level(tag.name().0) != Some(depth) {
                    return Err(unreadable());
                }
                depth += 1;
                if depth == 1 {
                    name = attribute(&tag, "table:name").unwrap_or_default();
                    row = 0;
                } else if depth == 2 {
                    (rows, column) = (count(&tag, "table:number-rows-repeated")?, 0);
                } else {
                    columns = count(&tag, "table:number-columns-repeated")?;
                    let is_filled = ["value", "formula"].iter().any(|word| tag.contains(word));
                    row_length = column + if is_filled { columns } else { 0 };
                    if is_filled {
                        (height, width) = (row + rows, width.max(row_length));
                        copies = rows * columns;
                        // The sheet's own bytes are already counted once.
                        bytes += (copies - 1).min(1 << 32) * tag.len() as u64;
                    }
                    let span = count(&tag, "table:number-rows-spanned")?;
                    if is_filled && span > 1 {
                        let at = |row: u64| (row as u32, column as u32);
                        let range = Dimensions::new(at(row), at(row + span - 1));
                        match merged.get_mut(&name) {
                            Some(ranges) => ranges.push(range),
                            None => drop(merged.insert(name.clone(), vec![range])),
                        }
                    }
                }
            }
            Event::End(tag) if level(tag.name().0).is_some() => {
                match depth {
                    3 => (column, copies) = (column + columns, 0),
                    2 => {
                        // Blank rows are held too, up to their last run of blanks.
                        bytes += std::mem::take(&mut row_length) * 4;
                        row += rows;
                    }
                    _ => cells += std::mem::take(&mut height) * std::mem::take(&mut width),
                }
                depth -= 1;
            }
            Event::Start(tag) if tag.name().0 == "text:s" => {
                bytes += copies.min(1 << 32) * count(&tag, "text:c")?;
            }
            Event::Eof => return Ok(merged),
            Event::Start(tag) if tag.name().0 == "text:p" => bytes += copies,
            Event::End(_) => {}
            _ => bytes += copies.min(1 << 32) * (reader.buffer_position() - from),
        }
        let all_cells = cells.saturating_add(height.saturating_mul(width));
        if all_cells > MAX_CELLS as u64 || bytes > MAX_BYTES as u64 {
            return Err(too_large());
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found = tag.try_get_attribute(name).ok()??;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into())
}

fn count(tag: &BytesStart, name: &str) -> Result<u64, Message> {
    let Some(found) = tag.try_get_attribute(name).map_err(|_| unreadable())? else {
        return Ok(1);
    };
    let count: u64 = found.value.parse().map_err(|_| unreadable())?;
    Ok(count.clamp(1, 1 << 24))
}

/// An `.xls` stores a text or a formula once, and any number of cells and sheets may point to it.
pub(super) fn xls(bytes: &[u8]) -> Result<(), Message> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(|_| unreadable())?;
    let name = ["/Workbook", "/Book"]
        .into_iter()
        .find(|name| file.is_stream(name));
    let part = (file.open_stream(name.ok_or_else(unreadable)?)).map_err(|_| unreadable())?;
    let mut stream = Vec::new();
    (part.take(MAX_BYTES as u64 + 1).read_to_end(&mut stream)).map_err(|_| unreadable())?;
    if stream.len() > MAX_BYTES {
        return Err(too_large());
    }

    let (mut room, mut lengths) = (MAX_BYTES, Vec::new());
    let mut globals = records(&stream)
        .take_while(|record| record.0 != EOF)
        .peekable();
    let mut starts = Vec::new();
    while let Some((kind, data)) = globals.next() {
        if kind == SHEET {
            starts.extend(word::<4>(data, 0));
        } else if kind == STRINGS {
            let more = std::iter::from_fn(|| globals.next_if(|record| record.0 == CONTINUE));
            lengths = string_lengths(data, more.map(|record| record.1));
        }
    }
    for start in starts {
        let (mut depth, mut formula) = (0, 0);
        for (kind, data) in records(stream.get(start..).unwrap_or_default()) {
            let copied = match kind {
                STRING_CELL => word::<4>(data, 6).and_then(|index| lengths.get(index).copied()),
                FORMULA_CELL => Some(formula),
                _ => None,
            };
            let cost = 4 + data.len() + copied.unwrap_or(0);
            room = room.checked_sub(cost).ok_or_else(too_large)?;
            match kind {
                SHARED_FORMULA | ARRAY_FORMULA => formula = formula.max(data.len()),
                // `calamine` trusts this count, and panics where it is too high.
                MERGED if word::<2>(data, 0).is_none_or(|n| data.len() < 2 + n * 8) => {
                    return Err(unreadable());
                }
                BOF => depth += 1,
                EOF if depth <= 1 => break,
                EOF => depth -= 1,
                _ => {}
            }
        }
    }
    Ok(())
}

// Record types, from [MS-XLS] 2.3.
const FORMULA_CELL: usize = 0x0006;
const EOF: usize = 0x000A;
const CONTINUE: usize = 0x003C;
const SHEET: usize = 0x0085;
const MERGED: usize = 0x00E5;
const STRINGS: usize = 0x00FC;
const STRING_CELL: usize = 0x00FD;
const ARRAY_FORMULA: usize = 0x0221;
const SHARED_FORMULA: usize = 0x04BC;
const BOF: usize = 0x0809;

fn word<const SIZE: usize>(data: &[u8], at: usize) -> Option<usize> {
    let bytes = data.get(at..)?.first_chunk::<SIZE>()?;
    Some((bytes.iter().rev()).fold(0, |sum, &byte| sum << 8 | usize::from(byte)))
}

fn records(mut rest: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    std::iter::from_fn(move || {
        let data;
        let kind = word::<2>(rest, 0)?;
        (data, rest) = rest.get(4..)?.split_at_checked(word::<2>(rest, 2)?)?;
        Some((kind, data))
    })
}

/// The characters in each shared string ([MS-XLS] 2.5.293).
fn string_lengths<'a>(first: &'a [u8], mut more: impl Iterator<Item = &'a [u8]>) -> Vec<usize> {
    let mut data = first.get(8..).unwrap_or_default();
    let next = || {
        while data.is_empty() {
            data = more.next()?;
        }
        let (length, flags) = (word::<2>(data, 0)?, *data.get(2)?);
        let (mut at, mut trailer) = (3, 0);
        if flags & 8 != 0 {
            (at, trailer) = (at + 2, word::<2>(data, at)? * 4);
        }
        if flags & 4 != 0 {
            (at, trailer) = (at + 4, trailer.saturating_add(word::<4>(data, at)?));
        }
        data = data.get(at..)?;
        let (mut left, mut width) = (length, 1 + usize::from(flags & 1));
        while left > data.len() / width {
            left -= data.len() / width;
            // Each continuation says again whether its characters are wide.
            let (flags, rest) = more.next()?.split_first()?;
            (data, width) = (rest, 1 + usize::from(flags & 1));
        }
        data = &data[left * width..];
        while trailer > data.len() {
            trailer -= data.len();
            data = more.next()?;
        }
        data = &data[trailer..];
        Some(length)
    };
    std::iter::from_fn(next).collect()
}
