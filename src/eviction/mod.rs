//! The eviction lab: a cache is full, so whose page goes?
//!
//! ```
//! use cache_playground::{eviction, trace};
//!
//! let trace = trace::read("a\nb\na\nc\na\n".as_bytes(), &Default::default())?;
//! let options = eviction::Options { capacity: 2.0.into(), ..Default::default() };
//! assert_eq!(eviction::evict(&trace, None, &options)?.hits, 2);
//! # Ok::<(), cache_playground::Error>(())
//! ```

mod cache;
mod curve;
mod fewest;
pub mod graph;
mod lists;
mod options;
mod policies;
mod policy;
mod replay;
mod setup;
pub(crate) mod social;
mod stack_distance;
#[cfg(test)]
mod tests;
pub(crate) mod view;

pub(crate) use cache::rule::{List, State};
pub(crate) use curve::lru_misses;
#[cfg(test)]
pub(crate) use curve::miss_ratio_curve;
pub(crate) use curve::miss_ratios;
#[cfg(test)]
pub(crate) use fewest::plan_fewest_misses;
pub use fewest::{FewestMisses, fewest_misses};
pub(crate) use options::Goal;
pub use options::{Options, Unit};
pub use policy::Policy;
pub use replay::player::Tally;
pub(crate) use replay::watch::{Decision, Event, Watch};

use crate::support::words::count;
use crate::trace::Trace;
use crate::{Error, Result};
use graph::Graph;
use setup::Setup;

/// An empty cache under `options.policy`, to be followed one request at a time. It is one cache, so it can have neither
/// a parent nor others beside it.
pub(crate) fn watch<'a>(
    trace: &'a Trace,
    graph: Option<&'a Graph>,
    options: &Options,
) -> Result<Box<dyn Watch + 'a>> {
    let setup = Setup::new(trace, graph, options)?;
    let several = |option| Err(Error::option(option, "makes several caches, and only one can be watched"));
    match options.parent_capacity {
        _ if options.splits(trace) => several("perServer"),
        Some(_) => several("parent.capacity"),
        None => setup.watch(),
    }
}

/// Replays a trace. Every row goes through one cache, unless `options.per_server` is set. Only URB needs the `graph`.
pub fn evict(trace: &Trace, graph: Option<&Graph>, options: &Options) -> Result<Tally> {
    let outcome = replay::replay(
        &Setup::new(trace, graph, options)?,
        &[options.warmup as usize, trace.len()],
        &mut (),
    )?;
    Ok(outcome.stretches[1].tally(trace.sizes().is_some()))
}

/// The tally of all rows, and whether each hit.
pub(crate) fn outcomes(trace: &Trace, options: &Options) -> Result<(Tally, Vec<bool>)> {
    let mut hits = replay::HitsByRow::of(trace);
    let outcome = replay::replay(&Setup::new(trace, None, options)?, &[trace.len()], &mut hits)?;
    Ok((outcome.stretches[0].tally(trace.sizes().is_some()), hits.0))
}

/// The lower bound of [`fewest_misses`], with less work.
pub(crate) fn fewest_misses_at_least(trace: &Trace, options: &Options) -> Result<usize> {
    fewest::quick_lower_bound(&Setup::new(trace, None, options)?)
}

fn check_warmup(trace: &Trace, warmup: u32) -> Result<()> {
    if warmup > 0 && warmup as usize >= trace.len() {
        let complaint = format!("leaves nothing to count in a trace of {}", count(trace.len(), "request"));
        return Err(Error::option("warmup", complaint));
    }
    Ok(())
}
