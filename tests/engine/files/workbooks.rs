//! Workbooks that other programs wrote (`tests/fixtures/workbooks/make.py`), and hostile ones.

use std::io::{Cursor, Read, Write};

use rigtab_engine::files::{Import, ImportOptions, import};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

use crate::files::{assert_says, clean, file_notes, fixtures, read, summaries};

const CLUB: &str = "Name,Frequency,Offset,Tone
Calling,146.52,,
Hill,146.94,-0.6,100
Valley,145.6125,-0.6,100
東京,439.02,-5,88.5
";

fn workbook(name: &str) -> Vec<u8> {
    std::fs::read(fixtures().join("workbooks").join(name)).unwrap()
}

fn sheet(name: &str, sheet: &str) -> Result<Import, rigtab_engine::text::Message> {
    let options = ImportOptions {
        sheet: Some(sheet.into()),
        ..ImportOptions::default()
    };
    import(&workbook(name), &options)
}

fn refusal(bytes: &[u8]) -> String {
    let refused = import(bytes, &ImportOptions::default());
    refused
        .map(|list| summaries(&list))
        .unwrap_err()
        .to_string()
}

/// A copy of a zipped workbook, with one part changed.
fn edited(name: &str, part: &str, mut edit: impl FnMut(Vec<u8>) -> Vec<u8>) -> Vec<u8> {
    let mut old = ZipArchive::new(Cursor::new(workbook(name))).unwrap();
    let mut new = ZipWriter::new(Cursor::new(Vec::new()));
    let at = old.index_for_name(part).unwrap();
    for index in 0..old.len() {
        let (mut file, mut bytes) = (old.by_index(index).unwrap(), Vec::new());
        if index != at {
            new.raw_copy_file(file).unwrap();
            continue;
        }
        file.read_to_end(&mut bytes).unwrap();
        let bytes = edit(bytes);
        let options = match bytes.len() {
            ..1_000_000 => {
                SimpleFileOptions::default().compression_method(CompressionMethod::Stored)
            }
            _ => SimpleFileOptions::default().compression_level(Some(1)),
        };
        new.start_file(part, options).unwrap();
        new.write_all(&bytes).unwrap();
    }
    new.finish().unwrap().into_inner()
}

fn replaced(name: &str, part: &str, old: &str, new: &str) -> Vec<u8> {
    edited(name, part, |bytes| {
        let text = String::from_utf8(bytes).unwrap();
        assert!(text.contains(old), "{text}");
        text.replacen(old, new, 1).into()
    })
}

#[test]
fn each_kind_reads_as_its_csv_would_from_the_one_sheet_with_channels() {
    for name in ["club.xlsx", "club.xls", "club.ods"] {
        let list = clean(workbook(name));
        assert_eq!(summaries(&list), summaries(&clean(CLUB)), "{name}");
        let frequencies: Vec<_> = list.rows.iter().map(|row| row.channel.frequency).collect();
        assert_eq!(
            frequencies,
            [146_520_000, 146_940_000, 145_612_500, 439_020_000]
        );
        assert_eq!(list.rows[1].channel.offset, Some(600_000));
        assert_eq!(
            list.rows[0].channel.comment,
            "Two lines, \"quoted\"; and more"
        );
        let lines: Vec<_> = list.rows.iter().map(|row| row.line).collect();
        assert_eq!(lines, [4, 5, 6, 7], "{name}");
        assert_says(file_notes(&list), "the sheet “Repeaters”, and not “Notes”");
        assert_eq!(list.sheets.unwrap().names, ["Notes", "Repeaters"]);
    }
}

#[test]
fn two_lists_are_a_question_that_a_name_answers() {
    let list = read(workbook("two-lists.xlsx"));
    assert!(list.needs_sheet() && list.rows.is_empty());
    assert_says(&list.ambiguities[0].message, "“Notes”, “VHF”, “HF”");
    let list = sheet("two-lists.xlsx", "hf").unwrap();
    assert_eq!(
        (list.ambiguities.len(), &*list.rows[0].channel.name),
        (0, "Net")
    );
    assert_says(
        sheet("two-lists.xlsx", "UHF").unwrap_err(),
        "no sheet “UHF”",
    );
    let notes = sheet("two-lists.xlsx", "Notes").unwrap();
    assert!(!notes.ambiguities.is_empty() && notes.sheets.is_some());
}

