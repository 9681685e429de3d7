//! The memory record (`1A 00`), whose halves also serve as its VFOs.

use std::ops::Range;

use super::profile::{BANK_SIZE, Profile};
use crate::menu::to_hex;
use crate::refusal::{BAD_DATA, OUT_OF_RANGE, Refusal};

// Places within a half, which is bytes 5 to 51 of the manual's record.
pub const FREQUENCY: Range<usize> = 0..5;
pub const MODE: usize = 5;
pub const FILTER: usize = 6;
pub const DATA_MODE: usize = 7;
pub const DUPLEX_AND_TONE: usize = 8;
pub const DIGITAL_SQUELCH: usize = 9;
pub const REPEATER_TONE: Range<usize> = 10..13;
pub const SQUELCH_TONE: Range<usize> = 13..16;
pub const DTCS: Range<usize> = 16..19;
pub const DIGITAL_CODE: Range<usize> = 19..20;
pub const OFFSET: Range<usize> = 20..23;
pub const CALLS: Range<usize> = 23..47;

pub const LSB: u8 = 0;
pub const USB: u8 = 1;
pub const AM: u8 = 2;
pub const CW: u8 = 3;
pub const RTTY: u8 = 4;
pub const FM: u8 = 5;
pub const WFM: u8 = 6;
pub const CW_R: u8 = 7;
pub const RTTY_R: u8 = 8;
pub const DV: u8 = 0x17;
pub const MODES: [u8; 10] = [LSB, USB, AM, CW, RTTY, FM, WFM, CW_R, RTTY_R, DV];
pub const DATA_MODES: [u8; 4] = [LSB, USB, AM, FM];

pub const SPLIT: u8 = 0x10;
pub const SELECT: u8 = 0x01;

/// In tenths of a hertz.
pub const TONES: [u16; 50] = [
    670, 693, 719, 744, 770, 797, 825, 854, 885, 915, 948, 974, 1000, 1035, 1072, 1109, 1148, 1188,
    1230, 1273, 1318, 1365, 1413, 1462, 1514, 1567, 1598, 1622, 1655, 1679, 1713, 1738, 1773, 1799,
    1835, 1862, 1899, 1928, 1966, 1995, 2035, 2065, 2107, 2181, 2257, 2291, 2336, 2418, 2503, 2541,
];
pub const DTCS_CODES: [u16; 104] = [
    23, 25, 26, 31, 32, 36, 43, 47, 51, 53, 54, 65, 71, 72, 73, 74, 114, 115, 116, 122, 125, 131,
    132, 134, 143, 145, 152, 155, 156, 162, 165, 172, 174, 205, 212, 223, 225, 226, 243, 244, 245,
    246, 251, 252, 255, 261, 263, 265, 266, 271, 274, 306, 311, 315, 325, 331, 332, 343, 346, 351,
    356, 364, 365, 371, 411, 412, 413, 423, 431, 432, 445, 446, 452, 454, 455, 462, 464, 465, 466,
    503, 506, 516, 523, 526, 532, 546, 565, 606, 612, 624, 627, 631, 632, 654, 662, 664, 703, 712,
    723, 731, 732, 734, 743, 754,
];

/// BCD, high byte first.
pub fn bcd(value: u32, width: usize) -> Vec<u8> {
    let mut bytes = low_first_bcd(value, width);
    bytes.reverse();
    bytes
}

pub fn low_first_bcd(mut value: u32, width: usize) -> Vec<u8> {
    let next = |_| {
        let pair = (value % 100) as u8;
        value /= 100;
        pair / 10 * 16 + pair % 10
    };
    (0..width).map(next).collect()
}

pub fn from_bcd(bytes: &[u8]) -> Option<u32> {
    bytes.iter().try_fold(0_u32, |value, byte| {
        let pair = (byte >> 4 < 10 && byte & 15 < 10).then(|| (byte >> 4) * 10 + (byte & 15))?;
        value.checked_mul(100)?.checked_add(pair.into())
    })
}

pub fn from_low_first_bcd(bytes: &[u8]) -> Option<u32> {
    from_bcd(&bytes.iter().rev().copied().collect::<Vec<_>>())
}

/// The slot of a bank (from 1) and a channel number. Guess: all banks share the special ones.
pub fn slot(profile: &Profile, bank: u8, channel: &[u8]) -> Result<usize, Refusal> {
    let (bank, number) = (usize::from(bank), from_bcd(channel).unwrap_or(0) as usize);
    let is_there = (1..=profile.memories.banks).contains(&bank)
        && (1..=BANK_SIZE + profile.memories.special.len()).contains(&number);
    Refusal::Wrong("no such channel").unless(is_there)?;
    Ok(match number.checked_sub(BANK_SIZE + 1) {
        Some(special) => profile.first_special() + special,
        None => (bank - 1) * BANK_SIZE + number - 1,
    })
}

#[derive(Clone, Copy, PartialEq)]
pub struct Half(pub [u8; 47]);

impl Default for Half {
    fn default() -> Self {
        Self(*b"\0\0\0\0\0\0\x01\0\0\0\0\x08\x85\0\x08\x85\0\0\x23\0\0\x60\0CQCQCQ                  ")
    }
}

impl Half {
    pub fn new(hertz: u32, mode: u8) -> Self {
        let mut half = Self::default();
        half.tune(hertz);
        half.0[MODE] = mode;
        half
    }

    pub fn put(&mut self, field: Range<usize>, bytes: &[u8]) {
        self.0[field].copy_from_slice(bytes);
    }

