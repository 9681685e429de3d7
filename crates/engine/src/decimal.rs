//! Decimals as whole numbers, never through floating point.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::text::{Language, Words};

/// `value` divided by ten to the power of `decimals`, with all its decimals.
pub fn fixed_point(value: u64, decimals: u32) -> String {
    let (unit, width) = (10_u64.pow(decimals), decimals as usize);
    format!("{}.{:0width$}", value / unit, value % unit)
}

/// The reverse of [`fixed_point`], with a point or a comma. `None` if precision would be lost.
pub fn parse_fixed_point(text: &str, decimals: u32) -> Option<u64> {
    let text = text.trim();
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let fraction = fraction.trim_end_matches('0');
    let padding = decimals.checked_sub(u32::try_from(fraction.len()).ok()?)?;
    let mut digits = whole.chars().chain(fraction.chars());
    let value = digits.try_fold(0_u64, |value, digit| {
        value
            .checked_mul(10)?
            .checked_add(digit.to_digit(10)?.into())
    })?;
    value.checked_mul(10_u64.pow(padding))
}

/// A number with up to three decimals. It remembers how many to show, but `3` equals `3.0`.
#[derive(Debug, Clone, Copy, Default)]
pub struct Decimal {
    thousandths: i64,
    places: u8,
}

impl Decimal {
    /// Keeps every number, and every product of two, far from overflow.
    const MOST_WHOLE_DIGITS: usize = 12;

    pub const fn from_whole(number: i64) -> Self {
        Self::from_thousandths(number.saturating_mul(1000))
    }

    pub const fn from_thousandths(thousandths: i64) -> Self {
        Self {
            thousandths,
            places: 0,
        }
    }

    pub const fn thousandths(self) -> i64 {
        self.thousandths
    }

    /// Rounded to the nearest whole number.
    pub fn whole(self) -> i64 {
        divide_rounded(self.thousandths.into(), 1000)
    }

    /// Reads `12`, `-0.5` or `+05.0`. Decimals past the third must be zeros.
    pub fn parse(text: &str) -> Option<Self> {
        Self::parse_scaled(text, 0)
    }

    /// Reads a number and multiplies it by ten to the power of `shift`.
    pub(crate) fn parse_scaled(text: &str, shift: usize) -> Option<Self> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        if whole.len() + shift > Self::MOST_WHOLE_DIGITS || digits.contains([',', ' ']) {
            return None;
        }
        let size = i64::try_from(parse_fixed_point(digits, 3 + shift as u32)?).ok()?;
        Some(Self {
            thousandths: if text.starts_with('-') { -size } else { size },
            places: fraction.len().saturating_sub(shift).min(3) as u8,
        })
    }

    /// Whether this is a one in the last place shown, such as `1` or `0.1`.
    pub(crate) fn is_least(self) -> bool {
        self.thousandths * 10_i64.pow(self.places.into()) == 1000
    }

    pub(crate) const fn places(self) -> u8 {
        self.places
    }

    pub(crate) const fn with_places(self, places: u8) -> Self {
        Self { places, ..self }
    }
}

/// Halves round away from zero. Division by zero gives zero.
pub(crate) fn divide_rounded(dividend: i128, divisor: i128) -> i64 {
    let size = (dividend.abs() * 2 + divisor.abs())
        .checked_div(divisor.abs() * 2)
        .unwrap_or(0);
    (size * dividend.signum() * divisor.signum()) as i64
}

impl Words for Decimal {
    fn words(&self, _: Language) -> Cow<'_, str> {
        let size = self.thousandths.unsigned_abs();
        let sign = if self.thousandths < 0 { "-" } else { "" };
        let mut text = format!("{sign}{}", fixed_point(size, 3));
        for _ in self.places..3 {
            if text.ends_with('0') {
                text.pop();
            }
        }
        if text.ends_with('.') {
            text.pop();
        }
        text.into()
    }
}

crate::display_in_english!(Decimal);

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.thousandths == other.thousandths
    }
}

impl Eq for Decimal {}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        self.thousandths.cmp(&other.thousandths)
    }
}
