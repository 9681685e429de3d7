//! Text to bits, for the messages of an ordinary contact.

use super::calls::{CQ, STANDARD, STANDARD_CALLS};
use super::payload::{LOCATOR, Payload, number};
use super::unpack::{NO_REPORT, ZERO_DB};

/// `CQ` or a standard call, a standard call, and a locator, a report, `RRR`, `RR73` or `73`.
pub fn pack(text: &str) -> Option<Payload> {
    let [to, from, ending] = text.split(' ').collect::<Vec<_>>()[..] else {
        return None;
    };
    let report = |text: &str| {
        let decibels = text
            .parse::<i64>()
            .ok()
            .filter(|decibels| (-30..=50).contains(decibels))?;
        Some((ZERO_DB as i64 + decibels) as u128)
    };
    let ending = match ending {
        "RRR" => NO_REPORT + 1,
        "73" => NO_REPORT + 3,
        _ => number(ending, &LOCATOR[..4])
            .or_else(|| report(ending))
            .or_else(|| Some(1 << 15 | report(ending.strip_prefix('R')?)?))?,
    };
    let to = if to == "CQ" { CQ } else { call(to)? };
    Some(Payload(to << 49 | call(from)? << 20 | ending << 3 | 1))
}

fn call(text: &str) -> Option<u128> {
    let placed = number(&format!("{text:6}"), &STANDARD)
        .or_else(|| number(&format!(" {text:5}"), &STANDARD));
    Some(STANDARD_CALLS + placed?)
}
