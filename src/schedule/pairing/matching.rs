//! Greedy pairing without a list of all pairs, which a request of thousands of items would make too long.

use crate::support::words::number;
use crate::trace::Requests;
use crate::{Code, Error, Result};

/// The most pairs of items that the requests of a trace may hold between them, for algorithms that pair items.
pub const MAX_PAIRS: u64 = 1_000_000_000;

pub fn check_pair_limit(requests: &Requests) -> Result<()> {
    let pairs: u64 = requests.iter().map(|request| request.items.len() as u64).map(|k| k * (k - 1) / 2).sum();
    if pairs <= MAX_PAIRS {
        return Ok(());
    }
    let message = format!(
        "The requests hold {} pairs of items, and pairing looks at no more than {}. \
         Choose an algorithm without packing, or a trace with smaller requests.",
        number(pairs as f64),
        number(MAX_PAIRS as f64),
    );
    Err(Error::new(Code::Limit, message).about("algorithm"))
}

/// The pairs that result from taking the best pair of free members again and again, each as (lower, higher).
///
/// `favourite(a, taken)` is `a`'s best partner among those not taken, the lowest of equals. Scores must be
/// symmetric. Two members that are each other's favourite are paired by the greedy rule whatever else happens,
/// and following favourites always leads to two such members, so O(`members`) calls are enough.
pub fn pair_greedily(
    members: usize,
    mut favourite: impl FnMut(usize, &[bool]) -> Option<usize>,
) -> Vec<[usize; 2]> {
    let mut taken = vec![false; members];
    let mut pairs = Vec::new();
    let mut chain = Vec::new();
    for first in 0..members {
        if !taken[first] {
            chain.push(first);
        }
        while let Some(&member) = chain.last() {
            match favourite(member, &taken) {
                Some(other) if chain.ends_with(&[other, member]) => {
                    pairs.push([member.min(other), member.max(other)]);
                    (taken[member], taken[other]) = (true, true);
                    chain.truncate(chain.len() - 2);
                }
                Some(other) => chain.push(other),
                None => {
                    taken[member] = true;
                    chain.pop();
                }
            }
        }
    }
    pairs
}
