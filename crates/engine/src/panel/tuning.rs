//! Steps and typed frequencies.

use crate::channel::frequency::{self, Hertz};
use crate::decimal::parse_fixed_point;

pub const STEPS: [Hertz; 16] = [
    1, 10, 50, 100, 500, 1_000, 5_000, 6_250, 9_000, 10_000, 12_500, 20_000, 25_000, 100_000,
    1_000_000, 10_000_000,
];

/// Turning a digit leaves the lower ones alone. Any other step is a channel raster, which the
/// first step lands on.
pub fn stepped(hertz: Hertz, step: Hertz, count: i64) -> Hertz {
    let step = step.max(1);
    let is_digit = step == 10_u64.pow(step.ilog10());
    let from = match count {
        _ if is_digit || count == 0 => hertz,
        1.. => hertz / step * step,
        _ => hertz.div_ceil(step) * step,
    };
    from.saturating_add_signed(count.saturating_mul(step as i64))
}

/// What a typed frequency may mean, the likeliest first: `14.074`, `14074`, `7,1`, `14.074.000`
/// and `475k` all have one that a radio covers.
pub fn meanings(typed: &str) -> Vec<Hertz> {
    let mut typed: String = typed
        .chars()
        .map(crate::text::narrow)
        .filter(|c| !c.is_whitespace())
        .collect();
    if let [megahertz, kilohertz, hertz] = typed.split(['.', ',']).collect::<Vec<_>>()[..]
        && kilohertz.len() == 3
    {
        typed = format!("{megahertz}.{kilohertz}{hertz}");
    }
    let first = frequency::parse(&typed);
    // 144 on an HF radio is a mistake, and not a wish for 144 kHz.
    if first.is_some_and(|hertz| hertz < 500_000_000) {
        return first.into_iter().collect();
    }
    let others = [3, 0].map(|decimals| parse_fixed_point(&typed, decimals));
    others
        .into_iter()
        .chain([first])
        .flatten()
        .filter(|&hertz| hertz <= frequency::HIGHEST)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_frequency_may_be_typed_in_any_usual_way() {
        let covered = |typed| {
            meanings(typed)
                .into_iter()
                .find(|&hertz| hertz < 470_000_000)
        };
        for typed in [
            "14.074",
            "14074",
            "14,074",
            "14074000",
            "14.074.000",
            "14074 kHz",
            "１４．０７４",
        ] {
            assert_eq!(covered(typed), Some(14_074_000), "{typed}");
        }
        assert_eq!(covered("7,1"), Some(7_100_000));
        assert_eq!(covered("7074.5"), Some(7_074_500));
        assert_eq!(covered("594"), Some(594_000));
        assert_eq!(meanings("144"), [144_000_000]);
        for typed in ["", "abc", "-7", "1.2.3", "99999999999999999999"] {
            assert!(meanings(typed).is_empty(), "{typed}");
        }
    }

    #[test]
    fn a_raster_is_landed_on_and_a_digit_is_only_turned() {
        assert_eq!(stepped(145_503_000, 12_500, 1), 145_512_500);
        assert_eq!(stepped(145_503_000, 12_500, -1), 145_500_000);
        assert_eq!(stepped(145_500_000, 12_500, -2), 145_475_000);
        assert_eq!(stepped(14_074_321, 1_000, -1), 14_073_321);
        assert_eq!(stepped(7_000_000, 10_000_000, -1), 0);
    }
}
