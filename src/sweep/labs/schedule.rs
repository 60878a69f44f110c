//! The schedule lab in a sweep.

use super::{Lab, checked, lower, needed};
use crate::algorithms::declarations;
use crate::schedule::{self, Options};
use crate::settings::{About, Field, Settings, Value, named, settings};
use crate::sweep::data::{LOOP, PAGES, SCAN, SHIFT, TAXIS, WORST_CASE, ZIPF};
use crate::{Error, Result};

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
    resolve,
    run: |data, options, _| {
        let trace = needed(&data.trace, "trace")?;
        let (cost, no_cache, accesses) = schedule::cost_alone(trace, &Settings::from_value(options)?)?;
        Ok(vec![
            cost.total,
            cost.storage,
            cost.transfer,
            cost.per_access,
            cost.transfer / accesses.max(1) as f64,
            no_cache.unwrap_or(f64::NAN),
        ])
    },
    finish: |own, optimal, options| {
        let bound =
            Options::from_value(options).map_or(f64::NAN, |options| options.lower_bound(optimal[TOTAL]));
        own.splice(BEFORE_YARDSTICK..BEFORE_YARDSTICK, [bound, own[TOTAL] / optimal[TOTAL]]);
    },
};

/// Turns a price ratio into the two prices, and puts the axes of single servers among `storageRates`.
fn resolve(mut members: Vec<(String, Value)>) -> Result<Value> {
    let swept: Vec<_> = members.extract_if(.., |(name, _)| name.starts_with("storageRates.")).collect();
    let Sweepable { price_ratio, mut options } = Settings::from_value(&Value::Map(members.clone()))?;
    members.retain(|(name, _)| name != "priceRatio" && name != "storageRates");
    for (name, rate) in swept {
        let server = &name["storageRates.".len()..];
        options.storage_rates.retain(|(other, _)| other != server);
        options.storage_rates.extend(f64::read(&rate).map(|rate| (server.into(), rate)));
    }
    if let Some(ratio) = price_ratio {
        if options.storage_rate == 0.0 && !options.storage_rates.is_empty() {
            return Err(Error::option(
                "priceRatio",
                "scales storageRates as it scales storageRate, so that may not be 0",
            ));
        }
        let storage_rate = (options.storage_rate + options.transfer_price) / (1.0 + ratio);
        options
            .storage_rates
            .iter_mut()
            .for_each(|(_, rate)| *rate = *rate / options.storage_rate * storage_rate);
        members.extend([
            ("storageRate".into(), Value::Number(storage_rate)),
            ("transferPrice".into(), Value::Number(storage_rate * ratio)),
        ]);
    }
    if !options.storage_rates.is_empty() {
        members.push(("storageRates".into(), options.storage_rates.value()));
    }
    checked::<Options>(members)
}
