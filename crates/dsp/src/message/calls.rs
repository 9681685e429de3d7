//! Call signs: spelt out, or hashed.

use std::collections::VecDeque;

use super::payload::{DIGITS, LETTERS, number, spell};

pub const CQ: u128 = 2;
const CQ_NUMBERS: u128 = 3;
const CQ_WORDS: u128 = 1003;
const HASHES: u128 = 2_063_592;
pub const STANDARD_CALLS: u128 = HASHES + (1 << 22);
pub const STANDARD: [&str; 6] = [
    " 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    DIGITS,
    LETTERS,
    LETTERS,
    LETTERS,
];
pub const LONG: [&str; 11] = [" 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ/"; 11];
const CALLS_KEPT: usize = 1000;

/// The calls heard lately, which give hashes their meaning.
#[derive(Default)]
pub struct CallBook(VecDeque<(u64, String)>);

impl CallBook {
    pub fn add(&mut self, call: &str) {
        let Some(number) = number(&format!("{call:11}"), &LONG).filter(|&number| number != 0)
        else {
            return;
        };
        self.0.retain(|(_, known)| known != call);
        self.0
            .push_front(((number as u64).wrapping_mul(47_055_833_459), call.into()));
        self.0.truncate(CALLS_KEPT);
    }

    /// `<K1ABC>`, or `<...>` for a call not yet heard.
    pub(super) fn look_up(&self, hash: u128, width: u32) -> String {
        let found = self
            .0
            .iter()
            .find(|(full, _)| u128::from(full >> (64 - width)) == hash);
        format!("<{}>", found.map_or("...", |(_, call)| call))
    }

    /// A 28-bit field that must hold a call.
    pub(super) fn call(&self, field: u128) -> Option<String> {
        match field {
            ..HASHES => None,
            HASHES..STANDARD_CALLS => Some(self.look_up(field - HASHES, 22)),
            _ => spell(field - STANDARD_CALLS, &STANDARD).filter(|call| is_call(call)),
        }
    }

    /// A 28-bit field that may also call everyone.
    pub(super) fn addressee(&self, field: u128) -> Option<String> {
        match field {
            ..CQ_NUMBERS => Some(["DE", "QRZ", "CQ"][field as usize].into()),
            CQ_NUMBERS..CQ_WORDS => Some(format!("CQ {:03}", field - CQ_NUMBERS)),
            CQ_WORDS..HASHES => spell(field - CQ_WORDS, &[LETTERS; 4])
                .filter(|word| !word.is_empty() && !word.contains(' '))
                .map(|word| format!("CQ {word}")),
            _ => self.call(field),
        }
    }
}

pub fn is_call(text: &str) -> bool {
    text.len() >= 3
        && !text.contains(' ')
        && text.contains(|letter: char| letter.is_ascii_uppercase())
}
