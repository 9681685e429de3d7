//! A few imaginary signals on the bands, so that the simulated meters move.

use std::time::Duration;

/// The strength of S9. Strengths are decibels over S0, at 6 dB an S-unit.
pub const S9: u32 = 54;
/// The strength of S9+60 dB, where meters end.
pub const FULL_SCALE: u32 = S9 + 60;

/// Kilohertz, peak strength, and seconds on the air out of every 16.
const SIGNALS: [(u32, u8, u8); 24] = [
    (1_840, 44, 13),
    (3_573, 58, 13),
    (3_750, 62, 11),
    (5_000, 52, 16),
    (7_030, 46, 12),
    (7_074, 68, 13),
    (7_100, 60, 11),
    (7_150, 72, 12),
    (10_000, 64, 16),
    (10_136, 48, 13),
    (14_000, 40, 14),
    (14_060, 38, 10),
    (14_074, 70, 14),
    (14_195, 64, 13),
    (14_250, 56, 12),
    (21_074, 50, 13),
    (28_074, 42, 13),
    (29_600, 54, 9),
    (50_313, 36, 13),
    (145_000, 74, 10),
    (145_500, 66, 11),
    (145_670, 60, 8),
    (433_000, 80, 10),
    (433_300, 64, 8),
];

/// What a receiver tuned to `hertz` hears, from 0 to [`FULL_SCALE`].
pub fn strength(hertz: u64, now: Duration) -> u32 {
    let millis = now.as_millis() as u64;
    let (noise, hertz_per_db) = if hertz < 29_000_000 {
        (9, 60)
    } else {
        (0, 200)
    };
    let heard = SIGNALS.iter().map(|&(kilohertz, peak, seconds_on)| {
        let own_time = millis + u64::from(kilohertz % 7) * 500;
        if own_time / 1000 % 16 >= seconds_on.into() {
            return 0;
        }
        let off_tune = hertz.abs_diff(u64::from(kilohertz) * 1000) / hertz_per_db;
        let fading = triangle(own_time, 5300, 10) + triangle(own_time, 700, 4);
        u64::from(peak).saturating_sub(off_tune + fading)
    });
    heard.fold(noise + triangle(millis, 1100, 4), u64::max) as u32
}

/// How hard an imaginary voice drives the transmitter, in percent from 55 to 100.
pub fn speech(now: Duration) -> u32 {
    let millis = now.as_millis() as u64;
    (100 - triangle(millis, 1700, 25) - triangle(millis, 430, 20)) as u32
}

/// Rises from 0 to `height` and falls back once in each period.
fn triangle(millis: u64, period: u64, height: u64) -> u64 {
    let phase = millis % period;
    phase.min(period - phase) * 2 * height / period
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_signal_stands_out_of_the_noise_and_fades() {
        let at = |hertz, millis| strength(hertz, Duration::from_millis(millis));
        assert!(at(14_074_000, 0) > S9);
        assert!(at(14_120_000, 0) < 15);
        assert_ne!(at(14_074_000, 0), at(14_074_000, 1000));
    }
}
