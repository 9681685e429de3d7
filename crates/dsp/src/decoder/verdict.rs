//! Odds to a message, if the evidence is enough.
//!
//! Ordered statistics always give a codeword with a right CRC, so the CRC proves nothing. A word
//! is believed if it explains what was heard better than chance does, by more bits than it takes to
//! name its message. By Markov's inequality, noise beats that by `n` bits once in `2^n` tries at most.

use crate::code::{self, BITS, Odds, Word};
use crate::message::{CallBook, PAYLOAD_BITS, Payload, unpack};
use crate::mode::Mode;

/// In bits.
const MARGIN: f32 = 9.0;
/// Wrong words near a real signal share its usual parts, such as `RR73`, so being usual earns no
/// credit. A CQ has this many bits of it, and a test of its own.
const CQ_CREDIT: f32 = 18.0;
/// Odds that tell fewer bits than these hardly ever give a message, or a CQ.
const LEAST_INFORMATION: (f32, f32) = (72.0, 58.0);
/// The first 29 bits and the last three of a plain CQ.
const CQ: Payload = Payload(2 << 49 | 1);
/// The margin that the rest of a CQ must have by itself, over the 45 bits that it names.
const CQ_MARGIN: f32 = 7.0;

fn is_fixed_in_cq(bit: usize) -> bool {
    matches!(bit, ..29 | 74..PAYLOAD_BITS)
}

/// The bits by which some of a word explains the odds better than chance.
fn evidence(odds: &Odds, word: Word, counts: fn(usize) -> bool) -> f32 {
    let at = |scale: f32| {
        let gain = |bit| {
            let against = if word.get(bit) { -odds[bit] } else { odds[bit] };
            (0.004 + 1.992 / (1.0 + (scale * against).exp())).log2()
        };
        (0..BITS).filter(|&bit| counts(bit)).map(gain).sum::<f32>()
    };
    at(1.0).max(at(0.6)).max(at(0.3))
}

/// About how many bits the odds claim to tell.
fn information(odds: &Odds) -> f32 {
    odds.iter()
        .map(|odds| odds * odds / (odds * odds + 4.5))
        .sum::<f32>()
        * 1.08
}

fn believe(mode: Mode, odds: &Odds, word: Word) -> Option<Payload> {
    let payload = mode.scramble(code::payload_of(word));
    let surprise = unpack(payload, &CallBook::default())?.surprise;
    let is_cq =
        (0..PAYLOAD_BITS).all(|bit| !is_fixed_in_cq(bit) || payload.bit(bit) == CQ.bit(bit));
    let cost = surprise.max(PAYLOAD_BITS as f32 - if is_cq { CQ_CREDIT } else { 0.0 });
    (word != Word::default() && evidence(odds, word, |_| true) > cost + MARGIN).then_some(())?;
    // A strong CQ that is half covered would lend its opening to any made-up call.
    (!is_cq || evidence(odds, word, |bit| !is_fixed_in_cq(bit)) > 45.0 + CQ_MARGIN)
        .then_some(payload)
}

/// Belief propagation alone, unless `is_thorough`.
pub fn read(mode: Mode, odds: &Odds, is_thorough: bool) -> Option<Payload> {
    let attempt = |assumed: &Odds| match code::propagate(assumed) {
        Ok(word) => believe(mode, odds, word),
        Err(_) if !is_thorough => None,
        Err(beliefs) => believe(mode, odds, code::nearest(assumed, &beliefs)),
    };
    let information = information(odds);
    if information > LEAST_INFORMATION.0
        && let Some(payload) = attempt(odds)
    {
        return Some(payload);
    }
    if !is_thorough || information < LEAST_INFORMATION.1 {
        return None;
    }
    let (mut assumed, cq, mut agreement) = (*odds, mode.scramble(CQ), 0.0);
    for bit in (0..BITS).filter(|&bit| is_fixed_in_cq(bit)) {
        let sign = if cq.bit(bit) { 1.0 } else { -1.0 };
        agreement += sign * odds[bit].clamp(-2.0, 2.0);
        assumed[bit] = sign * 50.0;
    }
    (agreement > 12.0).then(|| attempt(&assumed))?
}
