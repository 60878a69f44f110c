//! The schedule lab: pay to store, pay to transfer, and serve every request as cheaply as possible.
//!
//! ```
//! use cache_playground::{schedule, trace};
//!
//! let csv = "time,server,item\n0,oslo,map\n0.5,paris,map\n3,oslo,map\n";
//! let trace = trace::read(csv.as_bytes(), &Default::default())?;
//! let options = schedule::Options::default();
//!
//! assert_eq!(schedule::solve(&trace, &options)?.cost.total, 4.0);
//! let plan = schedule::plan(&trace, &options)?;
//! assert!(schedule::audit(&trace, &plan, &options)?.feasible);
//! # Ok::<(), cache_playground::Error>(())
//! ```

mod algorithms;
mod analysis;
mod model;
mod offline;
mod online;
mod options;
mod pairing;
#[cfg(test)]
mod tests;
pub(crate) mod view;

pub(crate) use analysis::expiry_curve::{ExpiryCurve, expiry_curve};
pub(crate) use analysis::price_curve::{Piece, price_curve};
pub(crate) use analysis::suggestion::suggest_prices;
pub(crate) use analysis::worst_case;
pub use model::audit::{Audit, Unserved};
pub(crate) use model::numbered_plan;
pub use model::{Algorithm, BillUntil, Cost, Hold, Plan, Predictor, Transfer};
pub(crate) use model::{GB, MONTH, Prices, stands_for_a_month, to_month};
pub use options::Options;

use crate::Result;
use crate::trace::Trace;
use offline::optimal;

/// What a schedule costs, and what no schedule can beat.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Solution {
    pub cost: Cost,
    /// The discount times the cost of `optimal`. No plan costs less.
    pub lower_bound: f64,
    /// Under quoted prices: the cost, scaled from the trace's length to a month.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub per_month: Option<Cost>,
    /// With a keeping origin: the total cost of keeping nothing, so that every row is sent from the origin.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub no_cache: Option<f64>,
}

/// Runs `options.algorithm` without keeping its plan.
pub fn solve(trace: &Trace, options: &Options) -> Result<Solution> {
    let problem = options.problem(trace)?;
    let cost = options.algorithm.cost(&problem)?;
    let unpacked =
        if options.algorithm == optimal::OPTIMAL { cost } else { optimal::OPTIMAL.cost(&problem)? };
    let per_month = problem.monthly().map(|factor| cost.scaled(factor));
    Ok(Solution {
        cost,
        lower_bound: options.lower_bound(unpacked.total),
        per_month,
        no_cache: problem.no_cache(),
    })
}

/// As [`solve`], without the bound, which takes a run of `optimal`. It gives the cost, that of no cache, and the accesses.
pub(crate) fn cost_alone(trace: &Trace, options: &Options) -> Result<(Cost, Option<f64>, usize)> {
    let problem = options.problem(trace)?;
    Ok((options.algorithm.cost(&problem)?, problem.no_cache(), problem.accesses()))
}

/// The holds and transfers for which [`solve`] charges.
pub fn plan(trace: &Trace, options: &Options) -> Result<Plan> {
    Ok(numbered_plan(trace, options)?.to_plan())
}

pub(crate) fn numbered_plan(trace: &Trace, options: &Options) -> Result<numbered_plan::NumberedPlan> {
    let problem = options.problem(trace)?;
    let (_, record) = options.algorithm.record(&problem)?;
    Ok(record.into_plan(&problem))
}

/// Checks and prices any plan, whoever made it.
pub fn audit(trace: &Trace, plan: &Plan, options: &Options) -> Result<Audit> {
    audit_numbered(trace, &plan.into(), options)
}

pub(crate) fn audit_numbered(
    trace: &Trace,
    plan: &numbered_plan::NumberedPlan,
    options: &Options,
) -> Result<Audit> {
    model::audit::audit(trace, plan, &options.parameters(trace)?)
}
