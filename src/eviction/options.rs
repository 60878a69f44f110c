//! The eviction lab's settings.

use super::Policy;
use crate::settings::{Size, choices, named, settings};

choices! {
    pub enum Unit {
        Items = ("items", "Items"),
        Bytes = ("bytes", "Bytes"),
    }
}

settings! {
    pub struct Options {
        /// Who decides what to evict.
        policy: Policy = super::lru::LRU => named("policy", "Policy"),
        /// How much the cache holds.
        capacity: Size = Size(100.0) => named("capacity", "Capacity").symbol("M").range(0.0, 1e20).log_slider(1.0, 1000.0),
        /// What the capacity counts. Bytes need a trace with sizes.
        unit: Unit = Unit::Items => named("unit", "Unit"),
        /// The first requests, which fill the cache but are not counted.
        warmup: u32 = 0 => named("warmup", "Warm-up"),
        /// How much URB weighs closeness against recency. At 0 it is LRU.
        closeness_weight: f64 = 0.7 => named("closenessWeight", "Closeness weight").symbol("σ").share(),
        /// Whose device holds the cache. By default, the person who follows the most people.
        owner: Option<String> = None => named("owner", "Owner"),
        ..reach: super::graph::Reach,
    }
}

settings! {
    pub struct CurveOptions {
        /// The first requests, which fill the cache but are not counted.
        warmup: u32 = 0 => named("warmup", "Warm-up"),
    }
}