#[test]
fn a_hidden_sheet_is_read_only_by_name() {
    assert_eq!(clean(workbook("hidden.xlsx")).rows[0].channel.name, "Net");
    assert_eq!(sheet("hidden.xlsx", "Old").unwrap().rows.len(), 4);
}

#[test]
fn a_date_an_error_or_an_uncalculated_formula_refuses_its_row() {
    let list = read(workbook("damage.xlsx"));
    assert_eq!(list.rows.len(), 1, "{:?}", summaries(&list));
    let lines: Vec<_> = list.problems.iter().map(|problem| problem.line).collect();
    assert_eq!(lines, [3, 4, 5]);
}

const SHEET: &str = "xl/worksheets/sheet2.xml";

#[test]
fn a_small_file_that_unpacks_past_the_limit_is_refused() {
    let padding = " ".repeat(21 << 20) + "</sheetData>";
    let bomb = replaced("club.xlsx", SHEET, "</sheetData>", &padding);
    assert!(bomb.len() < 1 << 20);
    assert_says(refusal(&bomb), "limit");
}

#[test]
fn a_cell_in_the_far_corner_costs_nothing() {
    let corner = r#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row></sheetData>"#;
    let list = clean(replaced("club.xlsx", SHEET, "</sheetData>", corner));
    assert_eq!(list.rows.len(), 4);
}

#[test]
fn repeats_in_an_ods_are_counted_before_they_are_made() {
    let row = |rows: usize, columns: usize, text: &str| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value-type="string" table:number-columns-repeated="{columns}"><text:p>{text}</text:p></table:table-cell></table:table-row>"#
        )
    };
    let blanks = r#"<table:table-row><table:table-cell table:number-columns-repeated="16000"/><table:table-cell/></table:table-row>"#;
    for rows in [
        row(1, 16_000, "x"),
        row(1000, 100, &"x".repeat(30_000)),
        row(1000, 100, r#"<text:s text:c="30000"/>"#),
        blanks.repeat(5000),
    ] {
        let end = rows + "</table:table>";
        let bomb = replaced("club.ods", "content.xml", "</table:table>", &end);
        assert_says(refusal(&bomb), "limit");
    }
}

fn xls_stream() -> Vec<u8> {
    let mut file = cfb::CompoundFile::open(Cursor::new(workbook("club.xls"))).unwrap();
    let mut stream = Vec::new();
    let mut part = file.open_stream("/Workbook").unwrap();
    part.read_to_end(&mut stream).unwrap();
    stream
}

fn xls_of(stream: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    let mut part = file.create_stream("/Workbook").unwrap();
    part.write_all(stream).unwrap();
    drop(part);
    file.into_inner().into_inner()
}

fn record(kind: u16, data: &[u8]) -> Vec<u8> {
    [
        &kind.to_le_bytes(),
        &(data.len() as u16).to_le_bytes(),
        data,
    ]
    .concat()
}

