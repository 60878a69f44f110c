//! Questions about more than one run: the cost at every price or expiry, fitting prices, and an algorithm's worst case.

pub mod expiry_curve;
pub mod price_curve;
pub mod suggestion;
pub mod worst_case;
