//! The fewest misses that any cache can have, when it may also decline to admit an item.
//!
//! Following Berger, Beckmann and Harchol-Balter, a cache's whole behaviour is one choice for each [`Stay`], the
//! stretch from a request to the next for the same item: keep the item throughout and hit, or do not and miss. The
//! stays that are kept must fit at every moment. With equal sizes a greedy rule is exact. Otherwise the problem is
//! NP-hard, and is bracketed: `prices` gives a lower bound, and `packing` turns those prices into a plan.

mod chain;
mod equal;
mod packing;
mod prices;
mod stays;

use super::Options;
use super::setup::Setup;
use crate::Result;
use crate::trace::Trace;
use prices::Prices;
use stays::Stays;

/// The search ends when the bounds are this share of the requests apart.
const CLOSE_ENOUGH: f64 = 0.002;
/// Or when the prices have been adjusted this often, or for this many stays in all.
const MOST_ROUNDS: usize = 1000;
const MOST_WORK: usize = 150_000_000;
const FIRST_ROUNDS: usize = 30;

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct FewestMisses {
    /// No cache can miss less.
    pub lower: usize,
    /// A cache that knows the future can miss this often.
    pub upper: usize,
}

/// Only the capacity, the unit and the warm-up matter among the options.
pub fn fewest_misses(trace: &Trace, options: &Options) -> Result<FewestMisses> {
    plan_fewest_misses(trace, options).map(|(fewest, _)| fewest)
}

/// With the plan behind `upper`: for each row, whether its item stays cached until its next request.
#[doc(hidden)]
pub fn plan_fewest_misses(trace: &Trace, options: &Options) -> Result<(FewestMisses, Vec<bool>)> {
    Ok(bracket(&Setup::new(trace, None, options)?, MOST_WORK))
}

/// The lower bound alone, with little work. It is exact for equal sizes.
pub(super) fn quick_lower_bound(setup: &Setup) -> usize {
    let (stays, requests) = (Stays::new(setup), setup.trace.len() - setup.options.warmup as usize);
    if let Some(size) = stays.common_size() {
        return requests - equal::keep(&stays, (setup.room() / size) as usize).hits;
    }
    let mut prices = Prices::new(&stays);
    prices.adjust(FIRST_ROUNDS);
    prices.fewest_misses(requests)
}

pub(super) fn bracket(setup: &Setup, most_work: usize) -> (FewestMisses, Vec<bool>) {
    let (trace, warmup) = (setup.trace, setup.options.warmup as usize);
    let requests = trace.len() - warmup;
    let stays = Stays::new(setup);
    if let Some(size) = stays.common_size() {
        let plan = equal::keep(&stays, (setup.room() / size) as usize);
        return (FewestMisses { lower: requests - plan.hits, upper: requests - plan.hits }, plan.kept);
    }

    let mut prices = Prices::new(&stays);
    // A stay in a chain takes about five times as long as a single one.
    let work = 5 * stays.competing().count() - 4 * stays.single.len();
    let most_rounds = (most_work / work.max(1)).clamp(FIRST_ROUNDS, MOST_ROUNDS);
    let (mut rounds, mut plan) = (0, stays.free_plan());
    loop {
        let more = rounds.max(FIRST_ROUNDS).min(most_rounds - rounds);
        prices.adjust(more);
        rounds += more;
        plan = std::cmp::max_by_key(plan, packing::keep(&stays, &prices.costs()), |plan| plan.hits);
        let lower = prices.fewest_misses(requests);
        let fewest = FewestMisses { lower, upper: requests - plan.hits };
        if rounds == most_rounds || (fewest.upper - lower) as f64 <= CLOSE_ENOUGH * requests as f64 {
            return (fewest, plan.kept);
        }
    }
}
