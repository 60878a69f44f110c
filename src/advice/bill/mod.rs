//! The bill for the very caches that the hit ratios describe: with no cache, with the cheapest idle timeout, and at the optimum.

mod replayed;

use super::Bill;
use super::study::Study;
use crate::Result;
use crate::eviction::design::{Expiry, Partition};
use crate::schedule;

/// What the three plans cost, and the timeout.
struct Costs {
    no_cache: f64,
    cheapest_expiry: f64,
    keep_for: f64,
    optimal: f64,
}

/// `None` unless the trace has dates and sizes.
pub fn of(study: &Study) -> Result<Option<Bill>> {
    let Study { trace, options, cache, .. } = study;
    if !trace.has_dates() || trace.sizes().is_none() {
        return Ok(None);
    }
    // The schedule lab knows no deadlines, sets or deletes, and sends every pass.
    let is_replayed = Expiry { idle: None, ..cache.expiry }.applies()
        || !trace.deletions().is_empty()
        || trace.sets() > 0
        || (cache.reads_every_row && trace.passes() > 0);
    let Costs { no_cache, cheapest_expiry, keep_for, optimal } =
        if is_replayed { replayed::costs(study)? } else { scheduled(study)? };
    Ok(Some(Bill {
        per_gb_month: options.per_gb_month,
        per_gb_sent: options.per_gb_sent,
        no_cache,
        cheapest_expiry,
        keep_for,
        optimal,
        to_month: schedule::to_month(trace, trace.times()[0]).filter(|_| schedule::stands_for_a_month(trace)),
        is_replayed,
    }))
}

/// The schedule lab's real bill.
fn scheduled(Study { trace, options, cache, .. }: &Study) -> Result<Costs> {
    let merged =
        (cache.partition == Partition::None && trace.server_names().len() > 1).then(|| trace.on_one_server());
    let trace = merged.as_ref().unwrap_or(trace);
    let prices = schedule::Options {
        discount: 1.0,
        per_gb_month: Some(options.per_gb_month),
        per_gb_sent: Some(options.per_gb_sent),
        ..Default::default()
    };
    let ((optimum, no_cache, _), cheapest) =
        (schedule::cost_alone(trace, &prices)?, schedule::expiry_curve(trace, &prices)?.cheapest);
    Ok(Costs {
        no_cache: no_cache.unwrap_or(0.0),
        cheapest_expiry: cheapest.cost,
        keep_for: cheapest.keep_for,
        optimal: optimum.total,
    })
}
