//! The CRC and the parity checks.

use std::sync::LazyLock;

use super::word::{BITS, Word, reduce};
use crate::message::{PAYLOAD_BITS, Payload};

const CRC_BITS: usize = 14;
const CRC_POLYNOMIAL: u128 = 0x6757;
const PROTECTED: usize = PAYLOAD_BITS + CRC_BITS;

/// The bits of each parity check.
pub static CHECKS: LazyLock<Vec<Vec<usize>>> = LazyLock::new(|| {
    let numbers = include_str!("checks.txt")
        .lines()
        .skip(1)
        .flat_map(str::split_whitespace);
    let mut checks = vec![Vec::new(); BITS - PROTECTED];
    for (index, check) in numbers.flat_map(str::parse::<usize>).enumerate() {
        checks[check - 1].push(index / 3);
    }
    checks
});

/// The codeword of each single bit of a payload. The CRC is linear too, so they span all others.
pub static GENERATOR: LazyLock<[Word; PAYLOAD_BITS]> = LazyLock::new(|| {
    let row = |bits: &Vec<usize>| Word::from_fn(|bit| bits.contains(&bit));
    let mut parity: Vec<_> = CHECKS.iter().map(row).collect();
    reduce(&mut parity, PROTECTED..BITS);
    std::array::from_fn(|index| {
        let payload = 1 << (PAYLOAD_BITS - 1 - index);
        let protected = payload << CRC_BITS | crc(payload);
        let head =
            Word::from_fn(|bit| bit < PROTECTED && protected >> (PROTECTED - 1 - bit) & 1 == 1);
        head ^ Word::from_fn(|bit| bit >= PROTECTED && parity[bit - PROTECTED].dot(head))
    })
});

/// Of the payload and five zeros.
fn crc(payload: u128) -> u128 {
    (0..PAYLOAD_BITS + 5)
        .rev()
        .fold(payload << (5 + CRC_BITS), |rest, shift| {
            rest ^ ((rest >> (shift + CRC_BITS) & 1) * (CRC_POLYNOMIAL << shift))
        })
}

pub fn encode(payload: Payload) -> Word {
    let ones = (0..PAYLOAD_BITS).filter(|&bit| payload.bit(bit));
    ones.fold(Word::default(), |word, bit| word ^ GENERATOR[bit])
}

pub fn payload_of(word: Word) -> Payload {
    Payload((0..PAYLOAD_BITS).fold(0, |bits, bit| bits << 1 | u128::from(word.get(bit))))
}
