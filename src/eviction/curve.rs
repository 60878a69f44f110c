//! Misses at many capacities, and at one without a limit.

use super::design::{Capacity, Design};
use super::graph::Graph;
use super::policies::LRU;
use super::setup::Setup;
use super::{Options, Unit, replay, stack_distance};
use crate::settings::{Settings, Value};
use crate::trace::Trace;
use crate::{Error, Result};
use std::rc::Rc;

/// LRU's misses at each capacity from 0 to the number of items. The trace remembers them.
pub fn lru_misses(trace: &Trace) -> Result<Rc<Vec<u32>>> {
    remembered(&Setup::new(trace, None, &Options::default())?)
}

fn remembered(Setup { trace, feed, warmup, .. }: &Setup) -> Result<Rc<Vec<u32>>> {
    let key = 2 * *warmup as u64 + u64::from(feed.kinds.is_some());
    trace.memo.get(key, || Ok(stack_distance::lru_misses(feed, *warmup)))
}

/// The same for any cache, if one pass can give them.
pub fn misses_in_one_pass(setup: &Setup) -> Result<Option<Rc<Vec<u32>>>> {
    setup.shortcuts().is_lru_stack.then(|| remembered(setup)).transpose()
}

/// The miss ratio of the same cache with another capacity.
pub fn miss_ratio(setup: &Setup, capacity: f64) -> Result<f64> {
    let misses = match misses_in_one_pass(setup)? {
        Some(misses) => misses[(capacity as usize).min(misses.len() - 1)] as usize,
        None => replay::tally(&setup.with(setup.design.without_parent().at(capacity)), &mut ())?.misses,
    };
    Ok(misses as f64 / setup.counted().max(1) as f64)
}

/// The miss ratio of `options.policy` at each capacity, which is anything that the option `capacity` takes.
pub fn miss_ratios(
    trace: &Trace,
    graph: Option<&Graph>,
    capacities: &[Value],
    options: &Options,
) -> Result<Vec<f64>> {
    options.check_for(trace)?;
    let setup = Setup::new(
        trace,
        graph,
        &Options {
            capacity: 0.0.into(),
            capacity_percent: None,
            parent_capacity: None,
            parent_policy: None,
            ..options.clone()
        },
    )?;
    let settled = |(place, capacity): (usize, &Value)| {
        let field = format!("capacities[{place}]");
        match *capacity {
            Value::Number(items) if setup.shortcuts().is_lru_stack && items.is_finite() => {
                let is_whole = items >= 0.0 && items.fract() == 0.0;
                is_whole
                    .then_some(Capacity { amount: items, unit: Unit::Items })
                    .ok_or_else(|| Error::input(&field, "must be a whole number of items"))
            }
            _ => {
                let mut options = options.clone();
                let given = if *capacity == Value::Null { &Value::Number(f64::NAN) } else { capacity };
                options.set("capacity", given).and_then(|()| options.capacity_for(trace)).map_err(|error| {
                    match error.message.strip_prefix("capacity ") {
                        Some(complaint) => Error::option(&field, complaint.trim_end_matches('.')),
                        None => error,
                    }
                })
            }
        }
    };
    let capacities: Vec<Capacity> = capacities.iter().enumerate().map(settled).collect::<Result<_>>()?;
    let ratio = |capacity: Capacity| {
        miss_ratio(&setup.with(Design { capacity, ..setup.design.clone() }), capacity.amount)
    };
    capacities.into_iter().map(ratio).collect()
}

/// The hits of the same cache with room for everything, so that it never evicts.
pub fn most_hits(setup: &Setup) -> Result<usize> {
    if setup.shortcuts().misses_only_first_requests {
        return Ok(setup.counted() - setup.items());
    }
    let capacity = match setup.design.software {
        Some(_) => Capacity { amount: f64::MAX, unit: Unit::Bytes },
        None => Capacity { amount: setup.items() as f64, unit: Unit::Items },
    };
    let roomy = Design { capacity, parent: None, ..setup.design.under(LRU) };
    Ok(replay::tally(&setup.with(roomy), &mut ())?.hits)
}
