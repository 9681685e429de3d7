//! Numbers as people and spreadsheets write them, read digit by digit.

use super::words::{look_up, without_footnote};
use crate::bands::{Sign, is_plausible};
use crate::channel::Hertz;
use crate::channel::frequency::HIGHEST;
use crate::decimal::fixed_point;
use crate::files::Unit;
use crate::text::narrow;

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

pub const UNITS: [(Unit, &str); 4] = [
    (Unit::Megahertz, "mhz мгц"),
    (Unit::Kilohertz, "khz k кгц"),
    (Unit::Hertz, "hz гц"),
    (Unit::Gigahertz, "ghz"),
];

/// Further decimals are far below a hertz, and would not fit.
const MAX_DECIMALS: u32 = 17;

impl Number {
    pub fn parse(cell: &str) -> Option<Self> {
        let (mut number, letters) = Self::with_letters(cell)?;
        // An emergency plan writes N or W after a frequency, for its bandwidth.
        let is_width = number.decimals >= 3 && matches!(letters.as_str(), "n" | "w");
        if !letters.is_empty() && !is_width {
            number.unit = Some(look_up(&letters, &UNITS)?);
        }
        Some(number)
    }

    /// Also gives the letters that stand around the number, joined and in small letters.
    pub fn with_letters(cell: &str) -> Option<(Self, String)> {
        if cell.is_empty() || cell.len() > 80 {
            return None;
        }
        let cell = without_footnote(cell);
        let narrowed: String;
        let cell = if cell.is_ascii() {
            cell
        } else {
            narrowed = cell.chars().map(narrow).collect();
            &narrowed
        };
        let bytes = cell.as_bytes();
        let (mut start, mut end) = (0, bytes.len());
        while !bytes.get(start)?.is_ascii_digit() {
            start += 1;
        }
        while !bytes[end - 1].is_ascii_digit() {
            end -= 1;
        }
        if matches!(bytes[..start], [b'.' | b','] | [b'+' | b'-', b'.' | b',']) {
            start -= 1;
        }
        let mut number = Self::of_digits(&bytes[start..end])?;
        let mut letters = String::new();
        if end - start == bytes.len() {
            return Some((number, letters));
        }
        for character in cell[..start].chars().chain(cell[end..].chars()) {
            match character {
                '+' | '-' if number.sign.is_some() => return None,
                '+' => number.sign = Some(Sign::Plus),
                '-' => number.sign = Some(Sign::Minus),
                // Footnote marks, and what spreadsheets put round a number to keep its zeros.
                ' ' | '*' | '†' | '‡' | '§' | '✓' | '✔' | '(' | ')' | '\'' | '"' | '=' | '.' =>
                    {}
                _ => letters.push(character.to_ascii_lowercase()),
            }
        }
        if let [b'(', .., b')'] = bytes {
            number.sign = number.sign.or(Some(Sign::Minus));
        }
        Some((number, letters))
    }

    fn of_digits(text: &[u8]) -> Option<Self> {
        let [
            mantissa @ ..,
            b'E' | b'e',
            sign @ (b'+' | b'-'),
            tens @ b'0'..=b'1',
            ones,
        ] = text
        else {
            return Self::of_plain_digits(text);
        };
        // A spreadsheet shows up to six digits before an exponent, and saves only those.
        let mut number = Self::of_plain_digits(mantissa).filter(|number| number.decimals >= 6)?;
        let exponent = u32::from((tens - b'0') * 10 + (ones - b'0'));
        if *sign == b'-' {
            number.decimals =
                Some(number.decimals + exponent).filter(|&all| all <= MAX_DECIMALS)?;
        } else {
            number.digits = number.scaled(exponent.max(number.decimals))?;
            number.decimals = number.decimals.saturating_sub(exponent);
        }
        Some(number)
    }

    /// Marks other than the decimal one, and spaces, must part the digits in threes.
    fn of_plain_digits(text: &[u8]) -> Option<Self> {
        let point = decimal_point(text);
        let mut number = Self::default();
        // The digits since the last mark, and whether that mark was a thousands separator.
        let (mut run, mut is_group) = (0, false);
        for (at, &byte) in text.iter().enumerate() {
            let is_fraction = number.decimal_mark.is_some();
            match byte {
                b'0'..=b'9'
                    if is_fraction
                        && (number.digits >= 100_000_000_000_000_000
                            || number.decimals == MAX_DECIMALS) =>
                {
                    run += 1
                }
                // A bound, since `checked_mul` is a library call in WebAssembly.
                b'0'..=b'9' if number.digits < u64::MAX / 10 => {
                    number.digits = number.digits * 10 + u64::from(byte - b'0');
                    number.decimals += u32::from(is_fraction);
                    run += 1;
                }
                b'.' | b',' | b' ' | b'\'' if run == 3 || !is_group && !is_fraction => {
                    if Some(at) == point {
                        number.decimal_mark = Some(byte);
                        number.may_be_grouped =
                            at <= 3 && number.digits > 0 && text.len() - at == 4;
                    }
                    (run, is_group) = (0, number.decimal_mark.is_none());
                }
                _ => return None,
            }
        }
        (run == 3 || !is_group).then_some(number)
    }

    /// The number times ten to this power, to the nearest whole.
    pub fn scaled(self, power: u32) -> Option<u64> {
        let ten_to = 10_u64.pow(power.abs_diff(self.decimals));
        if power >= self.decimals {
            // A bound, since `checked_mul` is a library call in WebAssembly.
            return (self.digits <= u64::MAX / ten_to).then(|| self.digits * ten_to);
        }
        Some(self.digits.checked_add(ten_to / 2)? / ten_to)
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
        [6, 3, 0, 9][self.unit.unwrap_or(unit) as usize]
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

fn decimal_point(text: &[u8]) -> Option<usize> {
    let is_mark = |byte: &u8| matches!(byte, b'.' | b',');
    let (first, last) = (
        text.iter().position(is_mark)?,
        text.iter().rposition(is_mark)?,
    );
    if first == last || text[first] != text[last] {
        return Some(last);
    }
    // As on a radio's display: 145.500.00.
    (last - first == 4 && text.len() - last < 4).then_some(first)
}
