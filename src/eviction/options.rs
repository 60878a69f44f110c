//! The eviction lab's settings.

use super::Policy;
use crate::settings::{Choice, Size, choices, named, settings};
use crate::trace::Trace;
use crate::{Error, Result};

choices! {
    pub enum Unit {
        Items = ("items", "Items"),
        Bytes = ("bytes", "Bytes"),
    }
}

settings! {
    pub struct Options {
        /// Who decides what to evict.
        policy: Policy = super::policies::LRU => named("policy", "Policy").grouped(Policy::ALL.iter().map(|policy| policy.family)),
        /// How much the cache holds. It may be a share of everything, such as 10%.
        capacity: Size = Size(100.0) => named("capacity", "Capacity").symbol("M").range(0.0, 1e20).log_slider(1.0, 1000.0).or_percent("capacityPercent"),
        /// The capacity as a percentage of all the items, or of their bytes. It overrules a capacity given before it.
        capacity_percent: Option<f64> = None => named("capacityPercent", "Capacity, % of everything").range(0.0, 100.0).log_slider(0.1, 100.0),
        /// What the capacity counts. Bytes need a trace with sizes.
        unit: Unit = Unit::Items => named("unit", "Unit"),
        /// The first requests, which fill the cache but are not counted.
        warmup: u32 = 0 => named("warmup", "Warm-up"),
        /// How much URB weighs closeness against recency. At 0 it is LRU.
        closeness_weight: f64 = 0.7 => named("closenessWeight", "Closeness weight").symbol("σ").share(),
        /// Whose device holds the cache. By default, the person who follows the most people.
        owner: Option<String> = None => named("owner", "Owner"),
        /// For the random policy. The same seed gives the same victims.
        seed: u32 = 1 => named("seed", "Seed"),
        /// Many courses count loading a page as a use, so that CLOCK gives a new page a second chance too.
        set_bit_on_load: bool = false => named("setBitOnLoad", "CLOCK loads a page with its bit set"),
        ..reach: super::graph::Reach,
    }
}

settings! {
    pub struct CurveOptions {
        /// The first requests, which fill the cache but are not counted.
        warmup: u32 = 0 => named("warmup", "Warm-up"),
    }
}

settings! {
    #[doc(hidden)]
    pub struct Goal {
        /// The share of requests that should hit, in per cent. By default it is most of what a cache of any size can reach.
        target: Option<f64> = None => named("target", "Hit ratio wanted, %").positive(100.0),
    }
}

impl Unit {
    /// A capacity in words.
    pub(super) fn spell(self, capacity: f64) -> String {
        match self {
            Self::Items => crate::support::words::count(capacity as usize, "item"),
            Self::Bytes => crate::support::words::bytes(capacity),
        }
    }

    /// The space that all of a trace's items take together, each at its largest.
    pub fn everything(self, trace: &Trace) -> Result<f64> {
        match self {
            Self::Items => Ok(trace.item_names().len() as f64),
            Self::Bytes => trace.item_sizes().map(|sizes| sizes.iter().sum()).ok_or_else(no_sizes),
        }
    }
}

fn no_sizes() -> Error {
    Error::option("unit", "is bytes, but the trace has no size column")
}

impl Options {
    /// The capacity as a number. A share of the items is rounded down, but not to 0.
    pub fn capacity_for(&self, trace: &Trace) -> Result<f64> {
        let capacity = self.capacity.0;
        match (self.capacity_percent, self.unit) {
            (Some(percent), unit) => {
                let share = Size::scale(unit.everything(trace)? * percent, 0.01);
                Ok(if unit == Unit::Bytes || share == 0.0 { share } else { share.floor().max(1.0) })
            }
            (None, Unit::Bytes) if trace.sizes().is_none() => Err(no_sizes()),
            (None, Unit::Items) if capacity.fract() != 0.0 => {
                Err(Error::option("capacity", format!("must be a whole number of items, not {capacity}")))
            }
            (None, _) => Ok(capacity),
        }
    }

    /// The same options, with a capacity that is a number.
    #[doc(hidden)]
    pub fn at(&self, capacity: f64) -> Self {
        Self { capacity: Size(capacity), capacity_percent: None, ..self.clone() }
    }
}
