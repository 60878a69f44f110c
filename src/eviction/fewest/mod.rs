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

use super::policies::{BELADY, LRU};
use super::setup::Setup;
use super::{Options, Unit, replay, unlimited};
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
#[non_exhaustive]
pub struct FewestMisses {
    /// No cache can miss less.
    pub lower: usize,
    /// A cache that knows the future can miss this often.
    pub upper: usize,
    /// What the capacity counted.
    pub unit: Unit,
}

/// It needs the whole trace. The policy and the parent do not matter among the options.
///
/// With `per_server`, both bounds are sums over the servers. When items expire, `lower` is the greater of two bounds: that
/// for this capacity without expiry, and that for this expiry with any capacity. `upper` is then what Belady's rule misses,
/// as it is under `min_uses` or `max_item_size`, which leave `lower` as it was.
///
/// With `software`, `lower` is the bound for a plain cache that could have all its hits, and `upper` is what it misses under LRU.
pub fn fewest_misses(trace: &Trace, options: &Options) -> Result<FewestMisses> {
    bounds(&Setup::new(trace, None, options)?, MOST_WORK)
}

/// With the plan behind `upper`: for each row, whether its item stays cached until its next request.
#[cfg(test)]
pub fn plan_fewest_misses(trace: &Trace, options: &Options) -> Result<(FewestMisses, Vec<bool>)> {
    Ok(bracket(&Setup::new(trace, None, options)?, MOST_WORK))
}

/// The number against which an exercise is marked. Neither picks nor a user's code can decline an item.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Yardstick {
    /// The fewest misses of a cache that loads every missed item, or else a lower bound on them.
    pub best: usize,
    pub is_exact: bool,
}

pub fn yardstick(trace: &Trace, options: &Options) -> Result<Yardstick> {
    let setup = Setup::new(trace, None, options)?;
    let is_exact = setup.shortcuts().belady_is_best;
    Ok(Yardstick {
        best: if is_exact { belady_misses(&setup)? } else { bounds(&setup, MOST_WORK)?.lower },
        is_exact,
    })
}

fn belady_misses(setup: &Setup) -> Result<usize> {
    Ok(replay::tally(&setup.with(setup.design.without_parent().under(BELADY)), &mut ())?.misses)
}

pub(super) fn bounds(setup: &Setup, most_work: usize) -> Result<FewestMisses> {
    if setup.design.software.is_some() {
        let upper = replay::tally(&setup.with(setup.design.without_parent().under(LRU)), &mut ())?.misses;
        return Ok(FewestMisses { lower: quick_lower_bound(setup)?, upper, unit: Unit::Bytes });
    }
    let mut sum = FewestMisses { lower: 0, upper: 0, unit: setup.design.capacity.unit };
    setup.for_each_cache(&mut |cache| {
        let share = cache.feed.len() as f64 / setup.trace.len().max(1) as f64;
        let (fewest, _) = bracket(cache, (most_work as f64 * share) as usize);
        sum.lower += fewest.lower.max(from_expiry(cache));
        sum.upper += fewest.upper;
        Ok(())
    })?;
    if !setup.shortcuts().can_follow_a_plan {
        sum.upper = belady_misses(setup)?;
    }
    Ok(sum)
}

/// The lower bound alone, with little work. It is exact for equal sizes that do not expire.
pub fn quick_lower_bound(setup: &Setup) -> Result<usize> {
    if let Some(software) = setup.design.software {
        return quick_lower_bound(&setup.with(software.plain_cache(&setup.design, setup.trace)));
    }
    let mut sum = 0;
    setup.for_each_cache(&mut |cache| {
        sum += quick_lower_bound_of_one(cache).max(from_expiry(cache));
        Ok(())
    })?;
    Ok(sum)
}

/// The misses of one cache that its expiry alone forces.
fn from_expiry(setup: &Setup) -> usize {
    if setup.design.expiry.applies() { unlimited::fewest_misses(setup) } else { 0 }
}

fn quick_lower_bound_of_one(setup: &Setup) -> usize {
    let (stays, requests) = (Stays::new(setup), setup.counted());
    if let Some(size) = stays.common_size() {
        return requests - equal::keep(&stays, (setup.design.capacity.room() / size) as usize).hits;
    }
    let mut prices = Prices::new(&stays);
    prices.adjust(FIRST_ROUNDS);
    prices.fewest_misses(requests)
}

/// For one cache in which nothing expires.
fn bracket(setup: &Setup, most_work: usize) -> (FewestMisses, Vec<bool>) {
    let (requests, unit) = (setup.counted(), setup.design.capacity.unit);
    let stays = Stays::new(setup);
    if let Some(size) = stays.common_size() {
        let plan = equal::keep(&stays, (setup.design.capacity.room() / size) as usize);
        return (FewestMisses { lower: requests - plan.hits, upper: requests - plan.hits, unit }, plan.kept);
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
        let fewest = FewestMisses { lower, upper: requests - plan.hits, unit };
        if rounds == most_rounds || (fewest.upper - lower) as f64 <= CLOSE_ENOUGH * requests as f64 {
            return (fewest, plan.kept);
        }
    }
}
