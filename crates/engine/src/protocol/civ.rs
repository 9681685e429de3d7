//! Icom's CI-V frames, and their BCD fields.

use super::Incoming;

pub const PREAMBLE: u8 = 0xFE;
pub const END: u8 = 0xFD;
/// Sent by whoever sees a collision, perhaps in place of the end mark.
pub const JAM: u8 = 0xFC;
pub const OUR_ADDRESS: u8 = 0xE0;
const EVERYONE: u8 = 0x00;

pub(super) fn wrap(address: u8, body: &[u8]) -> Vec<u8> {
    [&[PREAMBLE, PREAMBLE, address, OUR_ADDRESS], body, &[END]].concat()
}

pub(super) fn classify(address: u8, frame: &[u8]) -> Incoming {
    let preamble = frame.iter().take_while(|&&byte| byte == PREAMBLE).count();
    let [to, from, body @ .., END] = &frame[preamble..] else {
        return Incoming::Damaged;
    };
    match (*to, body) {
        _ if preamble < 2 || body.is_empty() => Incoming::Damaged,
        _ if *from == OUR_ADDRESS => Incoming::Echo(body.to_vec()),
        _ if *from != address => Incoming::Foreign,
        (OUR_ADDRESS, [0xFB]) => Incoming::Done,
        (OUR_ADDRESS, [0xFA]) => Incoming::Refused,
        (OUR_ADDRESS, _) => Incoming::Body(body.to_vec()),
        (EVERYONE, _) => Incoming::Broadcast(body.to_vec()),
        _ => Incoming::Foreign,
    }
}

/// Pairs of hexadecimal digits, with or without spaces.
pub fn from_hex(text: &str) -> Option<Vec<u8>> {
    let digits = text
        .chars()
        .filter(|digit| !digit.is_whitespace())
        .map(|digit| digit.to_digit(16));
    let digits: Vec<u32> = digits.collect::<Option<_>>()?;
    let (pairs, odd) = digits.as_chunks();
    odd.is_empty().then(|| {
        pairs
            .iter()
            .map(|[high, low]| (high << 4 | low) as u8)
            .collect()
    })
}

/// A number from BCD bytes, high byte first.
pub fn from_bcd<'a>(bytes: impl IntoIterator<Item = &'a u8>) -> Option<u64> {
    bytes.into_iter().try_fold(0_u64, |value, byte| {
        let (high, low) = (byte >> 4, byte & 15);
        let pair = (high < 10 && low < 10).then(|| u64::from(high * 10 + low))?;
        value.checked_mul(100)?.checked_add(pair)
    })
}

/// The lowest `length` BCD bytes of a number, high byte first.
pub fn to_bcd(value: u64, length: u32) -> impl DoubleEndedIterator<Item = u8> {
    (0..length).rev().map(move |place| {
        let pair = (value / 100_u64.pow(place) % 100) as u8;
        ((pair / 10) << 4) | (pair % 10)
    })
}
