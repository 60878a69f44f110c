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
mod future;
pub mod graph;
mod lists;
mod options;
mod picked;
mod policies;
mod policy;
mod queue;
mod replay;
mod rule;
mod setup;
pub mod social;
mod stack_distance;
mod stale;
#[doc(hidden)]
pub mod view;
mod watch;

pub(crate) use curve::lru_misses;
pub use curve::{miss_ratio_curve, miss_ratios};
pub use fewest::{FewestMisses, fewest_misses, plan_fewest_misses};
pub use options::{CurveOptions, Goal, Options, Unit};
pub use policy::Policy;
pub use replay::{Replay, Tally};
pub use rule::{List, State};
pub use watch::{Decision, Event, Watch};

use crate::support::words::count;
use crate::trace::Trace;
use crate::{Error, Result};
use graph::Graph;
use setup::Setup;

/// An empty cache under `options.policy`, for counting.
fn start<'a>(trace: &'a Trace, graph: Option<&'a Graph>, options: &Options) -> Result<Box<dyn Replay + 'a>> {
    match options.policy.tuned {
        Some(tuned) => Ok(tuned(&Setup::new(trace, graph, options)?)),
        None => Ok(watch(trace, graph, options)?),
    }
}

/// An empty cache under `options.policy`, to be followed one request at a time.
pub fn watch<'a>(
    trace: &'a Trace,
    graph: Option<&'a Graph>,
    options: &Options,
) -> Result<Box<dyn Watch + 'a>> {
    (options.policy.start)(&Setup::new(trace, graph, options)?)
}

/// Replays every row of a trace, whatever its server, through one cache. Only URB needs the `graph`.
pub fn evict(trace: &Trace, graph: Option<&Graph>, options: &Options) -> Result<Tally> {
    let mut cache = start(trace, graph, options)?;
    cache.replay(options.warmup as usize);
    Ok(cache.replay(trace.len()))
}

fn check_warmup(trace: &Trace, warmup: u32) -> Result<()> {
    if warmup > 0 && warmup as usize >= trace.len() {
        let complaint = format!("leaves nothing to count in a trace of {}", count(trace.len(), "request"));
        return Err(Error::option("warmup", complaint));
    }
    Ok(())
}
