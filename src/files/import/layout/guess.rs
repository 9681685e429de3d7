//! Recognising columns by what they hold.

use std::cmp::Reverse;

use super::headings::{Heading, LOOSE};
use super::sample::Sample;
use super::{Layout, units};
use crate::channel::{Code, CodeKind, Field, ToneMode};
use crate::files::import::bands::is_amateur;
use crate::files::import::number::Number;
use crate::files::import::values::{self, Access, Direction, is_frequency, is_positive};
use crate::files::import::words::{is_among, is_whole_number, key};
use crate::files::{Dialect, Position, Role, Unit};
use crate::message;
use crate::text::Message;

pub fn is_tone(cell: &str) -> bool {
    let code = values::access(cell, None).and_then(Access::code);
    code.is_some_and(Code::is_standard)
}

pub fn is_tone_mode(cell: &str) -> bool {
    values::tone_mode(cell).is_some()
}

fn is_shift(cell: &str) -> bool {
    matches!(values::direction(cell), Some(Direction::Shift(_)))
}

fn is_direction(cell: &str) -> bool {
    values::direction(cell).is_some()
}

pub fn is_mode(cell: &str) -> bool {
    cell.len() > 1 && values::mode(cell, 0).is_some()
}

pub fn is_text(cell: &str) -> bool {
    Number::parse(cell).is_none() && values::flag(cell).is_none() && !values::is_blank(cell)
}

fn is_slot_number(cell: &str) -> bool {
    Number::parse(cell).is_some_and(|number| number.is_whole() && number.unit.is_none())
}

impl Sample<'_> {
    pub fn holds_tones(&self, column: usize) -> bool {
        let is_other =
            |cell: &str| values::access(cell, None).is_some_and(|access| access.code().is_none());
        // Small whole numbers are as likely to be anything else.
        let is_telling = |cell: &str| {
            is_tone(cell) && (!is_whole_number(cell) || is_among(cell, "67 77 100 123"))
        };
        self.any(column, &is_telling)
            && self.mostly(column, &|cell| is_tone(cell) || is_other(cell))
    }
}

