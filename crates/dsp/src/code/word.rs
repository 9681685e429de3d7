//! A row of bits as long as a codeword.

use std::ops::BitXor;

pub const BITS: usize = 174;

/// For each bit, the natural logarithm of the odds that it is a one.
pub type Odds = [f32; BITS];

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Word([u64; 3]);

impl Word {
    pub fn from_fn(is_set: impl Fn(usize) -> bool) -> Self {
        let mut word = Self::default();
        for bit in 0..BITS {
            word.0[bit / 64] |= u64::from(is_set(bit)) << (bit % 64);
        }
        word
    }

    pub fn get(self, bit: usize) -> bool {
        self.0[bit / 64] >> (bit % 64) & 1 == 1
    }

    /// Whether an odd number of bits are set in both.
    pub fn dot(self, other: Self) -> bool {
        (0..3)
            .fold(0, |sum, part| sum ^ (self.0[part] & other.0[part]))
            .count_ones()
            % 2
            == 1
    }
}

impl BitXor for Word {
    type Output = Self;

    fn bitxor(self, other: Self) -> Self {
        Self(std::array::from_fn(|part| self.0[part] ^ other.0[part]))
    }
}

/// Gauss-Jordan elimination. Gives each row's pivot: the first of `columns` that can be one.
pub fn reduce(rows: &mut [Word], columns: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut pivots = Vec::with_capacity(rows.len());
    for column in columns {
        let next = pivots.len();
        let Some(found) = (next..rows.len()).find(|&row| rows[row].get(column)) else {
            continue;
        };
        rows.swap(next, found);
        let pivot = rows[next];
        for row in rows.iter_mut() {
            let mask = u64::from(row.get(column)).wrapping_neg();
            *row = *row ^ Word(pivot.0.map(|part| part & mask));
        }
        rows[next] = pivot;
        pivots.push(column);
    }
    pivots
}
