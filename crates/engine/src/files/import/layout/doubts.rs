//! Settling what the evidence settles, and asking about the rest.

use super::Layout;
use super::sample::Sample;
use super::units::{self, UnitOrigin};
use crate::bands::is_amateur;
use crate::channel::Field;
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
        if self.scales[at].source == UnitOrigin::Operator {
            return;
        }
        let customary = (self.dialect != Dialect::HomeMade).then_some(self.maker.unit);
        if self.columns[at].role == Role::Field(Field::Offset) {
            self.columns[at].unit = stated.or(customary.filter(|&unit| unit == Unit::Hertz));
            return;
        }
        let (likeliest, rival) = units::likeliest(sample, at);
        let support = |unit| units::evidence(sample, at, unit).0;
        let declared = stated.or(customary);
        if let Some(unit) = declared.filter(|&unit| support(unit) * 2 >= support(likeliest)) {
            (self.columns[at].unit, self.scales[at].source) = (Some(unit), UnitOrigin::File);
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
        } else if likeliest == Unit::Hertz && sample.mostly(at, &is_in_tens) {
            let message = message!(
                "{column} seems to count in tens of hertz; write its frequencies in MHz",
                "{column}は 10 Hz 単位のようです。周波数を MHz で書いてください",
                column,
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
}

/// Some radios' programs write 438.3625 MHz as 43836250.
fn is_in_tens(cell: &str) -> bool {
    let hertz = Number::parse(cell).and_then(|number| number.hertz(Unit::Hertz));
    hertz.is_some_and(|hertz| hertz > 14_350_000 && !is_amateur(hertz) && is_amateur(hertz * 10))
}