impl Layout {
    /// Mends the role of a heading that lists use for different things.
    pub(super) fn refine(&self, sample: &Sample, at: usize, heading: &Heading) -> Role {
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
                        is_active(cell) || cell.contains(|c: char| c.is_ascii_digit())
                    }) =>
            {
                return Role::Ignored;
            }
            Role::Field(Field::ToneMode | Field::RepeaterTone) => {
                let is_code = |cell: &str| {
                    values::access(cell, None).is_some_and(|access| access != Access::Open)
                };
                if sample.any(at, &is_active) && sample.mostly(at, &is_tone_mode) {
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

    /// Finds the roles that no heading has claimed, among the columns that have none.
    pub(super) fn guess(&mut self, sample: &Sample) {
        let before: Vec<_> = self.columns.iter().map(|column| column.role).collect();
        self.guess_frequencies(sample);
        let has_header = sample.header.is_some();
        self.claim(Role::Field(Field::Duplex), &|at| {
            sample.any(at, &|cell| is_shift(cell) && (cell != "-" || !has_header))
                && sample.mostly(at, &is_direction)
        });
        let after_direction = self.index(Role::Field(Field::Duplex)).map(|at| at + 1);
        self.claim(Role::Field(Field::Offset), &|at| {
            let shift = |cell: &str| {
                Number::parse(cell)
                    .and_then(|number| Some((number.sign, units::offset(number, None)?)))
            };
            let is_usual = |cell: &str| {
                shift(cell).is_some_and(|(sign, size)| {
                    matches!(
                        (sign, size / 100_000, size % 100_000),
                        (_, 6 | 76, 0) | (Some(_), 1 | 5 | 10 | 16 | 20 | 50, 0)
                    )
                })
            };
            let is_any = |cell: &str| {
                shift(cell).is_some_and(|(_, size)| size % 12_500 == 0) || is_direction(cell)
            };
            (sample.any(at, &is_usual)
                || Some(at) == after_direction && sample.any(at, &is_positive))
                && sample.mostly(at, &is_any)
        });
        self.claim(Role::Field(Field::ToneMode), &|at| {
            sample.any(at, &|cell| {
                is_tone_mode(cell) && is_text(cell) && key(cell) != "csq"
            }) && sample.mostly(at, &is_tone_mode)
        });
        self.claim(Role::Field(Field::RepeaterTone), &|at| {
            sample.holds_tones(at)
        });
        self.guess_second_tone(sample);
        self.claim(Role::Field(Field::Mode), &|at| {
            sample.mostly(at, &|cell| is_mode(cell) && cell.len() < 12)
        });
        self.claim(Role::Locator, &|at| {
            sample.mostly(at, &|cell| {
                cell.len() == 6 && Position::from_locator(cell).is_some()
            })
        });
        self.claim(Role::Location, &|at| {
            at == 0
                && sample.cells(at).all(is_whole_number)
                && sample.mostly(at, &|cell| cell.len() <= 4)
        });
        self.claim(Role::Field(Field::Name), &|at| sample.mostly(at, &is_text));
        let mut found = Vec::new();
        for (at, before) in before.into_iter().enumerate() {
            if !has_header && self.columns[at].role == Role::Ignored && sample.mostly(at, &is_text)
            {
                self.columns[at].role = Role::Field(Field::Comment);
            }
            let (column, role) = (self.title(at), self.columns[at].role);
            found.extend((role != before).then(|| {
                message!(
                    "{column} as {role}",
                    "{column}は{role}",
                    column,
                    role = role.label()
                )
            }));
        }
        if !found.is_empty() {
            self.notes.push(message!(
                "going by the values, took {found}",
                "値から判断しました: {found}",
                found = Message::list(found)
            ));
        }
    }

    /// Gives a role that nobody has to the first free column that passes the test.
    fn claim(&mut self, role: Role, test: &dyn Fn(usize) -> bool) -> Option<usize> {
        let at = self
            .index(role)
            .is_none()
            .then(|| self.free().find(|&at| test(at)))??;
        self.set_role(at, role);
        Some(at)
    }

    fn free(&self) -> impl Iterator<Item = usize> {
        (0..self.columns.len().min(self.width)).filter(|&at| self.columns[at].role == Role::Ignored)
    }

    fn guess_frequencies(&mut self, sample: &Sample) {
        let evidence = |at: usize| {
            let unit = units::likeliest(sample, at).0;
            let read = |cell: &str| {
                Number::parse(cell).and_then(|number| Some((number, number.hertz(unit)?)))
            };
            let is_ham = |cell: &str| {
                is_frequency(cell) && read(cell).is_some_and(|(_, hertz)| is_amateur(hertz))
            };
            // Outside the amateur bands, only its precision tells a frequency from a price.
            let is_precise = |cell: &str| {
                read(cell).is_some_and(|(number, hertz)| {
                    hertz > 25_000_000
                        && hertz % 250 == 0
                        && (number.decimals >= 3
                            || unit != Unit::Megahertz
                            || number.unit.is_some())
                })
            };
            let is_counting = sample
                .cells(at)
                .next()
                .is_some_and(|cell| is_whole_number(cell) && cell.len() < 4);
            let is_likely = !is_counting
                && sample.mostly(at, &|cell| Number::parse(cell).is_some())
                && (sample.any(at, &is_ham) || sample.mostly(at, &is_precise));
            is_likely.then(|| {
                (
                    !sample.holds_tones(at),
                    sample.mostly(at, &is_ham),
                    Reverse(at),
                )
            })
        };
        let best = self.free().filter_map(evidence).max();
        self.claim(Role::Field(Field::Frequency), &|at| {
            best.is_some_and(|best| best.2.0 == at)
        });
        let is_second = |at| evidence(at).is_some_and(|(is_no_tone, ..)| is_no_tone);
        if self.index(Role::Field(Field::Frequency)).is_some()
            && (sample.header.is_none() || best.is_some())
        {
            self.is_transmit_guessed = self.claim(Role::Transmit, &is_second).is_some();
        }
    }

    fn guess_second_tone(&mut self, sample: &Sample) {
        let Some(first) = self.index(Role::Field(Field::RepeaterTone)) else {
            return;
        };
        if self.index(Role::Field(Field::ToneMode)).is_some() {
            let is_code = |cell: &str| {
                values::access(cell, Some(CodeKind::Dcs))
                    .and_then(Access::code)
                    .is_some_and(|code| code.is_standard() && code.kind() == CodeKind::Dcs)
            };
            self.claim(Role::Field(Field::Dcs), &|at| {
                at > first && sample.mostly(at, &is_code)
            });
            self.claim(Role::Field(Field::SquelchTone), &|at| {
                sample.holds_tones(at)
            });
        } else if self.columns[first].heading.is_empty()
            && let Some(second) = self.claim(Role::DownlinkTone, &|at| sample.holds_tones(at))
            && sample
                .rows
                .iter()
                .any(|row| row.cell(first) != row.cell(second))
        {
            let message = message!(
                "{first} and {second} both hold tones; add a header that names them TX Tone and RX Tone",
                "{first}と{second}のどちらにもトーンがあります。見出し行を付けて「送信トーン」「受信トーン」と書いてください",
                first = self.title(first),
                second = self.title(second),
            );
            self.doubt(&[first, second], message);
        }
    }
}
