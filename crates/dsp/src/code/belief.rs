//! Belief propagation. Messages are plain odds, not their logarithms, so the loop needs no `tanh`.

use super::checks::{CHECKS, encode, payload_of};
use super::word::{BITS, Odds, Word};

const ROUNDS: usize = 30;
/// Rounds without a new low in failed checks, after which it gives up.
const PATIENCE: usize = 6;
/// Later rounds grow sure of wrong bits, so only these go into the beliefs of a failure.
const EARLY_ROUNDS: usize = 3;
const SUREST: f32 = 0.9995;

/// A codeword with a right CRC, or else improved odds.
pub fn propagate(odds: &Odds) -> Result<Word, Box<Odds>> {
    let checks = &*CHECKS;
    // Here the odds are those of a zero.
    let heard = odds.map(|odds| (-odds.clamp(-15.0, 15.0)).exp());
    let mut advice = vec![[1.0_f32; 7]; checks.len()];
    let (mut belief, mut early) = (heard, [1.0_f64; BITS]);
    let (mut fewest, mut fewest_at) = (usize::MAX, 0);
    for round in 0..ROUNDS {
        for (bits, advice) in checks.iter().zip(&mut advice) {
            let (mut lean, mut before, mut product) = ([1.0; 7], [1.0; 7], SUREST);
            for (edge, &bit) in bits.iter().enumerate() {
                lean[edge] = (belief[bit] - advice[edge]) / (belief[bit] + advice[edge]);
                before[edge] = product;
                product *= lean[edge];
            }
            let mut after = 1.0;
            for (edge, &bit) in bits.iter().enumerate().rev() {
                let others = before[edge] * after;
                let new = (1.0 + others) / (1.0 - others);
                belief[bit] *= new / advice[edge];
                advice[edge] = new;
                after *= lean[edge];
            }
        }
        if round < EARLY_ROUNDS {
            for (early, &belief) in early.iter_mut().zip(&belief) {
                *early *= f64::from(belief);
            }
        }
        let fails = |bits: &&Vec<usize>| {
            bits.iter()
                .fold(false, |odd, &bit| odd ^ (belief[bit] < 1.0))
        };
        let failed = checks.iter().filter(fails).count();
        if failed == 0 {
            let word = Word::from_fn(|bit| belief[bit] < 1.0);
            if encode(payload_of(word)) == word {
                return Ok(word);
            }
        }
        if failed < fewest {
            (fewest, fewest_at) = (failed, round);
        } else if round >= fewest_at + PATIENCE {
            break;
        }
    }
    Err(Box::new(
        early.map(|product| -product.ln() as f32 / EARLY_ROUNDS as f32),
    ))
}
