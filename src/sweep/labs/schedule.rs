//! The schedule lab in a sweep.

use super::{Lab, checked, lower, needed};
use crate::algorithms::declarations;
use crate::schedule::{self, Options};
use crate::settings::{About, Settings, Value, named, settings};
use crate::sweep::data::{LOOP, PAGES, SCAN, SHIFT, TAXIS, WORST_CASE, ZIPF};

settings! {
    pub struct Sweepable {
        /// λ/μ, with their sum kept as it is, as in both papers.
        price_ratio: Option<f64> = None => named("priceRatio", "Price ratio").symbol("ρ").range(0.0, 1e15).log_slider(0.2, 5.0),
        ..options: Options,
    }
}

/// Places among the measures. Those that need the yardstick stand after the first five.
const TOTAL: usize = 0;
const BEFORE_YARDSTICK: usize = 5;

pub const SCHEDULE: Lab = Lab {
    about: About { name: "schedule", label: "Schedule", help: "" },
    chooser: "algorithm",
    declared: Sweepable::declared,
    catalog_group: "scheduleSweep",
    workloads: &[TAXIS, ZIPF, PAGES, WORST_CASE, SCAN, LOOP, SHIFT],
    trace_measures: &[
        lower("total", "total cost"),
        lower("storage", "storage cost"),
        lower("transfer", "transfer cost"),
        lower("perAccess", "cost per access"),
        lower("transferPerAccess", "transfer cost per access"),
        lower("lowerBound", "lower bound"),
        lower("ratio", "cost over the best without packing"),
        lower("noCache", "cost with no cache"),
    ],
    table_measures: &[],
    companion: None,
    algorithms: declarations::<schedule::Algorithm>,
    is_always_seeded: false,
    is_optimum: |algorithm, _| algorithm == "packed-exact",
    yardstick: Some("optimal"),
    resolve: |mut members| {
        let Sweepable { price_ratio, options } = Settings::from_value(&Value::Map(members.clone()))?;
        members.retain(|(name, _)| name != "priceRatio");
        if let Some(ratio) = price_ratio {
            let storage_rate = (options.storage_rate + options.transfer_price) / (1.0 + ratio);
            members.extend([
                ("storageRate".into(), Value::Number(storage_rate)),
                ("transferPrice".into(), Value::Number(storage_rate * ratio)),
            ]);
        }
        checked::<Options>(members)
    },
    run: |data, options, _| {
        let trace = needed(&data.trace, "trace")?;
        let (cost, no_cache) = schedule::cost_and_no_cache(trace, &Settings::from_value(options)?)?;
        Ok(vec![
            cost.total,
            cost.storage,
            cost.transfer,
            cost.per_access,
            cost.transfer / trace.requests().accesses().max(1) as f64,
            no_cache.unwrap_or(f64::NAN),
        ])
    },
    finish: |own, optimal, options| {
        let bound =
            Options::from_value(options).map_or(f64::NAN, |options| options.lower_bound(optimal[TOTAL]));
        own.splice(BEFORE_YARDSTICK..BEFORE_YARDSTICK, [bound, own[TOTAL] / optimal[TOTAL]]);
    },
};
