//! Reading a list: its layout is recognised from its start, and then each record is read once.

mod bookmarks;
mod kind;
mod layout;
mod listing;
mod number;
mod row;
mod signs;
mod values;
mod words;

use std::ops::ControlFlow::{self, Break, Continue};

pub use bookmarks::is_sdr_plus_plus;
use kind::{Kind, kind_of};
use layout::{FREQUENCY, Layout};
use listing::ListingColumns;
use memchr::memchr_iter;
use row::Cells;
use rustc_hash::{FxBuildHasher, FxHashMap};
use signs::Section;

use super::records::{Records, TextRecord, trim};
use super::{
    Ambiguity, Dialect, Import, ImportOptions, MAX_ROWS, OddTransmit, Problem, Role, check_rows,
    decode,
};
use crate::channel::sense::transmit_doubt;
use crate::channel::{Duplex, Field, Mode, Row};
use crate::text::Message;
use crate::{message, text};

/// Reads text: a table, or a receiver's bookmarks.
pub fn import(bytes: &[u8], options: &ImportOptions) -> Result<Import, Message> {
    let Some(table) = bookmarks::table(bytes) else {
        return import_table(bytes, options);
    };
    let options = ImportOptions {
        encoding: None,
        ..options.clone()
    };
    let mut import = import_table(table?.as_bytes(), &options)?;
    // Bookmarks have no lines of their own, so they are counted from 1.
    import.rows.iter_mut().for_each(|row| row.line -= 1);
    import
        .problems
        .iter_mut()
        .for_each(|problem| problem.line -= 1);
    Ok(import)
}

fn import_table(bytes: &[u8], options: &ImportOptions) -> Result<Import, Message> {
    let decoded = decode::text_of(bytes, options)?;
    let layout = Layout::of(&decoded.text, options)?;
    let records = Records::new(&decoded.text, layout.separator);
    let count = count_rows(&decoded.text, &layout)?;
    let mut import = Import {
        dialect: layout.dialect,
        encoding: decoded.encoding.name().to_lowercase(),
        rows: Vec::with_capacity(count),
        positions: Vec::with_capacity(count),
        listings: Vec::new(),
        problems: Vec::new(),
        ambiguities: layout.ambiguities.clone(),
        notes: decoded
            .note
            .into_iter()
            .chain(layout.notes.iter().cloned())
            .collect(),
        columns: Vec::new(),
        sheets: None,
    };
    if layout.index(FREQUENCY).is_some() {
        read_rows(records, &layout, options, &mut import);
        check_numbers(&mut import);
        note_missing_columns(&layout, options, &mut import);
    }
    import.columns = layout.columns;
    Ok(import)
}

/// At least the number of rows. Only a file with more lines than the limit is split to count them.
fn count_rows(text: &str, layout: &Layout) -> Result<usize, Message> {
    let [feeds, returns] = [b'\n', b'\r'].map(|end| memchr_iter(end, text.as_bytes()).count());
    if feeds + returns < MAX_ROWS {
        return Ok(feeds.max(returns) + 1);
    }
    let mut records = Records::new(text, layout.separator);
    let (mut record, mut count) = (TextRecord::default(), 0);
    while records.read_filled(&mut record) {
        count += usize::from(record.line != layout.header_line);
        check_rows(count)?;
    }
    Ok(count)
}

fn read_rows(mut records: Records, layout: &Layout, options: &ImportOptions, import: &mut Import) {
    let mut record = TextRecord::default();
    let mut reader = RowReader {
        layout,
        options,
        listing: ListingColumns::of(layout),
        section: Section::default(),
        text_lines: Vec::new(),
        is_filled: [false; Records::MAX_CELLS],
    };
    while records.read_filled(&mut record) && reader.read(&mut record, import).is_continue() {}
    let listing = reader.listing.as_ref();
    note_ignored(layout, &reader.is_filled, listing, &mut import.notes);
    note_passed_over(&reader.text_lines, &mut import.notes);
}

/// What is carried from one record to the next.
struct RowReader<'a> {
    layout: &'a Layout,
    options: &'a ImportOptions,
    listing: Option<ListingColumns>,
    section: Section,
    text_lines: Vec<usize>,
    /// Whether any channel has something in each column.
    is_filled: [bool; Records::MAX_CELLS],
}

