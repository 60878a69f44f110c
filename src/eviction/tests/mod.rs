//! The eviction lab.
#![warn(dead_code, unused_imports)]

mod closeness;
mod fewest;
mod plain;
mod policies;
mod reasons;
mod room;
mod shortcuts;
mod software;
mod tiers;
mod unlimited;
mod verbs;
mod view;
mod worlds;

use super::graph::Graph;
use super::replay::watch::Watch;
use super::setup::Setup;
use super::{Options, curve};
use crate::Result;
use crate::settings::Value;
use crate::trace::Trace;

/// One cache that gets the whole trace.
fn watch<'a>(trace: &'a Trace, graph: Option<&'a Graph>, options: &Options) -> Result<Box<dyn Watch + 'a>> {
    Setup::new(trace, graph, options)?.watch()
}

/// LRU's, by items.
fn miss_ratio_curve(trace: &Trace, capacities: &[f64], warmup: u32) -> Result<Vec<f64>> {
    let capacities: Vec<_> = capacities.iter().copied().map(Value::Number).collect();
    curve::miss_ratios(trace, None, &capacities, &Options { warmup, ..Options::default() })
}
