//! The preload lab's settings and the cost model that follows from them. The defaults are the paper's Table 2.

use super::{Algorithm, Item};
use crate::settings::{Setting, Size, named, settings};

fn bandwidth(name: &'static str, label: &'static str) -> Setting {
    named(name, label).symbol("BW").positive(1e15).log_slider(1.0, 1e5)
}

/// Only the ratio of the two counts, so per cent work as well as shares.
fn availability(name: &'static str, label: &'static str) -> Setting {
    named(name, label).symbol("AV").positive(100.0).slider(0.05, 1.0, 0.05)
}

settings! {
    pub struct Options {
        /// Who decides what to take along.
        algorithm: Algorithm = super::exact::EXACT => named("algorithm", "Algorithm"),
        /// How much the device can hold.
        capacity: Size = Size(32e3) => named("capacity", "Cache size").range(0.0, 1e20).log_slider(1e3, 1e11),
        /// The price of caching one price unit.
        cache_price: f64 = 1.0 => named("cachePrice", "Cache price").range(0.0, 1e15).log_slider(0.01, 1e4),
        /// The size to which all prices refer, such as 1 GB.
        price_unit: Size = Size(1.0) => named("priceUnit", "Price unit").range(1e-15, 1e20),
        /// The speed of the link in the field.
        mobile_bandwidth: f64 = 14.4 => bandwidth("mobile.bandwidth", "Mobile bandwidth"),
        /// The price of downloading one unit on the road.
        mobile_price: f64 = 10.0 => named("mobile.price", "Mobile price").range(0.0, 1e15).log_slider(0.001, 100.0),
        /// The share of the time that the mobile link is up.
        mobile_availability: f64 = 0.3 => availability("mobile.availability", "Mobile availability"),
        /// The speed of the link at the base, in the same unit.
        base_bandwidth: f64 = 115.0 => bandwidth("base.bandwidth", "Base bandwidth"),
        /// The price of sending one price unit at the base.
        base_price: f64 = 1.0 => named("base.price", "Base price").positive(1e15).log_slider(0.001, 100.0),
        /// The share of the time that the base link is up.
        base_availability: f64 = 0.7 => availability("base.availability", "Base availability"),
        /// The most states that `exact` looks at before it settles for its best and the gap.
        max_states: u32 = 30_000_000 => named("maxStates", "Search limit").range(1.0, 1e9),
    }
}

impl Options {
    /// Equation 9: how many times worse the mobile link is than the base link.
    pub(crate) fn mobility_coefficient(&self) -> f64 {
        (self.base_bandwidth / self.mobile_bandwidth)
            * (self.mobile_price / self.base_price)
            * (self.base_availability / self.mobile_availability)
    }

    pub(super) fn traffic_price(&self) -> f64 {
        self.mobile_price * self.mobility_coefficient()
    }

    /// Equation 13. With a free link nothing pays, so it is infinite.
    pub(crate) fn threshold(&self) -> f64 {
        if self.traffic_price() > 0.0 { self.cache_price / self.traffic_price() } else { f64::INFINITY }
    }

    /// What caching an item takes off the daily cost. It may be negative.
    pub(crate) fn saving(&self, item: &Item) -> f64 {
        if item.size == 0.0 {
            return item.weightless_price() * (item.accesses - item.updates);
        }
        item.size * (self.traffic_price() * (item.accesses - item.updates) - self.cache_price)
            / self.price_unit.0
    }

    /// The capacity, with slack for sums that round: 0.1 + 0.2 must fit in 0.3.
    pub(super) fn room(&self) -> f64 {
        self.capacity.0 * (1.0 + 1e-14)
    }

    /// Beyond this, costs could overflow.
    pub(super) fn check_links(&self) -> crate::Result<()> {
        if self.mobility_coefficient() <= 1e60 {
            return Ok(());
        }
        Err(crate::Error::option(
            "mobile.bandwidth",
            "and the other link settings give a mobility coefficient beyond the limit of 1e60",
        ))
    }
}