impl RowReader<'_> {
    // A browser optimises a function only between its calls, so this stays out of the loop.
    #[inline(never)]
    fn read(&mut self, record: &mut TextRecord, import: &mut Import) -> ControlFlow<()> {
        let (layout, options) = (self.layout, self.options);
        widen_old_dstar_row(record, layout);
        let (line, cells) = (record.line, Cells::new(layout, options, record));
        let position = cells.position();
        let read = match kind_of(record, &cells, layout) {
            Kind::Nothing => return Continue(()),
            Kind::Text => {
                self.text_lines.push(line);
                if layout.dialect == Dialect::HomeMade && record.filled().count() <= 2 {
                    (self.section).start(&record.filled().collect::<Vec<_>>().join(" "));
                }
                return Continue(());
            }
            Kind::OtherHeader => {
                let message = message!(
                    "line {line} starts a table with other columns; save each table as a file of its own",
                    "{line} 行目から列の並びが異なる表が始まります。表ごとに別のファイルに保存してください",
                    line,
                );
                import.ambiguities.push(Ambiguity {
                    column: None,
                    message,
                });
                return Break(());
            }
            Kind::Unreadable(reason) => Err(reason),
            Kind::Channel(frequency) => cells.row(frequency, &self.section.signs),
        };
        self.section.has_rows = true;
        let problem = |reason, is_question| Problem {
            line,
            reason,
            is_question,
        };
        let read = read
            .map_err(|reason| problem(reason, false))
            .and_then(|row| {
                check_sense(row, layout, options).map_err(|reason| problem(reason, true))
            });
        match read {
            Ok(row) => {
                import.rows.push(row);
                import.positions.push(position);
                (import.listings).extend(self.listing.as_ref().map(|it| it.read(record)));
                for (is_filled, cell) in self.is_filled.iter_mut().zip(&record.cells) {
                    *is_filled = *is_filled || !trim(cell).is_empty();
                }
            }
            Err(problem) => import.problems.push(problem),
        }
        Continue(())
    }
}

/// An odd transmit frequency is a question, except in our own files: a radio really held those.
fn check_sense(mut row: Row, layout: &Layout, options: &ImportOptions) -> Result<Row, Message> {
    let Some(doubt) = transmit_doubt(&row.channel) else {
        return Ok(row);
    };
    row.notes.push(match options.odd_transmit {
        OddTransmit::Ask if layout.dialect != Dialect::Rigtab => return Err(doubt),
        OddTransmit::Ask | OddTransmit::Keep => doubt,
        OddTransmit::ReceiveOnly => {
            (row.channel.duplex, row.channel.offset) = (Duplex::Off, Some(0));
            row.channel.transmit_mode = None;
            message!(
                "made receive only, since {doubt}",
                "{doubt}。受信専用にしました",
                doubt
            )
        }
    });
    Ok(row)
}

/// CHIRP saves a D-STAR memory in its old 18 columns, even under the header of 21.
fn widen_old_dstar_row(record: &mut TextRecord, layout: &Layout) {
    let is_recent =
        || layout.dialect.is_chirp() && layout.index(Role::Field(Field::ReceiveDcs)) == Some(10);
    if record.cell(10).eq_ignore_ascii_case("DV") && record.cells.len() >= 13 && is_recent() {
        for at in [10, 11, 15] {
            record.cells.insert(at, "".into());
        }
    }
}

fn note_ignored(
    layout: &Layout,
    is_filled: &[bool],
    listing: Option<&ListingColumns>,
    notes: &mut Vec<Message>,
) {
    let is_ignored = |&at: &usize| {
        is_filled[at]
            && layout
                .columns
                .get(at)
                .is_none_or(|column| column.role == Role::Ignored)
    };
    let (listed, ignored): (Vec<_>, Vec<_>) = (0..is_filled.len())
        .filter(is_ignored)
        .partition(|&at| listing.is_some_and(|it| it.includes(at)));
    if !listed.is_empty() {
        notes.push(message!(
            "used only for banks, name patterns or a repeater list: {columns}",
            "バンク分け、名前のパターン、レピーターリストにだけ使う列: {columns}",
            columns = Message::list(listed.iter().map(|&at| layout.title(at)))
        ));
    }
    if !ignored.is_empty() {
        let columns = match layout.header_line {
            0 => message!(
                "{n:column|columns} {list}",
                "{list} 列目（{n} 列）",
                n = ignored.len(),
                list = runs(ignored.iter().map(|at| at + 1))
            ),
            _ => Message::list(ignored.iter().map(|&at| layout.title(at))),
        };
        notes.push(message!(
            "not used: {columns}",
            "使用しない列: {columns}",
            columns
        ));
    }
}

