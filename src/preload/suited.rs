//! The settings that a table of items brings with it.

use super::{ItemTable, Options};
use crate::settings::{Size, Value, written};

impl ItemTable {
    /// The options that suit it, as a caller would write them, where its items' sizes come to `total`.
    ///
    /// A knapsack's values are the savings when caching is free and both links are 1 in everything. Otherwise prices are
    /// for a GB, or for one unit if sizes have none. Without a capacity the cache holds half of all, as in knapsack benchmarks.
    pub(crate) fn suited_options(&self, total: f64) -> Value {
        let options = match self.is_knapsack {
            true => Options {
                capacity: Size(self.capacity.unwrap_or((total / 2.0).ceil())),
                cache_price: 0.0,
                mobile_bandwidth: 1.0,
                mobile_price: 1.0,
                mobile_availability: 1.0,
                base_bandwidth: 1.0,
                base_price: 1.0,
                base_availability: 1.0,
                ..Options::default()
            },
            false => Options {
                capacity: Size(
                    self.capacity
                        .unwrap_or_else(|| format!("{:.1e}", total / 2.0).parse().unwrap_or(total / 2.0)),
                ),
                price_unit: Size(if self.in_bytes { 1e9 } else { 1.0 }),
                ..Options::default()
            },
        };
        written(&options, &[])
    }
}
