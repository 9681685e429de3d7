//! Recognising columns by what they hold.

use std::cmp::Reverse;

use super::headings::Heading;
use super::sample::Sample;
use super::{COMMENT, FREQUENCY, Layout, units};
use crate::bands::is_amateur;
use crate::channel::sense::is_sensible_pair;
use crate::channel::{Code, CodeKind, Field, Mode, ToneMode};
use crate::files::import::number::Number;
use crate::files::import::signs::{self, Marker};
use crate::files::import::values::{self, Access, Direction, is_frequency, is_positive};
use crate::files::import::words::{is_among, is_whole_number, key};
use crate::files::{Position, Role, Unit};
use crate::message;
use crate::text::Message;

pub fn is_tone(cell: &str) -> bool {
    let code = values::access(cell, None).and_then(Access::code);
    code.is_some_and(Code::is_standard)
}

pub fn is_tone_mode(cell: &str) -> bool {
    values::tone_mode(cell).is_some()
}

pub fn is_shift(cell: &str) -> bool {
    matches!(values::direction(cell), Some(Direction::Shift(_)))
}

pub fn is_direction(cell: &str) -> bool {
    values::direction(cell).is_some()
}

pub fn is_mode(cell: &str) -> bool {
    cell.len() > 1 && values::mode(cell, 0).is_some()
}