fn note_passed_over(text_lines: &[usize], notes: &mut Vec<Message>) {
    if !text_lines.is_empty() {
        notes.push(message!(
            "passed over {n} {n:line that is|lines that are} a title, a comment or an empty slot: {list}",
            "表題・コメント・空きチャンネルの {n} 行を読み飛ばしました: {list} 行目",
            n = text_lines.len(),
            list = runs(text_lines.iter().copied()),
        ));
    }
}

/// `1-3, 7`, from rising numbers.
fn runs(numbers: impl Iterator<Item = usize>) -> Message {
    let mut runs: Vec<(usize, usize)> = Vec::new();
    for number in numbers {
        match runs.last_mut() {
            Some((_, last)) if *last + 1 == number => *last = number,
            _ => runs.push((number, number)),
        }
    }
    let words = runs.into_iter().map(|(first, last)| match first == last {
        true => first.to_string(),
        false => format!("{first}-{last}"),
    });
    Message::list(words)
}

/// Numbers that keep repeating count within groups, or are not slot numbers at all.
fn check_numbers(import: &mut Import) {
    let mut lines = FxHashMap::with_capacity_and_hasher(import.rows.len(), FxBuildHasher);
    let mut first_line = |row: &Row| {
        Some(*lines.entry(row.location?).or_insert(row.line)).filter(|&line| line != row.line)
    };
    let earlier: Vec<_> = import.rows.iter().map(&mut first_line).collect();
    if !import.dialect.is_chirp() && earlier.iter().flatten().count() * 4 > earlier.len() {
        import.rows.iter_mut().for_each(|row| row.location = None);
        let note = text!(
            "the channel numbers repeat, so they were not used",
            "チャンネル番号が重複しているため、番号は使いませんでした"
        );
        return import.notes.push(note.into());
    }
    for (row, line) in import.rows.iter_mut().zip(earlier) {
        row.notes.extend(line.map(|line| {
            message!(
                "line {line} has the same channel number",
                "{line} 行目と同じチャンネル番号です",
                line
            )
        }));
    }
}

fn note_missing_columns(layout: &Layout, options: &ImportOptions, import: &mut Import) {
    let has = |field| layout.index(Role::Field(field)).is_some();
    let has_downlink = layout.index(Role::DownlinkTone).is_some();
    let sends = has(Field::RepeaterTone) || has(Field::Dcs) || has(Field::ToneMode);
    let is_chirp = layout.dialect == Dialect::Chirp;
    let notes = [
        (
            import.rows.is_empty() && import.problems.is_empty(),
            text!(
                "the list holds no channels",
                "リストにチャンネルがありません"
            ),
        ),
        (
            !has(Field::Mode)
                && layout.markers.is_empty()
                && import.rows.iter().any(|row| row.channel.mode == Mode::Fm),
            text!(
                "there is no mode column; assumed FM where a row's note names no other",
                "モードの列がないため、注記のない行は FM としました"
            ),
        ),
        (
            !has(Field::Mode) && !layout.markers.is_empty(),
            text!(
                "there is no mode column; assumed FM where nothing in a row shows another mode",
                "モードの列がないため、ほかのモードの記載がない行は FM としました"
            ),
        ),
        (
            has_downlink && !options.downlink_squelch,
            text!(
                "downlink tones were not turned on as receive squelch",
                "ダウンリンクトーンは受信スケルチに設定していません"
            ),
        ),
        (
            !sends && !is_chirp && (has_downlink || has(Field::SquelchTone)),
            text!(
                "there is no transmit tone column; assumed that the listed tone is also the one to send",
                "送信トーンの列がないため、記載のトーンを送信にも使います"
            ),
        ),
        (
            is_chirp && !has(Field::ToneMode),
            text!(
                "there is no Tone column, so all tones are off",
                "Tone 列がないため、トーンはすべてオフです"
            ),
        ),
        (
            layout.dialect != Dialect::HomeMade
                && !layout.dialect.is_bookmarks()
                && !has(Field::Duplex)
                && layout.index(Role::Transmit).is_none(),
            text!(
                "there is no column for the shift's direction, so all channels are simplex",
                "シフト方向の列がないため、すべてシンプレックスです"
            ),
        ),
    ];
    let applying = notes.into_iter().filter(|&(applies, _)| applies);
    import.notes.extend(applying.map(|(_, note)| note.into()));
}
