//! Whose receive and transmit a list means: the operator's, or the repeater's.

use super::headings::{Heading, Side};
use super::sample::Sample;
use super::{FREQUENCY, Layout};
use crate::bands::Sign;
use crate::bands::is_usual_pair;
use crate::channel::Field;
use crate::files::import::number::Number;
use crate::files::import::values::{self, Direction};
use crate::files::{Dialect, Role};
use crate::message;

/// How many rows speak for the columns as they are taken, and how many for the reverse.
#[derive(Default)]
struct Votes {
    straight: usize,
    reversed: usize,
}

impl Votes {
    fn add(&mut self, straight: bool, reversed: bool) {
        self.straight += usize::from(straight && !reversed);
        self.reversed += usize::from(reversed && !straight);
    }

    fn is_clearly_reversed(&self) -> bool {
        self.reversed >= 5 && self.reversed >= 10 * self.straight
    }
}

impl Layout {
    /// The band plans, and the list's own signs, show when RX and TX are the repeater's.
    pub(super) fn check_sides(&mut self, sample: &Sample, headings: &[Heading]) -> Option<()> {
        let (receive, transmit) = (self.index(FREQUENCY)?, self.index(Role::Transmit)?);
        let heading = |at: usize| headings.get(at);
        let is_settled = |at: usize| {
            self.assigned.contains(&at) || heading(at).is_some_and(|it| it.names_the_repeater_side)
        };
        if self.dialect != Dialect::HomeMade || is_settled(receive) || is_settled(transmit) {
            return None;
        }
        let (mut plans, mut signs, mut differing) = (Votes::default(), Votes::default(), 0);
        for row in &sample.rows {
            let read = |at: usize| {
                Number::parse(row.cell(at))?
                    .hertz(self.columns[at].unit?)
                    .filter(|&hertz| hertz > 0)
            };
            let Some((first, second)) = read(receive).zip(read(transmit)) else {
                continue;
            };
            let cell = |field| self.index(Role::Field(field)).map_or("", |at| row.cell(at));
            let sign = match values::direction(cell(Field::Duplex)) {
                Some(Direction::Shift(sign)) => Some(sign),
                _ => Number::parse(cell(Field::Offset)).and_then(|number| number.sign),
            };
            if let Some(sign) = sign.filter(|_| first != second) {
                let agrees = (sign == Sign::Plus) == (second > first);
                signs.add(agrees, !agrees);
            }
            plans.add(is_usual_pair(first, second), is_usual_pair(second, first));
            differing += usize::from(first != second);
        }
        let is_sided = [receive, transmit].map(|at| heading(at).and_then(|it| it.side))
            == [Some(Side::Receive), Some(Side::Transmit)];
        let is_clear = plans.is_clearly_reversed() && signs.straight <= signs.reversed
            || signs.is_clearly_reversed() && plans.reversed > plans.straight;
        let titles = (self.title(receive), self.title(transmit));
        if is_sided && is_clear {
            self.set_role(receive, Role::Transmit);
            self.set_role(transmit, FREQUENCY);
            self.notes.push(message!(
                "going by the band plans, the list is seen from the repeater: you listen on {output} and transmit on {input}",
                "バンドプランから、レピーター側から見たリストと判断しました。{output}で受信し、{input}で送信します",
                input = titles.0,
                output = titles.1,
            ));
        } else if plans.reversed > plans.straight
            || signs.reversed > signs.straight + plans.straight
            || self.is_transmit_guessed && plans.straight == 0 && differing > 0
        {
            let message = message!(
                "{receive} may be the repeater's input and {transmit} its output; head the one that you listen on “Output” and the other “Input”",
                "{receive}がレピーターの入力、{transmit}が出力の可能性があります。自局が受信する側の見出しを「ダウンリンク」、送信する側を「アップリンク」にしてください",
                receive = titles.0,
                transmit = titles.1,
            );
            self.doubt(&[receive, transmit], message);
        }
        Some(())
    }

    /// Where the operator listens on “TX”, the tone to send is the one headed “RX”.
    pub(super) fn turn_tones(&mut self, headings: &[Heading]) {
        let side = |role| headings.get(self.index(role)?)?.side;
        let is_turned =
            side(FREQUENCY) == Some(Side::Transmit) || side(Role::Transmit) == Some(Side::Receive);
        if self.dialect != Dialect::HomeMade || !is_turned {
            return;
        }
        for (at, heading) in headings.iter().enumerate() {
            if heading.names_the_repeater_side || self.assigned.contains(&at) {
                continue;
            }
            let turned = match (self.columns[at].role, heading.side) {
                (Role::Field(Field::SquelchTone), Some(Side::Receive)) => {
                    Role::Field(Field::RepeaterTone)
                }
                (Role::Field(Field::RepeaterTone), Some(Side::Transmit)) => Role::DownlinkTone,
                (Role::Field(Field::ReceiveDcs), Some(Side::Receive)) => Role::Field(Field::Dcs),
                (Role::Field(Field::Dcs), Some(Side::Transmit)) => Role::Ignored,
                (Role::Field(Field::ToneMode), Some(Side::Transmit)) => Role::Ignored,
                (Role::SquelchMode, Some(Side::Receive)) => Role::Field(Field::ToneMode),
                _ => continue,
            };
            self.set_role(at, turned);
        }
    }
}
