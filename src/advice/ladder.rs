//! The capacities that the advice tries, and the search among them.

use crate::Result;

/// The capacities that are tried, in rising order: every whole number, or only those of three digits and then zeros.
#[derive(Clone, Copy)]
pub struct Ladder {
    pub is_exact: bool,
}

impl Ladder {
    pub fn capacity(self, rung: u64) -> f64 {
        match rung.checked_sub(100).filter(|_| !self.is_exact) {
            Some(above) => (100 + above % 900) as f64 * (0..above / 900).fold(1.0, |power, _| power * 10.0),
            None => rung as f64,
        }
    }

    /// The first rung with at least this capacity.
    pub fn rung(self, capacity: f64) -> u64 {
        if self.is_exact {
            capacity.ceil() as u64
        } else {
            (0..30_000).find(|&rung| self.capacity(rung) >= capacity).unwrap_or(30_000)
        }
    }
}

/// Up to three digits and then zeros, so that a sentence says exactly what was replayed.
pub fn rounded(capacity: f64) -> f64 {
    let ladder = Ladder { is_exact: false };
    ladder.capacity(ladder.rung(capacity))
}

/// The lowest rung above `low` that is enough, by strides that double from a guess and then by halving. `top` must be
/// enough, and `low` must not. Rung 0 holds nothing.
pub fn lowest(
    (mut low, top): (u64, u64),
    guess: u64,
    mut stride: u64,
    mut is_enough: impl FnMut(u64) -> Result<bool>,
) -> Result<u64> {
    let (mut high, mut next) = (top, guess);
    while high - low > 1 {
        let rung = if low < next && next < high { next } else { low.midpoint(high) };
        match is_enough(rung)? {
            true => (high, next) = (rung, rung.saturating_sub(stride)),
            false => (low, next) = (rung, rung + stride),
        }
        stride = stride.saturating_mul(2).min(top);
    }
    Ok(high)
}
