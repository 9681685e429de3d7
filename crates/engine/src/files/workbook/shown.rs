//! A cell's value as the text that a spreadsheet shows for it.

use calamine::{Data, ExcelDateTime};

/// `format` is an Excel number format, or blank where it is not known.
pub(super) fn shown(value: Data, format: &str) -> String {
    match value {
        Data::String(text) => text,
        Data::Int(whole) => number(whole as f64, format),
        Data::Float(value) => number(value, format),
        Data::Bool(is_true) => if is_true { "TRUE" } else { "FALSE" }.into(),
        Data::DateTime(moment) => date(moment),
        // Alone, `#N/A` would start a comment line, or pass for "none".
        Data::Error(error) => format!("=error {error}"),
        other => other.to_string(),
    }
}

/// Never the day's serial number, which could pass for a frequency.
fn date(moment: ExcelDateTime) -> String {
    const LAST_DAY: f64 = 2_958_465.0;
    if !(0.0..LAST_DAY).contains(&moment.as_f64()) {
        return "=error in date".into();
    }
    let (year, month, day, hour, minute, ..) = moment.to_ymd_hms_milli();
    match (moment.as_f64() < 1.0, (hour, minute)) {
        (true, _) => format!("{hour:02}:{minute:02}"),
        (_, (0, 0)) => format!("{year}-{month:02}-{day:02}"),
        _ => format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}"),
    }
}

/// A format adds zeros, signs and units. It takes away only noise: 145.6125 in a column of three
/// decimals is still 145.6125, since 145.613 is off the channel.
fn number(value: f64, format: &str) -> String {
    if !(0.0..1e15).contains(&value.abs()) {
        return format!("{value:e}");
    }
    let (size, pattern) = (value.abs(), Pattern::of(format));
    let rounded = pattern.as_ref().and_then(|pattern| {
        let digits = format!("{size:.*}", pattern.decimals + pattern.optional_decimals);
        let error = (digits.parse::<f64>().ok()? - size).abs();
        (error <= (size * 1e-7).min(5e-5)).then_some(digits)
    });
    let digits = rounded.unwrap_or_else(|| without_noise(size));
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let Pattern {
        before,
        zeros,
        decimals,
        after,
        ..
    } = pattern.unwrap_or_default();
    let fraction = format!("{:0<decimals$}", fraction.trim_end_matches('0'));
    let point = if fraction.is_empty() { "" } else { "." };
    let before = if value < 0.0 { "-" } else { &before };
    format!("{before}{whole:0>zeros$}{point}{fraction}{after}")
}

/// Sums leave noise after about 12 digits, and a database's single precision after 7.
fn without_noise(size: f64) -> String {
    let whole_digits = format!("{:.0}", size.trunc()).len();
    let decimals = 12_usize.saturating_sub(whole_digits).min(9);
    let digits = format!("{size:.decimals$}");
    let single = size as f32;
    let is_finer_than_hertz = (digits.split_once('.'))
        .is_some_and(|(_, fraction)| fraction.trim_end_matches('0').len() > 6);
    match is_finer_than_hertz && (f64::from(single) - size).abs() < size * 1e-14 {
        true => single.to_string(),
        false => digits,
    }
}

/// The plain kind of number format, such as `0.000 "MHz"`, `+0.0;-0.0` or `"D"000`.
#[derive(Default)]
struct Pattern {
    before: String,
    zeros: usize,
    decimals: usize,
    optional_decimals: usize,
    after: String,
}

impl Pattern {
    fn of(format: &str) -> Option<Self> {
        if format.len() > 64 {
            return None;
        }
        let (mut pattern, mut digits) = (Self::default(), String::new());
        let mut rest = format.chars();
        while let Some(character) = rest.next() {
            let literal = match digits.is_empty() {
                true => &mut pattern.before,
                false => &mut pattern.after,
            };
            match character {
                ';' => break,
                '"' => literal.extend(rest.by_ref().take_while(|&inside| inside != '"')),
                '\\' => literal.extend(rest.next()),
                '_' | '*' => drop(rest.next()),
                '+' | '-' | ' ' => literal.push(character),
                '0' | '#' | '?' | '.' | ',' if pattern.after.is_empty() => digits.push(character),
                _ => return None,
            }
        }
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        pattern.zeros = whole.matches('0').count();
        pattern.decimals = fraction.matches('0').count();
        pattern.optional_decimals = fraction.matches(['#', '?']).count();
        // A last comma divides by 1,000, after which a unit would be untrue of the value.
        (!digits.is_empty() && !digits.ends_with(',')).then_some(pattern)
    }
}

#[cfg(test)]
mod tests {
    use super::number;

    #[test]
    fn a_number_has_the_digits_shown_and_loses_only_noise() {
        for (value, format, expected) in [
            (146.52, "General", "146.52"),
            (146.94 - 146.34, "", "0.6"),
            (1296.1 - 1296.0, "", "0.1"),
            (f64::from(146.52_f32), "", "146.52"),
            (446.00625, "", "446.00625"),
            (438.515625, "", "438.515625"),
            (10_368_100_010.0, "", "10368100010"),
            (146.519999, "0.000", "146.520"),
            (145.6125, "0.000", "145.6125"),
            (10368.1001, "0.000", "10368.1001"),
            (23.0, "\"D\"000", "D023"),
            (0.6, "+0.0;-0.0", "+0.6"),
            (-7.6, "+0.0;-0.0", "-7.6"),
            (600.0, "#,##0 \"kHz\"", "600 kHz"),
            (146520.0, "0.000,\" MHz\"", "146520"),
            (146520000.0, "0.00E+00", "146520000"),
            (0.0, "", "0"),
            (1e300, "0.0", "1e300"),
        ] {
            assert_eq!(number(value, format), expected, "{format}");
        }
    }
}
