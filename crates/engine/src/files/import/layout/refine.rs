//! Settling, by its values, what a heading with several uses means, and which of two columns counts.

use super::guess::{is_direction, is_mode, is_shift, is_text, is_tone_mode};
use super::headings::{Heading, LOOSE};
use super::sample::Sample;
use super::{COMMENT, FREQUENCY, Layout, units};
use crate::channel::{Field, ToneMode};
use crate::files::import::number::Number;
use crate::files::import::signs::{Marker, is_digital};
use crate::files::import::values::{self, Access, is_blank, is_frequency, is_positive};
use crate::files::import::words::{is_among, is_whole_number};
use crate::files::{Dialect, Role};
use crate::message;

fn is_slot_number(cell: &str) -> bool {
    Number::parse(cell).is_some_and(|number| number.is_whole() && number.unit.is_none())
}

impl Layout {
    /// Mends the role of a heading that lists use for different things.
    pub(super) fn refine(&self, sample: &Sample, at: usize, heading: &Heading) -> Role {
        let (side, marker) = (heading.side, heading.marker);
        let (role, is_loose, heading) = (
            self.columns[at].role,
            heading.rank == LOOSE,
            heading.key.as_str(),
        );
        let is_home_made = self.dialect == Dialect::HomeMade;
        let is_active =
            |cell: &str| values::tone_mode(cell).is_some_and(|(mode, _)| mode != ToneMode::None);
        let has_other = |role| {
            (self.columns.iter().enumerate())
                .any(|(other, column)| other != at && column.role == role)
        };
        let names_modes =
            |at| sample.mostly(at, &|cell| is_mode(cell) || is_digital(Marker::Type, cell));
        Role::Field(match role {
            // A compass bearing, a DMR time slot, or who may use the repeater.
            Role::Field(Field::Duplex)
                if is_among(heading, "dir direction richtung") && !sample.any(at, &is_shift) =>
            {
                return Role::Ignored;
            }
            Role::Field(Field::Step)
                if is_home_made
                    && heading == "ts"
                    && sample.mostly(at, &|cell| is_among(cell, "1 2")) =>
            {
                return Role::Ignored;
            }
            Role::Field(Field::RepeaterTone)
                if (is_loose || heading == "access")
                    && sample.any(at, &is_text)
                    && !sample.any(at, &|cell| {
                        is_tone_mode(cell) || cell.contains(|c: char| c.is_ascii_digit())
                    }) =>
            {
                return Role::Ignored;
            }
            // “Simplex” or “Repeater” is no mode.
            Role::Field(Field::Mode)
                if sample.mostly(at, &|cell| {
                    is_direction(cell) && !is_mode(cell) || cell == "Repeat"
                }) && !sample.any(at, &is_mode) =>
            {
                return Role::Ignored;
            }
            // “APRS PTT Mode”, beside the column that names the modes.
            Role::Field(Field::Mode | Field::TransmitMode)
                if is_loose && !names_modes(at) && (0..self.columns.len()).any(names_modes) =>
            {
                return Role::Ignored;
            }
            Role::ModeSign if sample.mostly(at, &|cell| values::frequency_weight(cell) > 1) => {
                return Role::Ignored;
            }
            // “RX Tone Type”, beside the tone itself.
            Role::Field(Field::SquelchTone)
                if sample.any(at, &is_active) && sample.mostly(at, &is_tone_mode) =>
            {
                return Role::SquelchMode;
            }
            // A country code.
            Role::ModeSign if heading == "cc" && !sample.any(at, &is_whole_number) => {
                return Role::Ignored;
            }
            Role::ModeSign
                if marker == Some(Marker::Type)
                    && sample.any(at, &|cell| cell == "D")
                    && sample.mostly(at, &|cell| is_among(cell, "A D M")) =>
            {
                Field::Mode
            }
            Role::Transmit if sample.mostly(at, &is_mode) => return Role::ModeSign,
            // Printed directories give an input as + or -, and in full only where it is odd.
            Role::Transmit
                if is_home_made
                    && !has_other(Role::Field(Field::Offset))
                    && (sample.any(at, &|cell| {
                        cell == "+"
                            || Number::parse(cell).is_some_and(|number| number.sign.is_some())
                    }) || sample.any(at, &is_shift) && !sample.any(at, &is_positive)) =>
            {
                if sample.any(at, &is_positive) {
                    Field::Offset
                } else {
                    Field::Duplex
                }
            }
            Role::Field(Field::ToneMode | Field::RepeaterTone) => {
                let is_code = |cell: &str| {
                    values::access(cell, None).is_some_and(|access| access != Access::Open)
                };
                // A switch may be off on every row.
                let is_switch = is_loose
                    && (side.is_none() || heading.ends_with("type") || heading.ends_with("mode"))
                    && (0..self.columns.len()).any(|other| {
                        other != at
                            && self.columns[other].role == role
                            && sample.any(other, &is_code)
                    });
                if (is_switch || sample.any(at, &is_active)) && sample.mostly(at, &is_tone_mode) {
                    Field::ToneMode
                } else if sample.any(at, &is_code)
                    || !has_other(Role::Field(Field::RepeaterTone)) && heading == "tone"
                {
                    Field::RepeaterTone
                } else {
                    return role;
                }
            }
            Role::Split if sample.mostly(at, &|cell| values::flag(cell).is_some()) => return role,
            Role::Split if sample.mostly(at, &|cell| values::frequency_weight(cell) > 1) => {
                return Role::Transmit;
            }
            Role::Field(Field::Duplex | Field::Offset) | Role::Split => {
                if sample.any(at, &is_positive)
                    && !(role == Role::Field(Field::Duplex)
                        && has_other(Role::Field(Field::Offset)))
                {
                    Field::Offset
                } else if sample.any(at, &|cell| {
                    is_direction(cell) && Number::parse(cell).is_none()
                }) && !has_other(Role::Field(Field::Duplex))
                {
                    Field::Duplex
                } else {
                    return role;
                }
            }
            Role::Location
                if sample.cells(at).next().is_none() || sample.mostly(at, &is_slot_number) =>
            {
                return role;
            }
            Role::Location if sample.mostly(at, &is_frequency) => return Role::Ignored,
            Role::Location => {
                let is_label =
                    |cell: &str| cell.len() <= 6 && cell.contains(|c: char| c.is_ascii_digit());
                match (
                    sample.mostly(at, &is_label),
                    has_other(Role::Field(Field::Name)),
                ) {
                    (true, true) => return role,
                    (_, false) => Field::Name,
                    (false, true) => Field::Comment,
                }
            }
            Role::Field(Field::Power) if !sample.any(at, &|cell| values::power(cell).is_some()) => {
                return Role::Ignored;
            }
            Role::Field(Field::Repeater1) if is_home_made && heading == "repeatercallsign" => {
                Field::Name
            }
            _ => return role,
        })
    }

