//! Settling what the evidence settles, and asking about the rest.

use super::Layout;
use super::headings::Heading;
use super::sample::Sample;
use super::units::{self, Source};
use crate::channel::Field;
use crate::files::import::bands::is_usual_pair;
use crate::files::import::number::Number;
use crate::files::{Ambiguity, Dialect, Role, Unit};
use crate::message;
use crate::text::Message;

impl Layout {
    /// Records an ambiguity, unless the operator has spoken on one of the columns.
    pub(super) fn doubt(&mut self, columns: &[usize], message: Message) {
        if !columns.iter().any(|at| self.assigned.contains(at)) {
            let column = columns.first().copied();
            self.ambiguities.push(Ambiguity { column, message });
        }
    }

    /// `stated` is the unit in the column's heading.
    pub(super) fn choose_unit(&mut self, sample: &Sample, at: usize, stated: Option<Unit>) {
        self.scales[at].decimal_mark = units::decimal_mark(sample, at);
        if self.scales[at].source == Source::Operator {
            return;
        }
        let customary = match self.dialect {
            Dialect::HomeMade => None,
            Dialect::Hamlib => Some(Unit::Hertz),
            _ => Some(Unit::Megahertz),
        };
        if self.columns[at].role == Role::Field(Field::Offset) {
            self.columns[at].unit = stated.or(customary.filter(|&unit| unit == Unit::Hertz));
            return;
        }
        let (likeliest, rival) = units::likeliest(sample, at);
        let support = |unit| units::evidence(sample, at, unit).0;
        let declared = stated.or(customary);
        if let Some(unit) = declared.filter(|&unit| support(unit) * 2 >= support(likeliest)) {
            (self.columns[at].unit, self.scales[at].source) = (Some(unit), Source::File);
            return;
        }
        self.columns[at].unit = Some(likeliest);
        let (column, unit) = (self.title(at), likeliest.name());
        if let Some(other) = stated.or(rival) {
            let message = message!(
                "{column} could be in {unit} or in {other}; put the right unit in its heading, such as “Frequency ({unit})”, or in each cell",
                "{column}の単位が {unit} か {other} か判断できません。「周波数 ({unit})」のように見出しに書くか、各セルに単位を付けてください",
                column,
                unit,
                other = other.name(),
            );
            self.doubt(&[at], message);
        } else if likeliest != declared.unwrap_or(Unit::Megahertz) {
            self.notes.push(message!(
                "read {column} as {unit}",
                "{column}は {unit} 単位として読みました",
                column,
                unit
            ));
        }
    }

    /// A repeater list may say RX and TX from the repeater's side. The band plans show when.
    pub(super) fn check_sides(&mut self, sample: &Sample, headings: &[Heading]) -> Option<()> {
        let (receive, transmit) = (
            self.index(Role::Field(Field::Frequency))?,
            self.index(Role::Transmit)?,
        );
        let is_plain = |at: usize| {
            headings
                .get(at)
                .is_some_and(|heading| heading.names_the_repeater_side)
        };
        if self.dialect != Dialect::HomeMade || is_plain(receive) || is_plain(transmit) {
            return None;
        }
        let (mut straight, mut reversed, mut differing) = (0, 0, 0);
        for row in &sample.rows {
            let read = |at: usize| {
                Number::parse(row.cell(at))?
                    .hertz(self.columns[at].unit?)
                    .filter(|&hertz| hertz > 0)
            };
            if let Some((first, second)) = read(receive).zip(read(transmit)) {
                let (forward, backward) =
                    (is_usual_pair(first, second), is_usual_pair(second, first));
                straight += usize::from(forward && !backward);
                reversed += usize::from(backward && !forward);
                differing += usize::from(first != second);
            }
        }
        if reversed > straight || self.is_transmit_guessed && straight == 0 && differing > 0 {
            let message = message!(
                "{receive} may be the repeater's input and {transmit} its output; head the one that you listen on “Output” and the other “Input”, and tones likewise",
                "{receive}がレピーターの入力、{transmit}が出力の可能性があります。自局が受信する側の見出しを「ダウンリンク」、送信する側を「アップリンク」にしてください。トーンも同様です",
                receive = self.title(receive),
                transmit = self.title(transmit),
            );
            self.doubt(&[receive, transmit], message);
        }
        Some(())
    }
}