    pub fn tune(&mut self, hertz: u32) {
        self.put(FREQUENCY, &low_first_bcd(hertz, 5));
    }

    pub fn hertz(&self) -> u32 {
        from_low_first_bcd(&self.0[FREQUENCY]).unwrap_or(0)
    }

    /// A copy with one field replaced, if the radio can hold the result.
    pub fn with(
        mut self,
        profile: &Profile,
        field: Range<usize>,
        bytes: &[u8],
    ) -> Result<Self, Refusal> {
        BAD_DATA.unless(bytes.len() == field.len())?;
        self.put(field, bytes);
        self.check(profile)
    }

    /// Guess: unused fields are checked like the others.
    fn check(self, profile: &Profile) -> Result<Self, Refusal> {
        let bytes = &self.0;
        let listed = |list: &[u16], bytes| {
            from_bcd(bytes).is_some_and(|value| list.iter().any(|&one| u32::from(one) == value))
        };
        let filters = if bytes[MODE] == WFM { 1..=1 } else { 1..=3 };
        OUT_OF_RANGE.unless(profile.covers(self.hertz()))?;
        for (holds, reason) in [
            (MODES.contains(&bytes[MODE]), "no such mode"),
            (filters.contains(&bytes[FILTER]), "no such filter"),
            (bytes[DATA_MODE] <= 1, "no such data mode"),
            (bytes[DUPLEX_AND_TONE] >> 4 <= 2, "no such duplex"),
            (bytes[DUPLEX_AND_TONE] & 15 <= 3, "no such tone mode"),
            (
                [0, 0x10, 0x20].contains(&bytes[DIGITAL_SQUELCH]),
                "no such digital squelch",
            ),
            (
                listed(&TONES, &bytes[REPEATER_TONE]),
                "no such repeater tone",
            ),
            (listed(&TONES, &bytes[SQUELCH_TONE]), "no such squelch tone"),
            (bytes[DTCS.start] & !0x11 == 0, "no such DTCS polarity"),
            (listed(&DTCS_CODES, &bytes[DTCS][1..]), "no such DTCS code"),
            (
                from_bcd(&bytes[DIGITAL_CODE]).is_some(),
                "no such digital code",
            ),
            (
                from_low_first_bcd(&bytes[OFFSET]).is_some_and(|o| o < 100_000),
                "no such offset",
            ),
            (
                bytes[CALLS]
                    .iter()
                    .all(|b| matches!(b, b' ' | b'/'..=b'9' | b'A'..=b'Z')),
                "bad call",
            ),
        ] {
            Refusal::Wrong(reason).unless(holds)?;
        }
        Ok(self)
    }

    pub fn describe(&self) -> String {
        format!("{} Hz {}", self.hertz(), to_hex(&self.0[MODE..]))
    }
}

#[derive(Clone, Copy)]
pub struct Record {
    /// [`SPLIT`] and [`SELECT`].
    pub flags: u8,
    /// For receiving and for transmitting.
    pub halves: [Half; 2],
    pub name: [u8; 16],
}

impl Record {
    pub fn simplex(half: Half, name: &[u8]) -> Self {
        let mut padded = [b' '; 16];
        padded[..name.len()].copy_from_slice(name);
        Self {
            flags: 0,
            halves: [half; 2],
            name: padded,
        }
    }

    /// Reads bytes 4 to 114, and checks them for this slot.
    pub fn parse(profile: &Profile, bytes: &[u8], slot: usize) -> Result<Self, Refusal> {
        BAD_DATA.unless(bytes.len() == 111)?;
        let half = |start: usize| Half::default().with(profile, 0..47, &bytes[start..start + 47]);
        let mut record = Self::simplex(half(1)?, &bytes[95..]);
        (record.flags, record.halves[1]) = (bytes[0], half(48)?);
        Refusal::Wrong("a name with a bad or cut character").unless(is_name(&record.name))?;
        Refusal::Wrong("not allowed in this slot").unless(record.suits(profile, slot))?;
        Ok(record)
    }

    pub fn suits(&self, profile: &Profile, slot: usize) -> bool {
        match profile.special(slot).map(|special| &special.call_band) {
            None => self.flags & !(SPLIT | SELECT) == 0,
            Some(None) => self.flags == 0,
            Some(Some(band)) => self.flags & !SPLIT == 0 && band.contains(&self.halves[0].hertz()),
        }
    }

    pub fn bytes(&self) -> Vec<u8> {
        [
            &[self.flags][..],
            &self.halves[0].0,
            &self.halves[1].0,
            &self.name,
        ]
        .concat()
    }

    /// The frequency, the name with `?` for what is not ASCII, and every byte.
    pub fn describe(&self) -> String {
        let shown = |&byte: &u8| {
            if byte.is_ascii() {
                char::from(byte)
            } else {
                '?'
            }
        };
        let name: String = self.name.trim_ascii_end().iter().map(shown).collect();
        format!(
            "{} Hz \"{name}\" {}",
            self.halves[0].hertz(),
            to_hex(&self.bytes())
        )
    }
}

/// ASCII, half-width katakana, and Shift-JIS pairs in which `FF` stands for `FC`.
fn is_name(name: &[u8]) -> bool {
    match name {
        [] => true,
        [0x20..=0x7E | 0xA1..=0xDF, rest @ ..]
        | [
            0x81..=0x9F | 0xE0..=0xEA,
            0x40..=0x7E | 0x80..=0xFB | 0xFF,
            rest @ ..,
        ] => is_name(rest),
        _ => false,
    }
}
