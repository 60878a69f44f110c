//! Advice for the owner of a trace: how large the cache should be, which policy and expiry it should have, and what that saves.
//!
//! ```
//! use cache_playground::{advice, trace};
//!
//! let trace = trace::read("a\nb\na\nb\nc\na\nb\na\n".as_bytes(), &Default::default())?;
//! let advice = advice::advise(&trace, &Default::default())?;
//! assert_eq!(advice.ceiling, 5.0 / 8.0);
//! // A policy that lets c pass needs room for two items, and LRU for all three.
//! assert_eq!(advice.needed.map(|needed| (needed.capacity, needed.lru_capacity)), Some((2.0, 3.0)));
//! # Ok::<(), cache_playground::Error>(())
//! ```
//!
//! The work is cut into tasks that need nothing but the trace, so that several workers can share it. `adviser` says which
//! tasks are wanted next, `task` does one, and `report` puts the finished [`Advice`] into sentences and figures.

mod adviser;
mod bill;
mod cautions;
mod ladder;
mod options;
pub(crate) mod report;
mod results;
mod search;
mod server;
mod study;
mod task;
#[cfg(test)]
mod tests;

pub use crate::eviction::costly::CostlyItem;
pub(crate) use adviser::{Stage, advance};
pub use options::Options;
pub use results::{Advice, Bill, Caution, CurvePoint, Needed, PolicyResult};
pub use server::{PresentSetup, ServerOptions, ServerSetup};
pub(crate) use task::{Done, Task};

use crate::Result;
use crate::trace::Trace;

/// Every hit ratio in the advice comes from a replay of the whole trace. Samples only tell where to look.
pub fn advise(trace: &Trace, options: &Options) -> Result<Advice> {
    let mut done = Vec::new();
    loop {
        let stage = advance(trace, options, &done)?;
        if let Some(advice) = stage.advice {
            return Ok(advice);
        }
        for task in stage.wanted {
            done.push(task.run(trace, options)?);
        }
    }
}

/// The cache that the advice is about, as options of the eviction lab.
pub(crate) fn cache(trace: &Trace, options: &Options) -> Result<crate::eviction::Options> {
    Ok(crate::eviction::Options {
        use_ttls: options.use_ttls,
        ..study::Study::new(trace, options)?.cache.options()
    })
}
