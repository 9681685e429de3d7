//! Numbers as people and spreadsheets write them, read digit by digit.

use super::bands::is_plausible;
use super::words::{look_up, narrow};
use crate::channel::Hertz;
use crate::channel::frequency::{HIGHEST, fixed_point};
use crate::files::Unit;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Number {
    /// Before or after the digits.
    pub sign: Option<Sign>,
    pub digits: u64,
    pub decimals: u32,
    pub unit: Option<Unit>,
    pub decimal_mark: Option<u8>,
    /// As in `14,250`, whose mark may also separate thousands.
    pub may_be_grouped: bool,
}

pub const UNITS: [(Unit, &str); 3] = [
    (Unit::Megahertz, "mhz мгц"),
    (Unit::Kilohertz, "khz k кгц"),
    (Unit::Hertz, "hz"),
];

impl Number {
    pub fn parse(cell: &str) -> Option<Self> {
        let (mut number, letters) = Self::with_letters(cell)?;
        if !letters.is_empty() {
            number.unit = Some(look_up(&letters, &UNITS)?);
        }
        Some(number)
    }

    /// Also gives the letters that stand around the number, joined and in small letters.
    pub fn with_letters(cell: &str) -> Option<(Self, String)> {
        if cell.len() > 80 {
            return None;
        }
        let narrowed: String;
        let cell = if cell.is_ascii() {
            cell
        } else {
            narrowed = cell.chars().map(narrow).collect();
            &narrowed
        };
        let first = cell.find(|c: char| c.is_ascii_digit())?;
        let last = cell.rfind(|c: char| c.is_ascii_digit())?;
        let starts_with_mark = cell[..first].trim_start_matches(['+', '-']);
        let first = first - usize::from(matches!(starts_with_mark, "." | ","));
        let mut number = Self::of_digits(&cell[first..=last])?;
        let mut letters = String::new();
        for character in cell[..first].chars().chain(cell[last + 1..].chars()) {
            match character {
                '+' | '-' if number.sign.is_some() => return None,
                '+' => number.sign = Some(Sign::Plus),
                '-' => number.sign = Some(Sign::Minus),
                // Footnote marks, and what spreadsheets put round a number to keep its zeros.
                ' ' | '*' | '†' | '‡' | '(' | ')' | '\'' | '"' | '=' | '.' => {}
                _ => letters.push(character.to_ascii_lowercase()),
            }
        }
        if cell.starts_with('(') && cell.ends_with(')') {
            number.sign = number.sign.or(Some(Sign::Minus));
        }
        Some((number, letters))
    }

    /// A spreadsheet shows up to six digits before an exponent, and saves only those.
    fn with_exponent(mantissa: &str, exponent: &str) -> Option<Self> {
        let mut number = Self::of_plain_digits(mantissa).filter(|number| number.decimals >= 6)?;
        let exponent = exponent
            .parse::<i8>()
            .ok()
            .filter(|exponent| (-1..12).contains(exponent))?;
        let decimals = number.decimals as i32 - i32::from(exponent);
        number.digits = number
            .digits
            .checked_mul(10_u64.pow((-decimals).max(0) as u32))?;
        number.decimals = decimals.max(0) as u32;
        Some(number)
    }

    fn of_digits(text: &str) -> Option<Self> {
        match text.split_once(['E', 'e']) {
            Some((mantissa, exponent)) => Self::with_exponent(mantissa, exponent),
            None => Self::of_plain_digits(text),
        }
    }

    fn of_plain_digits(text: &str) -> Option<Self> {
        let is_mark = |c: char| c == '.' || c == ',';
        let last_mark = text.rfind(is_mark);
        let point = match (text.find(is_mark), last_mark) {
            (Some(first), Some(last)) if first == last => Some(first),
            (Some(first), Some(last)) if text.as_bytes()[first] != text.as_bytes()[last] => {
                Some(last)
            }
            // As on a radio's display: 145.500.00.
            (Some(first), Some(last)) if last - first == 4 && text.len() - last < 4 => Some(first),
            _ => None,
        };
        let (whole, fraction) = point.map_or((text, ""), |at| (&text[..at], &text[at + 1..]));
        let is_gap = |c: char| is_mark(c) || matches!(c, ' ' | '\'' | '’');
        if whole.split(is_gap).skip(1).any(|group| group.len() != 3)
            || fraction
                .rsplit(is_gap)
                .skip(1)
                .any(|group| group.len() != 3)
        {
            return None;
        }
        let mut number = Self {
            decimal_mark: point.map(|at| text.as_bytes()[at]),
            may_be_grouped: fraction.len() == 3 && whole.len() <= 3 && whole >= "1",
            ..Self::default()
        };
        for digit in whole.chars().filter(|&c| !is_gap(c)) {
            let tens = number.digits.checked_mul(10)?;
            number.digits = tens.checked_add(digit.to_digit(10)?.into())?;
        }
        for digit in fraction.chars().filter(|&c| !is_gap(c)) {
            let digit = u64::from(digit.to_digit(10)?);
            if number.digits < 10_u64.pow(17) && number.decimals < 17 {
                (number.digits, number.decimals) =
                    (number.digits * 10 + digit, number.decimals + 1);
            }
        }
        Some(number)
    }

    /// The number times ten to this power, to the nearest whole.
    pub fn scaled(self, power: u32) -> Option<u64> {
        match self.decimals.checked_sub(power) {
            None => self.digits.checked_mul(10_u64.pow(power - self.decimals)),
            Some(extra) => {
                Some(self.digits.checked_add(10_u64.pow(extra) / 2)? / 10_u64.pow(extra))
            }
        }
    }

    /// As `scaled`, if nothing but a spreadsheet's floating-point noise is lost.
    pub fn exactly(self, power: u32) -> Option<u64> {
        let rounded = self.scaled(power)?;
        (self.decimals <= power || self.scaled(power + 3) == rounded.checked_mul(1000))
            .then_some(rounded)
    }

    pub fn figure(self) -> String {
        match self.decimals {
            0 => self.digits.to_string(),
            decimals => fixed_point(self.digits, decimals),
        }
    }

    pub fn is_whole(self) -> bool {
        self.exactly(0).is_some()
    }

    /// With all six decimals, as programs write megahertz and nobody writes anything else.
    pub fn is_in_full(self) -> bool {
        self.decimals == 6
    }

    /// The cell's own unit wins over `unit`.
    pub fn hertz(self, unit: Unit) -> Option<Hertz> {
        (self.scaled(self.power(unit))).filter(|&hertz| hertz <= HIGHEST)
    }

    pub fn power(self, unit: Unit) -> u32 {
        [6, 3, 0][self.unit.unwrap_or(unit) as usize]
    }

    /// The reading in which the mark separates thousands.
    pub fn grouped(self) -> Option<Self> {
        self.may_be_grouped.then_some(Self {
            decimals: 0,
            ..self
        })
    }

    /// Settles whether the mark is a decimal mark, given the one that the column uses.
    pub fn as_frequency(self, unit: Unit, decimal_mark: Option<u8>) -> Self {
        let fits = |number: &Self| number.hertz(unit).is_some_and(is_plausible);
        let is_foreign = decimal_mark.is_some() && decimal_mark != self.decimal_mark;
        let grouped = self.grouped().filter(fits);
        grouped
            .filter(|_| is_foreign || !fits(&self))
            .unwrap_or(self)
    }
}
