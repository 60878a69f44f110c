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
pub(crate) mod costly;
pub(crate) mod curve;
pub(crate) mod design;
pub(crate) mod fewest;
pub mod graph;
mod lists;
mod options;
mod policies;
mod policy;
pub(crate) mod replay;
pub(crate) mod setup;
mod shortcuts;
pub(crate) mod sizing;
pub(crate) mod social;
pub(crate) mod software;
mod stack_distance;
#[cfg(test)]
mod tests;
mod tuned;
pub(crate) mod unlimited;
pub(crate) mod view;

pub use fewest::{FewestMisses, fewest_misses};
pub(crate) use options::Goal;
pub use options::{Options, Unit};
pub use policy::Policy;
pub use replay::player::Tally;
pub use software::Software;

use crate::Result;
use crate::trace::Trace;
use graph::Graph;
use setup::Setup;

/// Replays a trace. Every row goes through one cache, unless `options.per_server` is set. Only URB needs the `graph`.
pub fn evict(trace: &Trace, graph: Option<&Graph>, options: &Options) -> Result<Tally> {
    replay::tally(&Setup::new(trace, graph, options)?, &mut ())
}
