//! Turning one record into a channel.

mod details;
mod mode;
mod remarks;
mod shift;
mod tones;
mod transmit;

use super::layout::units::UnitOrigin;
use super::layout::{COMMENT, FREQUENCY, Layout};
use super::number::Number;
use super::signs::Sign;
use super::values::{self, is_blank};
use super::words::{excerpt, is_whole_number};
use crate::bands::{is_amateur, is_plausible};
use crate::channel::frequency::short_megahertz;
use crate::channel::{Channel, Field, Hertz, Mode, Row};
use crate::files::records::{TextRecord, trim, unguard};
use crate::files::{Dialect, ImportOptions, Position, Role, Unit};
use crate::message;
use crate::text::Message;

/// One record, seen through its list's layout.
pub struct Cells<'a> {
    layout: &'a Layout,
    options: &'a ImportOptions,
    record: &'a TextRecord<'a>,
    /// Trimmed, by [`Role::number`]. A row asks for most roles, and for many of them often.
    by_role: [&'a str; Role::COUNT],
    notes: Vec<Message>,
    /// Whether fields are looked for in the columns of a split's transmit side.
    is_split_side: bool,
}

impl<'a> Cells<'a> {
    pub fn new(layout: &'a Layout, options: &'a ImportOptions, record: &'a TextRecord<'a>) -> Self {
        let mut by_role = [""; Role::COUNT];
        // The first column with a role is the one that counts.
        for (at, column) in layout.columns.iter().enumerate().rev() {
            by_role[column.role.number()] = record.cell(at);
        }
        Self {
            layout,
            options,
            record,
            by_role,
            notes: Vec::new(),
            is_split_side: false,
        }
    }

