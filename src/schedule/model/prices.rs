//! The two prices.

/// What it costs to hold one copy for one unit of time, and to send one copy.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Prices {
    pub storage_rate: f64,
    pub transfer_price: f64,
}

impl Prices {
    /// Δt = λ/μ: holding a copy this long costs as much as fetching it again. Free storage never expires.
    pub(in crate::schedule) fn lifetime(self) -> f64 {
        if self.storage_rate == 0.0 { f64::INFINITY } else { self.transfer_price / self.storage_rate }
    }
}