    /// Of the columns that claim one role, the best keeps it.
    pub(super) fn yield_to_better(&mut self, sample: &Sample, headings: &[Heading], at: usize) {
        let role = self.columns[at].role;
        let merit = |at: usize| {
            let has_values = match role {
                FREQUENCY | Role::Transmit => sample.any(at, &is_positive),
                _ => self.dialect != Dialect::HomeMade || sample.cells(at).next().is_some(),
            };
            (has_values, std::cmp::Reverse(headings[at].rank))
        };
        if role.is_shared() {
            return;
        }
        let mut rivals =
            (0..headings.len()).filter(|&other| other != at && self.columns[other].role == role);
        let Some(better) = rivals.find(|&other| (merit(other), at) > (merit(at), other)) else {
            return;
        };
        let matters = role.takes_unit() || role == Role::Field(Field::RepeaterTone);
        // “Frequency” beside “RX Frequency” is as likely to be the other side.
        let is_unpaired = self.dialect == Dialect::HomeMade
            && headings[at].side != headings[better].side
            && self.index(Role::Transmit).is_none();
        let is_close = merit(better) == merit(at)
            || role == FREQUENCY && merit(at).0 && (headings[better].rank == LOOSE || is_unpaired);
        if matters && is_close && !agree(sample, role, at, better) {
            let message = message!(
                "{first} and {second} both seem to hold the {role}; rename or remove one of them",
                "{first}と{second}のどちらも{role}のようです。片方の見出しを変えるか、列を削除してください",
                first = self.title(better),
                second = self.title(at),
                role = role.label(),
            );
            self.doubt(&[better, at], message);
        }
        let is_name = role == Role::Field(Field::Name) && self.dialect == Dialect::HomeMade;
        self.columns[at].role = if is_name { COMMENT } else { Role::Ignored };
    }
}

/// Whether a column says nothing that the better one does not, in whatever unit or spelling.
fn agree(sample: &Sample, role: Role, at: usize, better: usize) -> bool {
    let reader = |at: usize| {
        let unit = units::likeliest(sample, at).0;
        move |cell: &str| {
            let number = Number::parse(cell)?;
            let hertz = match role {
                Role::Field(Field::Offset) => units::offset(number, None),
                _ => number.hertz(unit),
            };
            Some((number.sign, hertz?))
        }
    };
    let (read, read_better) = (reader(at), reader(better));
    sample.rows.iter().all(|row| {
        let (cell, other) = (row.cell(at), row.cell(better));
        let is_same = match role.takes_unit() {
            true => read(cell).is_some_and(|value| Some(value) == read_better(other)),
            false => values::access(cell, None).is_some_and(|code| {
                code == Access::Open || Some(code) == values::access(other, None)
            }),
        };
        is_same || cell == other || is_blank(cell)
    })
}