    pub fn get(&self, role: Role) -> &'a str {
        self.by_role[self.on_side(role).number()]
    }

    fn index(&self, role: Role) -> Option<usize> {
        self.layout.index(self.on_side(role))
    }

    #[inline(always)]
    fn on_side(&self, role: Role) -> Role {
        match role {
            Role::Field(field) if self.is_split_side => Role::SplitSide(field),
            role => role,
        }
    }

    #[inline(always)]
    fn field(&self, field: Field) -> &'a str {
        self.get(Role::Field(field))
    }

    fn has(&self, field: Field) -> bool {
        self.index(Role::Field(field)).is_some()
    }

    pub fn unreadable(&self, role: Role) -> Message {
        let cell = self.get(role);
        if role.takes_unit() && cell.contains("E+") {
            return message!(
                "“{cell}” may have lost digits in a spreadsheet; format the column as plain numbers and save it again",
                "「{cell}」は表計算ソフトで桁が失われた可能性があります。列の書式を数値にして保存し直してください",
                cell = excerpt(cell),
            );
        }
        message!(
            "{role} cannot be “{cell}”",
            "{role}の「{cell}」を読み取れません",
            role = role.label(),
            cell = excerpt(cell),
        )
    }

    /// For a cell that does not decide where or how the radio transmits.
    fn pass_over(&mut self, role: Role) {
        let reason = self.unreadable(role);
        self.notes.push(message!(
            "{reason}, so it was left out",
            "{reason}。この値は省きました",
            reason
        ));
    }

    /// `section` is what the titles above the row show of its mode.
    pub fn row(mut self, number: Number, section: &[Sign]) -> Result<Row, Message> {
        self.check_length()?;
        let mut channel = Channel::new(self.frequency(FREQUENCY, number)?, Mode::Fm);
        channel.name = self.text(self.layout.index(Role::Field(Field::Name)));
        channel.comment = self.comment();
        self.read_transmit(&mut channel, number.sign)?;
        self.read_switches(&mut channel);
        let implied = self.read_tones(&mut channel)?;
        self.read_split_tones(&mut channel)?;
        self.read_remarks(&mut channel);
        channel.mode = self.mode(&channel, implied, section)?;
        self.tune_air_channel(&mut channel);
        self.read_details(&mut channel);
        self.read_dstar(&mut channel);
        self.read_exact(&mut channel);

        let cell = self.get(Role::Location);
        let whole =
            Number::parse(cell.trim_start_matches('#')).filter(|number| number.sign.is_none());
        let location = whole.and_then(|number| number.exactly(0)?.try_into().ok());
        let mut label = self.text(self.layout.index(Role::Slot));
        if location.is_none() && !is_blank(cell) {
            if self.layout.dialect.is_chirp() {
                self.pass_over(Role::Location);
            } else if self.layout.dialect != Dialect::HomeMade
                || !cell.starts_with(|c: char| c.is_ascii_digit())
            {
                // In a home-made sheet 1A and 1B are not Icom's scan edges.
                label = cell.into();
            }
        }
        Ok(Row {
            line: self.record.line,
            location,
            label,
            channel,
            notes: self.notes,
        })
    }

    fn check_length(&mut self) -> Result<(), Message> {
        let (layout, length) = (self.layout, self.record.cells.len());
        let at = layout.index(FREQUENCY).unwrap_or(0);
        let is_whole = |at| is_whole_number(self.record.cell(at));
        if length > layout.width
            && layout.separator == b','
            && is_whole(at)
            && is_whole(at + 1)
            && self.record.cell(at).len() <= 4
        {
            return Err(message!(
                "the frequency is split at its decimal comma; write it with a point, or put it in quotes",
                "周波数が小数点のコンマで分割されています。ピリオドで書くか、引用符で囲んでください"
            ));
        }
        let matters = |role| {
            matches!(
                role,
                Role::Transmit
                    | Role::Field(Field::Duplex | Field::Offset | Field::ToneMode | Field::Mode)
            )
        };
        let is_short = layout
            .columns
            .iter()
            .skip(length)
            .any(|column| matters(column.role));
        if !is_short || layout.dialect == Dialect::HomeMade {
            return Ok(());
        }
        let reason = message!(
            "the row ends after {length} of {width} cells",
            "この行は {width} 列のうち {length} 列で終わっています",
            length,
            width = layout.width,
        );
        if !self.record.is_ended {
            return Err(message!(
                "{reason}; the file may be cut short",
                "{reason}。ファイルが途中で切れている可能性があります",
                reason
            ));
        }
        self.notes.push(reason);
        Ok(())
    }

    /// A frequency in the unit of the column that has this role.
    fn frequency(&mut self, role: Role, number: Number) -> Result<Hertz, Message> {
        let at = self.layout.index(role).unwrap_or(0);
        let scale = self.layout.scales[at];
        let unit = self.layout.columns[at].unit.unwrap_or(Unit::Megahertz);
        let number = number.as_frequency(unit, scale.decimal_mark);
        let hertz = number.hertz(unit).filter(|&hertz| hertz > 0);
        let hertz = hertz.ok_or_else(|| self.unreadable(role))?;
        let is_declared = scale.source == UnitOrigin::File;
        let is_believed = match hertz {
            _ if number.unit.is_some()
                || scale.source == UnitOrigin::Operator
                || is_plausible(hertz) =>
            {
                true
            }
            _ if unit == Unit::Megahertz && number.is_in_full() => true,
            // 145.5 in a column of kilohertz is a slip.
            9_000..472_000 => {
                unit == Unit::Megahertz
                    || is_declared && (number.is_whole() || !is_amateur(hertz * 1000))
            }
            472_000..3_300_000_000 => is_declared,
            _ => false,
        };
        if !is_believed {
            return Err(message!(
                "“{cell}” is not a likely frequency in {unit}, the unit of its column; write its unit after it",
                "「{cell}」はこの列の単位 {unit} の周波数としては不自然です。値の後ろに単位を書いてください",
                cell = number.figure(),
                unit = unit.name(),
            ));
        }
        if number.exactly(number.power(unit)).is_none() {
            let megahertz = short_megahertz(hertz);
            self.notes.push(message!(
                "rounded to {megahertz} MHz",
                "{megahertz} MHz に丸めました",
                megahertz
            ));
        }
        Ok(hertz)
    }

    fn text(&self, at: Option<usize>) -> String {
        let Some(cell) = at.and_then(|at| self.record.cells.get(at)) else {
            return String::new();
        };
        // Where numbers are padded, so is text.
        let frequency = self
            .layout
            .index(FREQUENCY)
            .and_then(|at| self.record.cells.get(at));
        let is_padded = frequency.is_some_and(|number| trim(number) != number);
        let keeps_spaces = self.layout.keeps_spaces && !is_padded;
        let text = unguard(match self.layout.dialect {
            Dialect::Rigtab if keeps_spaces => return unguard(cell).into(),
            Dialect::Chirp if keeps_spaces => cell.trim_end(),
            _ => trim(cell),
        });
        // Setting up the search costs more than most cells do.
        match text.as_bytes().contains(&b'\r') {
            true => text.replace("\r\n", "\n"),
            false => text.into(),
        }
    }

    fn comment(&self) -> String {
        let columns = self.layout.columns.iter().enumerate();
        let parts = columns
            .filter(|(_, column)| matches!(column.role, COMMENT))
            .map(|(at, _)| self.text(Some(at)))
            .filter(|part| !part.is_empty());
        (parts.reduce(|all, part| all + "; " + &part)).unwrap_or_default()
    }

    pub fn position(&self) -> Option<Position> {
        let from_degrees = || {
            let latitude = values::degrees(self.get(Role::Latitude), 90)?;
            let longitude = values::degrees(self.get(Role::Longitude), 180)?;
            // Lists write zeros for a position that they do not know.
            (latitude != 0 || longitude != 0).then_some(Position {
                latitude,
                longitude,
            })
        };
        from_degrees().or_else(|| Position::from_locator(self.get(Role::Locator)))
    }
}
