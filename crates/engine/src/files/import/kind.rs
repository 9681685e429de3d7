//! Telling channels from titles, comments and empty slots.

use super::layout::headings::Heading;
use super::layout::sample::is_comment;
use super::layout::{COMMENT, FREQUENCY, Layout};
use super::number::{Number, UNITS};
use super::row::Cells;
use super::values::{self, Direction, frequency_weight, is_blank, is_positive};
use super::words::{is_among, is_whole_number, key, look_up};
use crate::channel::Field;
use crate::files::records::TextRecord;
use crate::files::{Column, Dialect, Role};
use crate::message;
use crate::text::Message;

pub enum Kind {
    /// With its receive frequency.
    Channel(Number),
    /// A blank row, an empty slot or the header: not worth a word.
    Nothing,
    /// A title, a section, a comment or a total.
    Text,
    /// A header that arranges the columns differently from the first.
    OtherHeader,
    Unreadable(Message),
}

const TOTALS: &str = "total totals grandtotal subtotal sum summe gesamt totale totaal 合計 計";
const NAME: Role = Role::Field(Field::Name);

pub fn kind_of(record: &TextRecord, cells: &Cells, layout: &Layout) -> Kind {
    let Some(first) = record
        .filled()
        .next()
        .filter(|_| record.line != layout.header_line)
    else {
        return Kind::Nothing;
    };
    let cell = cells.get(FREQUENCY);
    let is_alone = record.filled().nth(1).is_none();
    let is_above = record.line < layout.header_line
        && (frequency_weight(cell) < 2 || record.cells.len() < layout.width);
    let is_hash_name =
        layout.index(NAME) == Some(0) && first.as_bytes().get(1).is_some_and(u8::is_ascii_digit);
    let is_label = first.len() < 40
        && !is_whole_number(first)
        && (first.ends_with([':', '：']) && frequency_weight(cell) < 2
            || is_among(&key(first), TOTALS));
    if is_above || is_label || is_comment(record) && !layout.numbers_with_hash && !is_hash_name {
        return Kind::Text;
    }
    match Number::parse(cell) {
        // `144 MHz` alone in a wide table heads a section.
        Some(number)
            if is_alone && layout.width > 2 && number.unit.is_some() && number.decimals == 0 =>
        {
            Kind::Text
        }
        Some(number) if number.digits > 0 => Kind::Channel(number),
        Some(_) => without_frequency(record, cells, layout),
        None if is_blank(cell) => without_frequency(record, cells, layout),
        None if is_alone && !is_damaged_row(first) || look_up(&key(cell), &UNITS).is_some() => {
            Kind::Text
        }
        None => header_kind(record, layout, cell)
            .unwrap_or_else(|| Kind::Unreadable(cells.unreadable(FREQUENCY))),
    }
}

/// Whether a lone cell is a mistyped frequency, or a whole row with another separator.
fn is_damaged_row(cell: &str) -> bool {
    let digits = cell.bytes().filter(u8::is_ascii_digit).count();
    let is_date = cell.matches(['-', '/']).count() > 1;
    let mut parts = cell.split([',', ';', '\t']).take(64);
    digits >= 4 && digits * 2 > cell.len() && !is_date && !cell.ends_with('z')
        || parts.any(|part| frequency_weight(part) > 1)
}

/// A header may be repeated above each section, in the same words or in others.
fn header_kind(record: &TextRecord, layout: &Layout, cell: &str) -> Option<Kind> {
    let columns =
        || (layout.columns.iter().enumerate()).filter(|(_, column)| column.role != Role::Ignored);
    if columns().all(|(at, column)| record.cell(at) == column.heading) {
        return Some(Kind::Nothing);
    }
    let is_figure = |cell: &str| Number::parse(cell).is_some();
    let is_heading =
        |cell: &&str| !matches!(Heading::of(cell).role, Role::Ignored | Role::ModeSign);
    if record.filled().any(is_figure)
        || !is_heading(&cell)
        || record.filled().filter(is_heading).count() < 2
    {
        return None;
    }
    let agrees = |(at, column): (usize, &Column)| {
        let (old, new) = (Heading::of(&column.heading), Heading::of(record.cell(at)));
        let is_same =
            new.role == old.role && (new.unit.is_none() || new.unit == column.unit.or(old.unit));
        is_same || new.role == Role::Ignored
    };
    Some(if columns().all(agrees) {
        Kind::Text
    } else {
        Kind::OtherHeader
    })
}

fn without_frequency(record: &TextRecord, cells: &Cells, layout: &Layout) -> Kind {
    let is_bare = record
        .filled()
        .all(|cell| is_blank(cell) || cell == cells.get(Role::Location) && cell.len() <= 6);
    // These two programs leave old values in an empty slot.
    let is_vacated = match layout.dialect {
        Dialect::Adms => true,
        Dialect::Hamlib => cells.get(FREQUENCY) == "0",
        _ => false,
    };
    let is_named = !is_blank(cells.get(NAME));
    if is_bare || is_vacated && !is_named && record.filled().nth(1).is_some() {
        return Kind::Nothing;
    }
    if is_vacated {
        return Kind::Text;
    }
    let is_setting = |role| {
        !matches!(
            role,
            Role::Ignored
                | Role::ModeSign
                | Role::Location
                | Role::Slot
                | NAME
                | COMMENT
                | FREQUENCY
        )
    };
    let has_settings = (layout.columns.iter().enumerate())
        .any(|(at, column)| is_setting(column.role) && !is_blank(record.cell(at)));
    let has_shift = matches!(
        values::direction(cells.get(Role::Field(Field::Duplex))),
        Some(Direction::Shift(_) | Direction::Split)
    );
    let is_misplaced = record.filled().any(|cell| {
        cell.split([',', ';', '\t'])
            .take(64)
            .any(|part| frequency_weight(part) > 1)
    });
    let is_cut = !record.is_ended
        && record.cells.len() < layout.width
        && is_positive(cells.get(Role::Location));
    if has_settings && (is_named || has_shift)
        || is_misplaced
        || is_cut
        || is_positive(cells.get(Role::Transmit))
    {
        return Kind::Unreadable(message!(
            "the row has no receive frequency",
            "受信周波数がありません"
        ));
    }
    Kind::Text
}
