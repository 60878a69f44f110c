//! The schedule lab's settings.

use super::Algorithm;
use crate::settings::{named, settings};

settings! {
    pub struct Options {
        /// Who decides what to hold and what to transfer.
        algorithm: Algorithm = super::optimal::OPTIMAL => named("algorithm", "Algorithm"),
        /// The price of holding one copy for one unit of time.
        storage_rate: f64 = 1.0
            => named("storageRate", "Storage rate").symbol("μ").range(0.0, 1e15).log_slider(0.01, 100.0),
        /// The price of sending one copy to another server.
        transfer_price: f64 = 1.0
            => named("transferPrice", "Transfer price").symbol("λ").range(0.0, 1e15).log_slider(0.01, 100.0),
        /// A package costs this share of its items' separate prices.
        discount: f64 = 0.8 => named("discount", "Package discount").symbol("α").share(),
        /// DP_Greedy pairs items whose Jaccard similarity is above this.
        min_similarity: f64 = 0.3 => named("minSimilarity", "Pairing threshold").symbol("θ").share(),
        /// PackCache packs a pair seen in at least this share of joint requests.
        min_support: f64 = 0.01 => named("minSupport", "Minimum support").symbol("γ").share(),
        /// The most items in a package, for packed search and PackCache.
        max_package: u32 = 2 => named("maxPackage", "Largest package").range(2.0, 64.0).slider(2.0, 12.0, 1.0),
        /// Where every item begins. By default, the first request's server.
        origin: Option<String> = None => named("origin", "Origin"),
        /// When every item begins. By default, the first request's time.
        start: Option<f64> = None => named("start", "Start").range(-1e20, 1e20),
        /// Charge per unit of size, taking each item's largest size in the trace.
        use_sizes: bool = false => named("useSizes", "Price by size"),
    }
}

impl Options {
    /// DP_Greedy's Lemma 1: unpacking any plan gives a plan for each item, and raises its cost by at most 1/α.
    pub fn lower_bound(&self, unpacked_optimum: f64) -> f64 {
        self.discount * unpacked_optimum
    }

    /// Δt = λ/μ: holding a copy this long costs as much as fetching it again. Free storage never expires.
    pub fn lifetime(&self) -> f64 {
        if self.storage_rate == 0.0 { f64::INFINITY } else { self.transfer_price / self.storage_rate }
    }
}
