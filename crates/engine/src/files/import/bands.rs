//! What is usual on the bands, as evidence for reading a list that does not explain itself.

use super::number::Sign;
pub use crate::channel::sense::is_amateur;
use crate::channel::{Hertz, Mode};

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

/// The frequency of the 8.33 kHz air channel that has this name: 118.010 is 118.008333 MHz.
pub fn air_channel(name: Hertz) -> Option<Hertz> {
    let within = match name % 25_000 {
        5_000 => 0,
        10_000 => 8_333,
        15_000 => 16_667,
        _ => return None,
    };
    (118_000_000..137_000_000)
        .contains(&name)
        .then_some(name - name % 25_000 + within)
}
