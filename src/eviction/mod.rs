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

mod arc;
mod belady;
mod cache;
mod clock;
mod fifo;
pub mod graph;
mod lfu;
mod lru;
mod options;
mod queue;
mod s3_fifo;
mod sieve;
pub mod social;
mod stack_distance;
mod stale;
mod urb;
pub mod view;

pub use cache::Tally;
pub use options::{CurveOptions, Options, Unit};

use crate::settings::{About, Settings, registry};
use crate::trace::Trace;
use crate::words::count;
use crate::{Error, Result};
use cache::{Replay, Setup};
use graph::Graph;

/// A way to choose what to evict. Each is a file of this module and a line of the registry below.
#[derive(Debug, Clone, Copy)]
pub struct Policy {
    about: About,
    start: for<'a> fn(&Setup<'a>) -> Result<Box<dyn Replay + 'a>>,
}

registry!(Policy: [
    urb::URB,
    lru::LRU,
    fifo::FIFO,
    lfu::LFU,
    clock::CLOCK,
    arc::ARC,
    sieve::SIEVE,
    s3_fifo::S3_FIFO,
    belady::BELADY,
]);

/// An empty cache under `options.policy`.
fn start<'a>(trace: &'a Trace, graph: Option<&'a Graph>, options: &Options) -> Result<Box<dyn Replay + 'a>> {
    options.check()?;
    check_warmup(trace, options.warmup)?;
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

/// LRU's miss ratio at each capacity, in items, for the price of about one pass.
pub fn miss_ratio_curve(trace: &Trace, capacities: &[f64], warmup: u32) -> Result<Vec<f64>> {
    check_warmup(trace, warmup)?;
    if let Some(place) = capacities.iter().position(|capacity| *capacity < 0.0 || capacity.fract() != 0.0) {
        return Err(Error::input(&format!("capacities[{place}]"), "must be a whole number of items"));
    }
    let misses = trace.memo.get(warmup.into(), || Ok(stack_distance::lru_misses(trace, warmup as usize)))?;
    let at = |capacity: f64| f64::from(misses[(capacity as usize).min(misses.len() - 1)]);
    Ok(capacities.iter().map(|&capacity| at(capacity) / at(0.0).max(1.0)).collect())
}
