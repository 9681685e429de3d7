//! The CAT frames of Yaesu and Kenwood, and their fixed-width fields.

use std::ops::Range;

use super::Incoming;

pub(super) fn classify(frame: &[u8]) -> Incoming {
    let Some(body) = frame.strip_suffix(b";") else {
        return Incoming::Damaged;
    };
    match body {
        b"?" => Incoming::Refused,
        [b'A'..=b'Z', b'A'..=b'Z', ..] => Incoming::Body(body.to_vec()),
        // Among these are Kenwood's `E;` and `O;`.
        _ => Incoming::Damaged,
    }
}

/// The number in these columns, if they hold nothing but digits.
pub fn number(body: &[u8], columns: Range<usize>) -> Option<u64> {
    body.get(columns)?.iter().try_fold(0_u64, |value, &digit| {
        value
            .checked_mul(10)?
            .checked_add(char::from(digit).to_digit(10)?.into())
    })
}

/// The `0` or `1` in this column.
pub fn flag(body: &[u8], column: usize) -> Option<bool> {
    match body.get(column)? {
        b'0' => Some(false),
        b'1' => Some(true),
        _ => None,
    }
}
