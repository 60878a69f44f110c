//! The schedule lab's real bill, with no cache, with the cheapest fixed expiry and at the optimum.

use super::{Bill, Options};
use crate::Result;
use crate::schedule::{self};
use crate::trace::Trace;

/// `None` unless the trace has dates and sizes.
pub fn of(trace: &Trace, options: &Options) -> Result<Option<Bill>> {
    if !trace.has_dates() || trace.sizes().is_none() {
        return Ok(None);
    }
    let Options { per_gb_month, per_gb_sent, .. } = *options;
    let prices = schedule::Options {
        discount: 1.0,
        per_gb_month: Some(per_gb_month),
        per_gb_sent: Some(per_gb_sent),
        ..Default::default()
    };
    let (optimum, cheapest) =
        (schedule::solve(trace, &prices)?, schedule::expiry_curve(trace, &prices)?.cheapest);
    let optimal = optimum.cost.total;
    Ok(optimum.no_cache.map(|no_cache| Bill {
        per_gb_month,
        per_gb_sent,
        no_cache,
        cheapest_expiry: cheapest.cost,
        keep_for: cheapest.keep_for,
        optimal,
        to_month: optimum.per_month.map(|month| month.total / optimal).filter(|factor| factor.is_finite()),
    }))
}
