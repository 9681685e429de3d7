//! Ordered-statistics decoding: trust the surest bits, and try turning over a few of them.

use super::checks::GENERATOR;
use super::word::{BITS, Odds, Word, reduce};
use crate::message::PAYLOAD_BITS;

const REST: usize = BITS - PAYLOAD_BITS;
/// Three bits at a time are turned over only among this many of the least sure.
const TRIPLES_AMONG: usize = 40;
/// A trial that differs in more of the other bits is not worth weighing.
const MOST_DIFFERENCES: u32 = 38;

/// The codeword nearest to `odds`, among those near to `beliefs`.
pub fn nearest(odds: &Odds, beliefs: &Odds) -> Word {
    let mut order: Vec<_> = (0..BITS).collect();
    order.sort_unstable_by(|&a, &b| beliefs[b].abs().total_cmp(&beliefs[a].abs()));
    let mut rows = *GENERATOR;
    let mut pivots = reduce(&mut rows, order.iter().copied());
    rows.reverse();
    pivots.reverse();
    order.retain(|bit| !pivots.contains(bit));

    let ones = rows
        .iter()
        .zip(&pivots)
        .filter(|&(_, &bit)| beliefs[bit] > 0.0);
    let first = ones.fold(Word::default(), |word, (&row, _)| word ^ row);
    let wrong = first ^ Word::from_fn(|bit| odds[bit] > 0.0);
    let rest_of = |word: Word| {
        order
            .iter()
            .rev()
            .fold(0_u128, |rest, &bit| rest << 1 | u128::from(word.get(bit)))
    };
    let rests = rows.map(rest_of);
    let weights: [f32; REST] = std::array::from_fn(|place| odds[order[place]].abs());
    let cost_of = |&bit: &usize| {
        if wrong.get(bit) {
            -odds[bit].abs()
        } else {
            odds[bit].abs()
        }
    };
    let costs: Vec<_> = pivots.iter().map(cost_of).collect();

    let (mut least, mut best) = (f32::MAX, first);
    let mut weigh = |mut rest: u128, mut cost: f32, turned: &[usize]| {
        if rest.count_ones() > MOST_DIFFERENCES {
            return;
        }
        while rest != 0 && cost < least {
            cost += weights[rest.trailing_zeros() as usize];
            rest &= rest - 1;
        }
        if cost < least {
            (least, best) = (
                cost,
                turned.iter().fold(first, |word, &row| word ^ rows[row]),
            );
        }
    };
    let start = rest_of(wrong);
    weigh(start, 0.0, &[]);
    for a in 0..PAYLOAD_BITS {
        weigh(start ^ rests[a], costs[a], &[a]);
        for b in 0..a {
            let (rest, cost) = (start ^ rests[a] ^ rests[b], costs[a] + costs[b]);
            weigh(rest, cost, &[a, b]);
            for c in 0..if a < TRIPLES_AMONG { b } else { 0 } {
                weigh(rest ^ rests[c], cost + costs[c], &[a, b, c]);
            }
        }
    }
    best
}