pub fn is_text(cell: &str) -> bool {
    Number::parse(cell).is_none() && values::flag(cell).is_none() && !values::is_blank(cell)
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
    /// Finds the roles that no heading has claimed, among the columns that have none.
    pub(super) fn guess(&mut self, sample: &Sample, headings: &[Heading]) {
        let before: Vec<_> = self.columns.iter().map(|column| column.role).collect();
        // A guess never beats a column whose heading is known.
        let is_headed = |roles: &[Role]| roles.iter().any(|role| before.contains(role));
        let has_input = is_headed(&[Role::Transmit]);
        let has_shift = is_headed(&[Role::Field(Field::Duplex), Role::Field(Field::Offset)]);
        let has_tone = is_headed(&[
            Role::Field(Field::RepeaterTone),
            Role::Field(Field::SquelchTone),
            Role::DownlinkTone,
        ]);
        self.guess_frequencies(sample, !has_shift);
        let has_header = sample.header.is_some();
        let is_signed = (self.index(Role::Field(Field::Offset))).is_some_and(|at| {
            sample.any(at, &|cell| {
                Number::parse(cell).is_some_and(|number| number.sign.is_some())
            })
        });
        self.claim(Role::Field(Field::Duplex), &|at| {
            !has_input
                && !is_signed
                && sample.any(at, &|cell| is_shift(cell) && (cell != "-" || !has_header))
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
            !has_input
                && !sample.holds_tones(at)
                && (sample.any(at, &is_usual)
                    || Some(at) == after_direction && sample.any(at, &is_positive))
                && sample.mostly(at, &is_any)
        });
        self.claim(Role::Field(Field::ToneMode), &|at| {
            sample.any(at, &|cell| {
                is_tone_mode(cell)
                    && is_text(cell)
                    && key(cell).len() > 2
                    && !is_among(&key(cell), "csq carrier")
            }) && sample.mostly(at, &is_tone_mode)
        });
        self.claim(Role::Field(Field::RepeaterTone), &|at| {
            !has_tone && sample.holds_tones(at)
        });
        self.guess_second_tone(sample);
        self.claim(Role::Field(Field::Mode), &|at| {
            // Under a heading, FM and the digital modes are safer taken as signs than asked about.
            let is_other = |cell: &str| {
                let is_fm = matches!(values::mode(cell, 0), None | Some(Mode::Fm | Mode::Nfm));
                !is_fm && !signs::is_digital(Marker::Type, cell)
            };
            sample.mostly(at, &|cell| is_mode(cell) && cell.len() < 12)
                && (!has_header || sample.any(at, &is_other))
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
        self.claim(Role::Field(Field::Name), &|at| {
            sample.mostly(at, &values::is_call_sign)
        });
        self.claim(Role::Field(Field::Name), &|at| {
            sample.mostly(at, &is_text) && !sample.mostly(at, &is_mode)
        });
        let lacks_modes = self.index(Role::Field(Field::Mode)).is_none();
        let mut found = Vec::new();
        for (at, before) in before.into_iter().enumerate() {
            if self.columns[at].role == Role::Ignored {
                let is_sign = |cell: &str| signs::is_digital(Marker::Prose, cell);
                if !has_header && sample.mostly(at, &is_text) {
                    self.set_role(at, COMMENT);
                } else if lacks_modes && (sample.any(at, &is_sign) || sample.mostly(at, &is_mode)) {
                    self.set_role(at, Role::ModeSign);
                }
            }
            let (column, role) = (self.title(at), self.columns[at].role);
            let heading = headings.get(at).filter(|heading| !heading.key.is_empty());
            // A unit in the heading already says that it is a frequency.
            let is_told = heading
                .is_none_or(|it| role == FREQUENCY && before == Role::Ignored && it.unit.is_some());
            if role != before && !is_told && decides_transmission(role) {
                let message = message!(
                    "{column} is not a known heading, but its values look like the {role}; rename the column, or say what it holds",
                    "{column}は未知の見出しですが、値は{role}のようです。見出しを変えるか、列の意味を指定してください",
                    column,
                    role = role.label()
                );
                self.doubt(&[at], message);
            } else if role != before {
                found.push(message!(
                    "{column} as {role}",
                    "{column}は{role}",
                    column,
                    role = role.label()
                ));
            }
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

    fn guess_frequencies(&mut self, sample: &Sample, may_have_input: bool) {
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
            let is_on_raster = |cell: &str| {
                read(cell).is_some_and(|(_, hertz)| hertz > 108_000_000 && hertz % 1250 == 0)
            };
            let is_counting = sample
                .cells(at)
                .next()
                .is_some_and(|cell| is_whole_number(cell) && cell.len() < 4);
            let is_likely = !is_counting
                && sample.mostly(at, &|cell| Number::parse(cell).is_some())
                && (sample.any(at, &is_ham)
                    || sample.mostly(at, &is_precise)
                    || sample.any(at, &is_precise) && sample.mostly(at, &is_on_raster));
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
        let Some(receive) = self.index(FREQUENCY) else {
            // A list's one frequency may be headed as the repeater's “TX”.
            if let Some(only) = self.index(Role::Transmit) {
                self.set_role(only, FREQUENCY);
            }
            return;
        };
        let is_input = |at: usize| {
            let units = [receive, at].map(|at| units::likeliest(sample, at).0);
            let pairs = sample.rows.iter().filter_map(|row| {
                let read = |at, unit| Number::parse(row.cell(at))?.hertz(unit);
                read(receive, units[0]).zip(read(at, units[1]))
            });
            let (mut sensible, mut differing, mut all) = (0, 0, 0);
            for (receive, transmit) in pairs {
                sensible += usize::from(is_sensible_pair(receive, transmit));
                differing += usize::from(receive != transmit);
                all += 1;
            }
            differing > 0 && sensible * 2 > all
        };
        let is_second = |at| {
            may_have_input
                && evidence(at).is_some_and(|(is_no_tone, ..)| is_no_tone)
                && is_input(at)
        };
        self.is_transmit_guessed = self.claim(Role::Transmit, &is_second).is_some();
    }

    fn guess_second_tone(&mut self, sample: &Sample) {
        let Some(first) = self.index(Role::Field(Field::RepeaterTone)) else {
            return;
        };
        if let Some(switch) = self.index(Role::Field(Field::ToneMode)) {
            let is_code = |cell: &str| {
                values::access(cell, Some(CodeKind::Dcs))
                    .and_then(Access::code)
                    .is_some_and(|code| code.is_standard() && code.kind() == CodeKind::Dcs)
            };
            self.claim(Role::Field(Field::Dcs), &|at| {
                let is_wanted = |cell: &str| {
                    values::tone_mode(cell).is_some_and(|(mode, _)| mode == ToneMode::Dtcs)
                };
                at > first && sample.any(switch, &is_wanted) && sample.mostly(at, &is_code)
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

fn decides_transmission(role: Role) -> bool {
    use Field::{Dcs, Duplex, Frequency, Mode, Offset, RepeaterTone, SquelchTone, ToneMode};
    matches!(
        role,
        Role::Transmit
            | Role::Field(
                Frequency | Duplex | Offset | ToneMode | RepeaterTone | SquelchTone | Dcs | Mode
            )
    )
}