/// A workbook of these records, and one sheet of those.
fn xls_of_records(globals: &[u8], sheet: &[u8]) -> Vec<u8> {
    let bof = |kind| record(0x809, &[0, 6, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
    let (mut stream, end) = ([&bof(5), globals].concat(), record(0xA, &[]));
    let start = (stream.len() as u32 + 17).to_le_bytes();
    stream.extend(record(0x85, &[&start[..], &[0, 0, 1, 0, b'A']].concat()));
    xls_of(&[&stream, &end, &bof(0x10), sheet, &end].concat())
}

/// Cells that all point to one shared string of this length.
fn xls_with(length: u16, cells: &[(u16, u16)]) -> Vec<u8> {
    let text = vec![b'x'; length.into()];
    let strings = [
        &[1, 0, 0, 0, 1, 0, 0, 0][..],
        &length.to_le_bytes(),
        &[0],
        &text,
    ]
    .concat();
    let cell = |(row, column): &(u16, u16)| {
        record(
            0xFD,
            &[&row.to_le_bytes()[..], &column.to_le_bytes(), &[0; 6]].concat(),
        )
    };
    xls_of_records(
        &record(0xFC, &strings),
        &Vec::from_iter(cells.iter().flat_map(cell)),
    )
}

/// A record of a kind that is read, with small numbers for its lengths and tokens.
fn xls_with_any_record(seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    let length = random.usize(..48);
    let byte = |_| [0, 0, random.u8(..8), random.u8(..0x7F), random.u8(..)][random.usize(..5)];
    let mut data: Vec<_> = (0..length).map(byte).collect();
    if seed.is_multiple_of(3) {
        let kinds = [0x17, 0x18, 0x22, 0x42, 0x85, 0xE0, 0xFC, 0x41E];
        return xls_of_records(&record(random.choice(kinds).unwrap(), &data), &[]);
    }
    let kinds = [
        6, 6, 6, 6, 0xBD, 0xE5, 0x200, 0x203, 0x204, 0x205, 0x207, 0x27E,
    ];
    let kind = random.choice(kinds).unwrap();
    if kind == 6 {
        data = [&[0; 20][..], &(length as u16).to_le_bytes(), &data].concat();
    }
    xls_of_records(&[], &record(kind, &data))
}

#[test]
fn an_xls_that_overstates_its_merged_cells_is_refused() {
    assert_says(
        refusal(&xls_of_records(&[], &record(0xE5, &[1, 0]))),
        "damaged",
    );
}

#[test]
fn an_xls_of_far_corners_or_of_one_text_many_times_is_refused() {
    assert_says(refusal(&xls_with(1, &[(0, 0), (65_535, 255)])), "limit");
    assert_says(refusal(&xls_with(8000, &[(0, 0); 10_000])), "limit");
}

#[test]
fn damage_gives_a_list_or_a_message_and_never_a_panic() {
    let runs = std::env::var("RIGTAB_FUZZ_RUNS").map_or(640, |runs| runs.parse().unwrap());
    let (mut refused, mut panics) = (0, Vec::new());
    for seed in 0..runs {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut damage = |mut bytes: Vec<u8>| {
            for _ in 0..random.usize(1..6) {
                let at = random.usize(..bytes.len());
                match (bytes[at], random.u8(..4)) {
                    (b'0'..=b'9', 0 | 1) => {
                        let numbers = ["0", "-1", "4294967295", "4294967296", "1e308", "NaN"];
                        bytes.splice(at..=at, random.choice(numbers).unwrap().bytes());
                    }
                    (_, 2) => bytes[at] = 0xFF,
                    (b'<' | b'>' | b'"' | b'a'..=b'z', _) => {}
                    _ => bytes[at] = random.u8(..),
                }
            }
            bytes
        };
        let bytes = match seed % 16 {
            0 => damage(workbook("club.xlsx")),
            1 => damage(workbook("club.xls")),
            2 | 3 => xls_of(&damage(xls_stream())),
            4 => edited("club.ods", "content.xml", damage),
            5 => edited("club.xlsx", "xl/styles.xml", damage),
            6 => edited("club.xlsx", "xl/workbook.xml", damage),
            7 | 8 => edited("club.xlsx", SHEET, damage),
            _ => xls_with_any_record(seed),
        };
        let outcome = std::panic::catch_unwind(|| import(&bytes, &ImportOptions::default()));
        match outcome {
            Ok(list) => refused += u64::from(list.is_err()),
            Err(_) => panics.push(seed),
        }
    }
    assert!(panics.is_empty(), "seeds {panics:?}");
    assert!(0 < refused && refused < runs, "{refused} of {runs}");
}
