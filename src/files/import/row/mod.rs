//! Turning one record into a channel.

mod tones;
mod transmit;

use super::bands::{is_plausible, usual_mode};
use super::layout::units::Source;
use super::layout::{COMMENT, FREQUENCY, Layout};
use super::number::Number;
use super::values::{self, ANY_DIGITAL, is_blank};
use super::words::{excerpt, is_among, is_whole_number, key, look_up};
use crate::channel::frequency::short_megahertz;
use crate::channel::{Channel, DigitalSquelch, Duplex, Field, Hertz, Mode, Row};
use crate::files::export::{INEXACT, NO_POWER, UNKNOWN, for_chirp};
use crate::files::records::{Record, trim, unguard};
use crate::files::{Dialect, ImportOptions, Position, Role, Unit};
use crate::message;
use crate::text::Message;

/// One record, seen through its list's layout.
pub struct Cells<'a> {
    layout: &'a Layout,
    options: &'a ImportOptions,
    record: &'a Record<'a>,
    notes: Vec<Message>,
}

impl<'a> Cells<'a> {
    pub fn new(layout: &'a Layout, options: &'a ImportOptions, record: &'a Record<'a>) -> Self {
        Self {
            layout,
            options,
            record,
            notes: Vec::new(),
        }
    }

    pub fn get(&self, role: Role) -> &'a str {
        self.layout
            .index(role)
            .map_or("", |at| self.record.cell(at))
    }

    fn field(&self, field: Field) -> &'a str {
        self.get(Role::Field(field))
    }

    fn has(&self, field: Field) -> bool {
        self.layout.index(Role::Field(field)).is_some()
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

    pub fn row(mut self, number: Number) -> Result<Row, Message> {
        self.check_length()?;
        let mut channel = Channel::new(self.frequency(FREQUENCY, number)?, Mode::Fm);
        channel.name = self.text(self.layout.index(Role::Field(Field::Name)));
        channel.comment = self.comment();
        self.read_transmit(&mut channel, number.sign)?;
        let implied = self.read_tones(&mut channel)?;
        channel.mode = self.mode(channel.frequency, implied)?;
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
        let is_declared = scale.source == Source::File;
        let is_believed = match hertz {
            _ if number.unit.is_some()
                || scale.source == Source::Operator
                || is_plausible(hertz) =>
            {
                true
            }
            _ if unit == Unit::Megahertz && number.is_in_full() => true,
            9_000..472_000 => unit == Unit::Megahertz || is_declared && number.is_whole(),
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
        match self.layout.dialect {
            Dialect::Rigtab if self.layout.keeps_spaces && !is_padded => unguard(cell).into(),
            Dialect::Chirp if self.layout.keeps_spaces && !is_padded => {
                unguard(cell.trim_end()).replace("\r\n", "\n")
            }
            _ => unguard(trim(cell)).replace("\r\n", "\n"),
        }
    }

    fn comment(&self) -> String {
        let columns = self.layout.columns.iter().enumerate();
        let mut parts: Vec<_> = columns
            .filter(|(_, column)| column.role == COMMENT)
            .map(|(at, _)| self.text(Some(at)))
            .collect();
        parts.retain(|part| !part.is_empty());
        parts.join("; ")
    }

    /// `implied` is the digital mode whose access code stood in a tone cell.
    fn mode(&mut self, frequency: Hertz, implied: Option<Mode>) -> Result<Mode, Message> {
        let (role, cell) = (Role::Field(Field::Mode), self.field(Field::Mode));
        let mode = match values::mode(cell, frequency) {
            Some(mode) => mode,
            None => {
                let assumed = match key(cell) {
                    key if is_among(&key, ANY_DIGITAL) => Mode::Dmr,
                    _ if !is_blank(cell) => return Err(self.unreadable(role)),
                    _ if self.layout.dialect.is_chirp() => Mode::Fm,
                    _ => usual_mode(frequency),
                };
                // A list with no mode column gets one note for all its FM rows.
                if implied.is_none() && (self.has(Field::Mode) || assumed != Mode::Fm) {
                    let mode = assumed.name();
                    self.notes.push(message!(
                        "the mode is not named; assumed {mode}",
                        "モードの指定がないため {mode} としました",
                        mode
                    ));
                }
                implied.unwrap_or(assumed)
            }
        };
        let second = self.get(Role::DigitalMode);
        let is_data = values::flag(second) == Some(true);
        Ok(match mode {
            Mode::Usb if is_data => Mode::DataUsb,
            Mode::Lsb if is_data => Mode::DataLsb,
            Mode::Am if is_data => Mode::DataAm,
            Mode::Fm if is_data => Mode::DataFm,
            Mode::Fm | Mode::Nfm if second.eq_ignore_ascii_case("DN") => Mode::Dn,
            Mode::Fm | Mode::Nfm if second.eq_ignore_ascii_case("VW") => Mode::Vw,
            Mode::Fm if values::is_narrow(self.get(Role::Narrow)) => Mode::Nfm,
            other => other,
        })
    }

    fn read_details(&mut self, channel: &mut Channel) {
        use Field::*;
        for field in [
            Step,
            Skip,
            Power,
            Filter,
            Select,
            TransmitMode,
            Clarifier,
            ReceiveClarifier,
            TransmitClarifier,
            UpperEdge,
            AlsoStored,
        ] {
            let cell = self.field(field);
            if !cell.is_empty()
                && self.read_detail(field, cell, channel).is_none()
                && !is_blank(cell)
            {
                self.pass_over(Role::Field(field));
            }
        }
    }

    fn read_detail(&self, field: Field, cell: &str, channel: &mut Channel) -> Option<()> {
        let dialect = self.layout.dialect;
        match field {
            Field::Step if cell.eq_ignore_ascii_case("auto") => {}
            Field::Step => {
                let number = Number::parse(cell)?;
                let in_hertz =
                    dialect == Dialect::Hamlib || !dialect.is_chirp() && number.scaled(0)? > 200;
                let step = number.hertz(if in_hertz {
                    Unit::Hertz
                } else {
                    Unit::Kilohertz
                })?;
                if step > 0 || dialect == Dialect::Rigtab {
                    channel.step = step;
                }
            }
            Field::Skip => channel.skip = values::skip(cell)?,
            Field::Power if cell.eq_ignore_ascii_case(NO_POWER) => {}
            Field::Power => channel.power = Some(values::power(cell)?),
            Field::Filter | Field::Clarifier => {
                let (number, _) = Number::with_letters(cell)?;
                let sign = if number.sign == Some(super::number::Sign::Minus) {
                    "-"
                } else {
                    ""
                };
                field
                    .set(channel, &[sign, &number.exactly(0)?.to_string()].concat())
                    .ok()?;
            }
            Field::Select | Field::ReceiveClarifier | Field::TransmitClarifier => {
                field
                    .set(channel, if values::flag(cell)? { "on" } else { "off" })
                    .ok()?;
            }
            Field::TransmitMode if dialect == Dialect::Rigtab => {
                channel.transmit_mode = Some(Mode::parse(cell)?)
            }
            Field::TransmitMode if matches!(channel.duplex, Duplex::Split(_)) => {
                channel.transmit_mode = Some(values::mode(cell, channel.frequency)?)
                    .filter(|&mode| mode != channel.mode);
            }
            Field::TransmitMode => {}
            _ => field.set(channel, unguard(cell)).ok()?,
        }
        Some(())
    }

    fn read_dstar(&mut self, channel: &mut Channel) {
        const SQUELCH: [(DigitalSquelch, &str); 3] = [
            (DigitalSquelch::Off, "off "),
            (DigitalSquelch::CallSign, "callsign dsql"),
            (DigitalSquelch::Code, "code csql"),
        ];
        let calls = [Field::YourCall, Field::Repeater1, Field::Repeater2];
        let (code, squelch) = (
            self.field(Field::DigitalCode),
            self.field(Field::DigitalSquelch),
        );
        let is_unsaid = calls.iter().all(|&field| self.field(field).is_empty())
            && code.is_empty()
            && squelch.is_empty();
        // The makers' programs fill these cells on every row.
        if is_unsaid || !self.layout.dialect.is_chirp() && channel.mode != Mode::Dv {
            return;
        }
        let dstar = channel.dstar.insert(Default::default());
        let [your_call, repeater1, repeater2] =
            calls.map(|field| self.text(self.layout.index(Role::Field(field))));
        if !your_call.is_empty() || self.layout.dialect.is_chirp() && !code.is_empty() {
            dstar.your_call = your_call;
        }
        (dstar.repeater1, dstar.repeater2) = (repeater1, repeater2);
        match Number::parse(code).and_then(|number| number.exactly(0)) {
            Some(code @ ..100) => dstar.code = code as u8,
            _ if is_blank(code) => {}
            _ => self.pass_over(Role::Field(Field::DigitalCode)),
        }
        match look_up(&key(squelch), &SQUELCH) {
            Some(squelch) => dstar.squelch = squelch,
            None => self.pass_over(Role::Field(Field::DigitalSquelch)),
        }
    }

    /// An exact value counts only while CHIRP's column still holds what was written for it.
    fn read_exact(&mut self, channel: &mut Channel) {
        for field in INEXACT {
            let cell = self.get(Role::Exact(field));
            if cell.is_empty() || field == Field::Offset && cell.eq_ignore_ascii_case(UNKNOWN) {
                continue;
            }
            let mut exact = channel.clone();
            if field.set(&mut exact, cell).is_err() {
                self.pass_over(Role::Exact(field));
            } else if for_chirp(field, &exact) == for_chirp(field, channel) {
                *channel = exact;
            }
        }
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
