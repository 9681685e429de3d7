//! Frequencies and other decimals as whole numbers, never through floating point.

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

/// `value` divided by ten to the power of `decimals`, with all its decimals.
pub fn fixed_point(value: u64, decimals: u32) -> String {
    let (unit, width) = (10_u64.pow(decimals), decimals as usize);
    format!("{}.{:0width$}", value / unit, value % unit)
}

/// The reverse of [`fixed_point`], with a point or a comma. `None` if precision would be lost.
pub fn parse_fixed_point(text: &str, decimals: u32) -> Option<u64> {
    let text = text.trim();
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let fraction = fraction.trim_end_matches('0');
    let padding = decimals.checked_sub(u32::try_from(fraction.len()).ok()?)?;
    let mut digits = whole.chars().chain(fraction.chars());
    let value = digits.try_fold(0_u64, |value, digit| {
        value
            .checked_mul(10)?
            .checked_add(digit.to_digit(10)?.into())
    })?;
    value.checked_mul(10_u64.pow(padding))
}

/// Megahertz, unless the text ends in `kHz` or `Hz`.
pub fn parse(text: &str) -> Option<Hertz> {
    let text = text.trim().to_ascii_lowercase();
    let (number, decimals) = [("mhz", 6), ("khz", 3), ("hz", 0), ("k", 3), ("", 6)]
        .into_iter()
        .find_map(|(unit, decimals)| Some((text.strip_suffix(unit)?, decimals)))?;
    parse_fixed_point(number, decimals).filter(|&hertz| hertz <= HIGHEST)
}

/// The repeater shift that is the same, or nearly so, in every country.
pub fn usual_shift(frequency: Hertz) -> Option<Hertz> {
    match frequency {
        28_000_000..=29_700_000 => Some(100_000),
        144_000_000..=148_000_000 => Some(600_000),
        222_000_000..=225_000_000 => Some(1_600_000),
        440_000_000..=450_000_000 => Some(5_000_000),
        _ => None,
    }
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
