//! A list gives the same channels however it was saved.

use rigtab_engine::channel::Channel;
use rigtab_engine::files::{ENCODINGS, ImportOptions, import};
use rigtab_engine::text::Language;

use crate::files::{clean, fixture, read};

type Table = Vec<Vec<String>>;

/// The table, and the index of its header.
fn table(name: &str) -> (Table, usize) {
    let bytes = fixture(name);
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(&bytes[..]);
    let rows = reader
        .records()
        .map(|row| row.unwrap().iter().map(String::from).collect());
    let table: Table = rows.collect();
    let header = table
        .iter()
        .position(|row| row.contains(&"Name".into()))
        .unwrap();
    (table, header)
}

fn save(table: &Table, separator: &str, end: &str) -> String {
    let quote = |cell: &String| match cell.contains(separator.trim_matches(' ')) {
        true => format!("\"{cell}\""),
        false => cell.clone(),
    };
    let line = |row: &Vec<String>| row.iter().map(quote).collect::<Vec<_>>().join(separator) + end;
    table.iter().map(line).collect()
}

fn edited(table: &Table, edit: impl Fn(usize, usize, &str) -> String) -> Table {
    let row = |(y, row): (usize, &Vec<String>)| {
        row.iter()
            .enumerate()
            .map(|(x, cell)| edit(y, x, cell))
            .collect()
    };
    table.iter().enumerate().map(row).collect()
}

/// Moves the decimal point to the right.
fn times_ten_to(power: usize, cell: &str) -> String {
    let (whole, fraction) = cell.split_once('.').unwrap_or((cell, ""));
    let fraction = format!("{fraction:0<7}");
    let moved = format!("{whole}{}.{}", &fraction[..power], &fraction[power..]);
    moved.trim_end_matches('0').trim_end_matches('.').into()
}

