//! Frequencies as whole numbers of hertz.

use crate::decimal::{fixed_point, parse_fixed_point};

pub type Hertz = u64;

/// No radio or list goes near this; keeping below it lets frequencies be added without care.
pub const HIGHEST: Hertz = 1_000_000_000_000;

/// `145.500000`, as CHIRP writes it.
pub fn megahertz(hertz: Hertz) -> String {
    fixed_point(hertz, 6)
}

/// `145.5`: megahertz without trailing zeros, for sentences.
pub fn short_megahertz(hertz: Hertz) -> String {
    let text = megahertz(hertz);
    text.trim_end_matches('0').trim_end_matches('.').into()
}

/// `145.500` and `145.6125`: megahertz down to the kilohertz, and further only where needed.
pub fn plain_megahertz(hertz: Hertz) -> String {
    let mut text = megahertz(hertz);
    text.truncate(text.trim_end_matches('0').len().max(text.len() - 3));
    text
}

/// Megahertz, unless the text ends in `kHz` or `Hz`.
pub fn parse(text: &str) -> Option<Hertz> {
    let text = text.trim().to_ascii_lowercase();
    let (number, decimals) = [("mhz", 6), ("khz", 3), ("hz", 0), ("k", 3), ("", 6)]
        .into_iter()
        .find_map(|(unit, decimals)| Some((text.strip_suffix(unit)?, decimals)))?;
    parse_fixed_point(number, decimals).filter(|&hertz| hertz <= HIGHEST)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_read_exactly() {
        assert_eq!(parse("162.2"), Some(162_200_000));
        assert_eq!(parse("145,625"), Some(145_625_000));
        assert_eq!(parse("10368.1"), Some(10_368_100_000));
        assert_eq!(parse(".6"), Some(600_000));
        assert_eq!(parse("600 kHz"), Some(600_000));
        assert_eq!(parse("7.00000000"), Some(7_000_000));
    }

    #[test]
    fn what_is_not_a_whole_number_of_hertz_is_refused() {
        for text in [
            "",
            ".",
            "1.2.3",
            "-1",
            "1.0000001",
            "1e6",
            "99999999999999999999",
        ] {
            assert_eq!(parse(text), None, "{text}");
        }
    }
}
