//! What is usual on the bands, as evidence for reading a list that does not explain itself.

use super::number::Sign;
use crate::channel::{Hertz, Mode};

/// In kilohertz, as wide as in any country. The two long-wave bands are left out, because their
/// figures in kilohertz are common in megahertz too.
const AMATEUR: [(u32, u32); 22] = [
    (1_800, 2_000),
    (3_500, 4_000),
    (5_250, 5_450),
    (7_000, 7_300),
    (10_100, 10_150),
    (14_000, 14_350),
    (18_068, 18_168),
    (21_000, 21_450),
    (24_890, 24_990),
    (28_000, 29_700),
    (50_000, 54_000),
    (70_000, 70_500),
    (144_000, 148_000),
    (219_000, 225_000),
    (420_000, 450_000),
    (902_000, 928_000),
    (1_240_000, 1_300_000),
    (2_300_000, 2_450_000),
    (3_400_000, 3_475_000),
    (5_650_000, 5_850_000),
    (10_000_000, 10_500_000),
    (24_000_000, 24_250_000),
];

pub fn is_amateur(frequency: Hertz) -> bool {
    let holds =
        |&(low, high): &(u32, u32)| (low.into()..=high.into()).contains(&(frequency / 1000));
    AMATEUR.iter().any(holds)
}

/// Whether a list is likely to hold this frequency.
pub fn is_plausible(frequency: Hertz) -> bool {
    matches!(frequency, 135_700..=137_800 | 472_000..=1_700_000_000) || is_amateur(frequency)
}

/// Where the band plans put the input of a repeater that transmits here.
pub fn usual_sign(output: Hertz) -> Option<Sign> {
    match output / 1000 {
        147_000..147_400 | 440_000..445_000 => Some(Sign::Plus),
        29_610..29_700
        | 51_810..52_000
        | 53_000..54_000
        | 145_100..145_500
        | 145_575..145_800
        | 146_610..147_000
        | 223_850..225_000
        | 438_650..440_000
        | 445_000..450_000 => Some(Sign::Minus),
        _ => None,
    }
}

/// Whether these are a repeater's usual output and input, in that order.
pub fn is_usual_pair(output: Hertz, input: Hertz) -> bool {
    let sign = if input > output {
        Sign::Plus
    } else {
        Sign::Minus
    };
    input != output && usual_sign(output) == Some(sign)
}

pub fn usual_sideband(frequency: Hertz) -> Mode {
    match frequency / 1000 {
        5_250..5_450 | 10_000.. => Mode::Usb,
        _ => Mode::Lsb,
    }
}

pub fn usual_mode(frequency: Hertz) -> Mode {
    match frequency / 1000 {
        ..29_000 if is_amateur(frequency) => usual_sideband(frequency),
        ..29_000 | 108_000..137_000 => Mode::Am,
        76_000..108_000 => Mode::Wfm,
        _ => Mode::Fm,
    }
}