fn ways(name: &str) -> Vec<(String, Vec<u8>)> {
    let (table, header) = table(name);
    let is_number = |cell: &str| {
        cell.trim_start_matches(['+', '-'])
            .starts_with(|c: char| c.is_ascii_digit())
    };
    let holds = |x: usize, headings: &[&str]| headings.contains(&table[header][x].as_str());
    let in_headings = |edit: fn(&str) -> String| {
        edited(
            &table,
            |y, _, cell| if y == header { edit(cell) } else { cell.into() },
        )
    };
    let in_frequencies = |unit: &str, edit: &dyn Fn(&str) -> String| {
        edited(&table, |y, x, cell| {
            match holds(x, &["Frequency", "Output", "Offset"]) {
                true if y == header => format!("{cell}{unit}"),
                true if is_number(cell) => edit(cell),
                _ => cell.into(),
            }
        })
    };
    let with_rows = |at: usize, rows: &[&str]| {
        let mut table = table.clone();
        table.splice(
            at..at,
            rows.iter()
                .map(|row| row.split('|').map(String::from).collect()),
        );
        table
    };
    let unpadded = |_, _, cell: &str| match is_number(cell) && !cell.ends_with('z') {
        true if cell.contains('.') => times_ten_to(0, cell.trim_start_matches('+')),
        true if cell != "0" => cell.trim_start_matches('0').into(),
        _ => cell.into(),
    };
    let tables = [
        ("as it is", table.clone()),
        (
            "decimal commas",
            edited(&table, |_, _, cell| cell.replace('.', ",")),
        ),
        ("lost zeros", edited(&table, unpadded)),
        ("capital headings", in_headings(str::to_uppercase)),
        ("small headings", in_headings(str::to_lowercase)),
        (
            "spaced headings",
            in_headings(|cell| format!(" {} ", cell.replace(' ', "_"))),
        ),
        (
            "a title",
            with_rows(0, &["Frequency list", "Updated:|2025-03-01", ""]),
        ),
        ("empty rows", with_rows(header + 3, &["", "|||", "  "])),
        (
            "comments",
            with_rows(header + 3, &["# 146.520 is \"calling"]),
        ),
        (
            "the header again",
            with_rows(header + 3, &[&table[header].join("|")]),
        ),
        (
            "columns reversed",
            table
                .iter()
                .map(|row| row.iter().rev().cloned().collect())
                .collect(),
        ),
        (
            "units in cells",
            in_frequencies("", &|cell| format!("{cell} MHz")),
        ),
        (
            "units in headings",
            in_frequencies(" (MHz)", &|cell| cell.into()),
        ),
        (
            "kilohertz in cells",
            in_frequencies("", &|cell| times_ten_to(3, cell) + "kHz"),
        ),
        (
            "kilohertz in headings",
            in_frequencies(" [kHz]", &|cell| times_ten_to(3, cell)),
        ),
        (
            "bare kilohertz",
            in_frequencies("", &|cell| times_ten_to(3, cell)),
        ),
        (
            "bare hertz",
            in_frequencies("", &|cell| times_ten_to(6, cell)),
        ),
    ];
    let mut ways = Vec::new();
    for (way, table) in &tables {
        for (separator, end) in [(",", "\n"), (";", "\r\n"), ("\t", "\r"), (", ", "\r\n")] {
            ways.push((
                format!("{way}, {separator:?}, {end:?}"),
                save(table, separator, end).into_bytes(),
            ));
        }
    }
    let text = save(&table, ",", "\r\n");
    let marked = format!("\u{FEFF}{text}");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let encoded = [
        ("UTF-8 with a mark", marked.clone().into_bytes()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        (
            "Windows-1252",
            encoding_rs::WINDOWS_1252.encode(&text).0.into(),
        ),
        ("no last line end", text.trim_end().into()),
        (
            "Excel's sep line",
            format!("sep=;\r\n{}", save(&table, ";", "\r\n")).into(),
        ),
    ];
    ways.extend(encoded.map(|(way, bytes)| (way.into(), bytes)));
    ways
}

#[test]
fn every_way_of_saving_gives_the_same_channels() {
    let channels = |list: &rigtab_engine::files::Import| -> Vec<(Option<u32>, Channel)> {
        list.rows
            .iter()
            .map(|row| (row.location, row.channel.clone()))
            .collect()
    };
    let mut failures = Vec::new();
    for name in ["chirp-21.csv", "icom.csv", "home-made.csv"] {
        let expected = channels(&clean(fixture(name)));
        for (way, bytes) in ways(name) {
            let list = read(bytes);
            if channels(&list) != expected
                || !list.problems.is_empty()
                || !list.ambiguities.is_empty()
            {
                failures.push(format!(
                    "{name}: {way}: {:?} {:?}",
                    list.problems.first(),
                    list.ambiguities.first()
                ));
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn read_as(label: &str, names: &[&str], language: Language) -> Vec<String> {
    let rows = names.iter().map(|name| format!("145.5,{name}\n"));
    let text = format!("Frequency,Name\n{}", rows.collect::<String>());
    let encoding = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap();
    let options = ImportOptions {
        language,
        ..Default::default()
    };
    let list = import(&encoding.encode(&text).0, &options).unwrap();
    assert!(list.notes[0].to_string().contains("check the names"));
    assert!(ENCODINGS.iter().any(|(label, _)| *label == list.encoding));
    list.rows.into_iter().map(|row| row.channel.name).collect()
}

const JAPANESE: [&str; 7] = ["東京", "山", "レピータ", "ﾄｳｷｮｳ", "ﾚﾋﾟｰﾀ", "JR1局名", "表示"];

#[test]
fn legacy_encodings_are_told_apart() {
    let western = [
        "Größe",
        "Café",
        "Joe’s",
        "“Hill”",
        "Forlì",
        "Ålesund",
        "São João",
        "Ö",
    ];
    let mut lists = vec![
        ("windows-1252", &western[..]),
        ("shift_jis", &JAPANESE),
        ("euc-jp", &["東京", "レピータ", "表示"]),
        ("gbk", &["北京", "上海中继台"]),
        ("windows-1251", &["Москва", "Вызывной канал"]),
    ];
    lists.extend(western.chunks(1).map(|name| ("windows-1252", name)));
    for (label, names) in lists {
        assert_eq!(read_as(label, names, Language::English), names);
    }
}

#[test]
fn one_japanese_name_is_enough_where_the_operator_reads_japanese() {
    for name in JAPANESE {
        assert_eq!(read_as("shift_jis", &[name], Language::Japanese), [name]);
    }
}

#[test]
fn utf16_with_no_mark_is_named_as_the_cause_and_can_be_chosen() {
    let text = "Frequency,Name\n145.5,Hill\n".encode_utf16();
    let bytes: Vec<u8> = text.flat_map(u16::to_le_bytes).collect();
    let mut options = ImportOptions::default();
    let error = import(&bytes, &options).unwrap_err().to_string();
    assert!(error.contains("UTF-16 with no byte-order mark"), "{error}");
    options.encoding = Some("utf-16le".into());
    assert_eq!(
        import(&bytes, &options).unwrap().rows[0].channel.name,
        "Hill"
    );
}

#[test]
fn the_operator_can_name_the_encoding() {
    let bytes = encoding_rs::WINDOWS_1250
        .encode("Frequency,Name\n145.5,Łódź\n")
        .0;
    let options = ImportOptions {
        encoding: Some("windows-1250".into()),
        ..Default::default()
    };
    assert_eq!(
        import(&bytes, &options).unwrap().rows[0].channel.name,
        "Łódź"
    );
}
