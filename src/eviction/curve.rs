//! Miss ratios at many capacities.

use super::graph::Graph;
use super::policies::LRU;
use super::{Options, Unit, check_warmup, evict, stack_distance};
use crate::settings::{Settings, Value};
use crate::trace::Trace;
use crate::{Error, Result};
use std::rc::Rc;

/// LRU's misses at each capacity from 0 to the number of items. The trace remembers them.
pub fn lru_misses(trace: &Trace, warmup: u32) -> Result<Rc<Vec<u32>>> {
    check_warmup(trace, warmup)?;
    trace.memo.get(warmup.into(), || Ok(stack_distance::lru_misses(trace, warmup as usize)))
}

/// LRU's miss ratio at each capacity, in items, for the price of about one pass.
pub fn miss_ratio_curve(trace: &Trace, capacities: &[f64], warmup: u32) -> Result<Vec<f64>> {
    if let Some(place) = capacities.iter().position(|capacity| *capacity < 0.0 || capacity.fract() != 0.0) {
        return Err(Error::input(&format!("capacities[{place}]"), "must be a whole number of items"));
    }
    let misses = lru_misses(trace, warmup)?;
    let at = |capacity: f64| f64::from(misses[(capacity as usize).min(misses.len() - 1)]);
    Ok(capacities.iter().map(|&capacity| at(capacity) / at(0.0).max(1.0)).collect())
}

/// The miss ratio of `options.policy` at each capacity, which is anything that the option `capacity` takes.
pub fn miss_ratios(
    trace: &Trace,
    graph: Option<&Graph>,
    capacities: &[Value],
    options: &Options,
) -> Result<Vec<f64>> {
    options.check_for(trace)?;
    let options = &options.without_parent();
    // Once items expire, a larger LRU cache no longer holds all that a smaller one does.
    let is_one_pass =
        options.policy == LRU && options.unit == Unit::Items && !options.expires() && !options.splits(trace);
    let number = |(place, capacity): (usize, &Value)| match capacity {
        Value::Number(items) if is_one_pass && items.is_finite() => Ok(*items),
        _ => {
            let (mut options, field) = (options.clone(), format!("capacities[{place}]"));
            let given = if *capacity == Value::Null { &Value::Number(f64::NAN) } else { capacity };
            options.set("capacity", given).and_then(|()| options.capacity_for(trace)).map_err(|error| {
                match error.message.strip_prefix("capacity ") {
                    Some(complaint) => Error::option(&field, complaint.trim_end_matches('.')),
                    None => error,
                }
            })
        }
    };
    let capacities: Vec<f64> = capacities.iter().enumerate().map(number).collect::<Result<_>>()?;
    if is_one_pass {
        return miss_ratio_curve(trace, &capacities, options.warmup);
    }
    let ratio = |&capacity: &f64| {
        let tally = evict(trace, graph, &options.at(capacity))?;
        Ok(tally.misses as f64 / (tally.hits + tally.misses).max(1) as f64)
    };
    capacities.iter().map(ratio).collect()
}
