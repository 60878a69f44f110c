//! What the advice says. A shared report stores this, so a field may be added, but none may go or change its meaning.

use super::{CostlyItem, PresentSetup, ServerSetup};
use serde::{Deserialize, Serialize};

/// Hit ratios are shares from 0 to 1, and count every request, the first ones too.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Advice {
    pub requests: usize,
    /// The requests whose answers no cache may keep, such as POSTs and errors. Each is a miss.
    #[serde(default)]
    pub passes: usize,
    /// The rows that store a value or give it a TTL. They are not among the requests.
    #[serde(default)]
    pub sets: usize,
    pub items: usize,
    /// From the first request to the last, if the times are dates.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// What capacities count: "items" or "bytes".
    pub unit: String,
    /// The capacity at which all the items fit.
    pub everything: f64,
    /// The capacity at which the policies are compared, and whether the user gave it.
    pub capacity: f64,
    pub is_own_capacity: bool,
    /// How many caches share the requests. Each has the whole capacity.
    pub caches: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expire_after: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub idle_after: Option<f64>,
    pub uses_ttls: bool,
    /// The rows that the reader's `methods` and `statuses` left out.
    pub set_aside: usize,
    /// The hit ratio of a cache that never evicts.
    pub ceiling: f64,
    /// The user's policy at `capacity`.
    pub current: PolicyResult,
    /// The best general online policy there. If the user's is as good, it is that one.
    pub best: PolicyResult,
    /// All of them, best first.
    pub policies: Vec<PolicyResult>,
    /// No cache of `capacity` has a higher hit ratio, even if it knows the future.
    pub best_possible: f64,
    pub target: f64,
    /// Absent if `target` is above the ceiling, or if nothing is asked for twice.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub needed: Option<Needed>,
    /// With `software`: the settings for that server. Absent if none reach `target`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub setup: Option<ServerSetup>,
    /// With `software`: what the server does now. The other results are about a cache that could run any policy.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub present: Option<PresentSetup>,
    /// The hit ratio at several capacities, for LRU and for the policy of `needed`.
    pub curve: Vec<CurvePoint>,
    /// Absent unless the trace has dates and sizes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bill: Option<Bill>,
    /// The items that `current` misses most often, and those of which it misses the most bytes.
    pub most_misses: Vec<CostlyItem>,
    pub most_bytes: Vec<CostlyItem>,
    /// The hit ratio that the log itself records, if it marks hits and misses.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub logged_hit_ratio: Option<f64>,
    /// How far to trust all this.
    pub cautions: Vec<Caution>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PolicyResult {
    pub policy: String,
    pub hit_ratio: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub byte_hit_ratio: Option<f64>,
}

/// The smallest cache that reaches the target.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Needed {
    pub policy: String,
    pub capacity: f64,
    pub hit_ratio: f64,
    /// What LRU would need.
    pub lru_capacity: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CurvePoint {
    pub policy: String,
    pub capacity: f64,
    pub hit_ratio: f64,
}

/// Dollars for the length of the trace and for all its caches, when memory is rented as it is needed and the origin keeps everything.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Bill {
    pub per_gb_month: f64,
    pub per_gb_sent: f64,
    pub no_cache: f64,
    /// With the cheapest fixed expiry, which is `keep_for` seconds after an item's last use.
    pub cheapest_expiry: f64,
    pub keep_for: f64,
    /// For someone who knows every request in advance.
    pub optimal: f64,
    /// Multiply by this for a month. Absent if the trace has no length, or if pauses of over a day are most of it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub to_month: Option<f64>,
    /// Whether it prices the eviction lab's cache with `idleAfter`, because items expire, are set or are deleted. Otherwise
    /// it is the schedule lab's real bill.
    #[serde(default)]
    pub is_replayed: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Caution {
    /// Such as "few-requests" or "second-half". The manual's page on the report lists them.
    pub kind: String,
    /// Only that of a doubt may quote the file.
    pub message: String,
}
