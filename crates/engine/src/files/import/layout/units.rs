//! One unit for each column of frequencies.

use super::sample::Sample;
use crate::bands::{is_amateur, is_plausible};
use crate::channel::Hertz;
use crate::files::Unit;
use crate::files::import::number::Number;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum UnitOrigin {
    #[default]
    Values,
    /// The heading or the dialect.
    File,
    Operator,
}

/// How the numbers of one column are read, besides [`Column::unit`](crate::files::Column).
#[derive(Debug, Clone, Copy, Default)]
pub struct Scale {
    pub source: UnitOrigin,
    pub decimal_mark: Option<u8>,
}

fn numbers<'a>(sample: &'a Sample, column: usize) -> impl Iterator<Item = Number> + 'a {
    let numbers = sample.cells(column).filter_map(Number::parse);
    numbers.filter(|number| number.digits > 0 && number.unit.is_none())
}

pub fn decimal_mark(sample: &Sample, column: usize) -> Option<u8> {
    let mut telling = numbers(sample, column).filter(|number| !number.may_be_grouped);
    telling.find_map(|number| number.decimal_mark)
}

/// How many of a column's values are plausible in a unit, and how many are in amateur bands.
pub fn evidence(sample: &Sample, column: usize, unit: Unit) -> (usize, usize) {
    let (mut plausible, mut amateur) = (0, 0);
    for number in numbers(sample, column) {
        let hertz = number.as_frequency(unit, None).hertz(unit).unwrap_or(0);
        let fits = match unit {
            Unit::Megahertz => is_plausible(hertz) || number.is_in_full(),
            Unit::Gigahertz => is_plausible(hertz),
            // Below short wave, anything but whole kilohertz is far likelier to be megahertz.
            Unit::Kilohertz => {
                is_plausible(hertz) && (hertz > 1_700_000 || hertz.is_multiple_of(1000))
            }
            Unit::Hertz => is_plausible(hertz) && hertz > 1_300_000,
        };
        plausible += usize::from(fits);
        amateur += usize::from(is_amateur(hertz));
    }
    (plausible, amateur)
}

/// The unit that suits a column best, and another that suits it as well but reads differently.
pub fn likeliest(sample: &Sample, column: usize) -> (Unit, Option<Unit>) {
    let scores = Unit::USUAL.map(|unit| evidence(sample, column, unit));
    let best = scores.into_iter().max().unwrap_or_default();
    let mut tied = Unit::USUAL
        .into_iter()
        .filter(|&unit| scores[unit as usize] == best);
    let first = tied.next().unwrap_or(Unit::Megahertz);
    let read = |number: Number, unit| number.as_frequency(unit, None).hertz(unit);
    let differs = |&other: &Unit| {
        numbers(sample, column).any(|number| read(number, first) != read(number, other))
    };
    (first, tied.find(differs).filter(|_| best.0 > 0))
}

/// Shifts lie between 100 kHz and 100 MHz, so without a unit the size of the figure tells it.
pub fn offset(number: Number, unit: Option<Unit>) -> Option<Hertz> {
    let by_size = match number.scaled(0)? {
        _ if number.is_in_full() => Unit::Megahertz,
        ..100 => Unit::Megahertz,
        100..100_000 => Unit::Kilohertz,
        _ => Unit::Hertz,
    };
    let unit = unit.unwrap_or(by_size);
    let hertz = number.hertz(unit)?;
    match number.grouped() {
        Some(grouped) if hertz < 100_000 => grouped.hertz(unit),
        _ => Some(hertz),
    }
}
