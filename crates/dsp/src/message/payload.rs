//! Bits, and the numbers and letters in them.

pub const PAYLOAD_BITS: usize = 77;

/// The first bit sent is the highest.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Payload(pub u128);

impl Payload {
    pub fn bit(self, index: usize) -> bool {
        self.0 >> (PAYLOAD_BITS - 1 - index) & 1 == 1
    }

    /// The first fields, given their widths.
    pub(super) fn fields<const N: usize>(self, widths: [usize; N]) -> [u128; N] {
        let mut left = PAYLOAD_BITS;
        widths.map(|width| {
            left -= width;
            self.0 >> left & ((1 << width) - 1)
        })
    }
}

pub const DIGITS: &str = "0123456789";
pub const LETTERS: &str = " ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const FIELDS: &str = "ABCDEFGHIJKLMNOPQR";
const SUBSQUARES: &str = "ABCDEFGHIJKLMNOPQRSTUVWX";
pub const LOCATOR: [&str; 6] = [FIELDS, FIELDS, DIGITS, DIGITS, SUBSQUARES, SUBSQUARES];

/// A number as text, with an alphabet for each place. `None` if it is too large.
pub fn spell(mut number: u128, alphabets: &[&str]) -> Option<String> {
    let mut text = String::new();
    for alphabet in alphabets.iter().rev() {
        let base = alphabet.len() as u128;
        text.insert(0, alphabet.as_bytes()[(number % base) as usize].into());
        number /= base;
    }
    (number == 0).then(|| text.trim().into())
}

/// The inverse of [`spell`], for text that fills every place.
pub fn number(text: &str, alphabets: &[&str]) -> Option<u128> {
    let mut places = text.chars().zip(alphabets);
    let number = places.try_fold(0, |number, (letter, alphabet)| {
        Some(number * alphabet.len() as u128 + alphabet.find(letter)? as u128)
    });
    number.filter(|_| text.len() == alphabets.len())
}
