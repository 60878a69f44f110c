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

mod anticipatory;
mod audit;
mod copies;
mod dp_greedy;
mod expiry_curve;
pub mod fp_tree;
mod greedy;
mod learned;
mod ledger;
mod matching;
pub(crate) mod numbered_plan;
mod online;
mod optimal;
mod options;
mod own;
mod package_served;
mod packcache;
mod packed;
pub mod pair_counts;
mod plan;
mod price_curve;
mod problem;
mod record;
pub mod similarity;
mod story;
mod suggestion;
mod ttl;
pub mod view;
pub mod worst_case;

#[cfg(target_arch = "wasm32")]
pub(crate) use audit::audit_numbered;
pub use audit::{Audit, Unserved, audit};
pub use expiry_curve::{Expiry, ExpiryCurve, expiry_curve};
pub use options::Options;
pub use plan::{Cost, Hold, Plan, Transfer};
pub use price_curve::{Piece, price_curve};
pub use suggestion::{Prices, suggest_prices};

use crate::Result;
use crate::settings::{About, registry};
use crate::trace::Trace;
use ledger::Ledger;
use problem::Problem;

/// A way to schedule. Each is a file of this module and a line of the registry below.
#[derive(Debug, Clone, Copy)]
pub struct Algorithm {
    about: About,
    run: fn(&Problem, &mut Ledger) -> Result<()>,
}

registry!(Algorithm: [
    optimal::OPTIMAL,
    greedy::GREEDY,
    dp_greedy::DP_GREEDY,
    package_served::PACKAGE_SERVED,
    packcache::PACKCACHE,
    anticipatory::ANTICIPATORY,
    packcache::PACKCACHE_TIGHT,
    packed::search::PACKED_SEARCH,
    packed::exact::PACKED_EXACT,
    ttl::TTL,
    learned::LEARNED,
], or own::OWN);

impl Algorithm {
    /// The heading under which a menu lists it.
    fn family(self) -> &'static str {
        if self.about.help.starts_with("Online") { "Online" } else { "Offline" }
    }

    fn cost(self, problem: &Problem) -> Result<Cost> {
        let mut ledger = Ledger::totals_only(problem);
        (self.run)(problem, &mut ledger)?;
        Ok(ledger.cost())
    }

    fn record(self, problem: &Problem) -> Result<(Cost, record::Record)> {
        let mut ledger = Ledger::recording(problem);
        (self.run)(problem, &mut ledger)?;
        Ok((ledger.cost(), ledger.into_record()))
    }
}

/// What a schedule costs, and what no schedule can beat.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Solution {
    pub cost: Cost,
    /// The discount times the cost of `optimal`. No plan costs less.
    pub lower_bound: f64,
    /// Under quoted prices: the cost, scaled from the trace's length to a month.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub per_month: Option<Cost>,
}

/// Runs `options.algorithm` without keeping its plan.
pub fn solve(trace: &Trace, options: &Options) -> Result<Solution> {
    let problem = Problem::new(trace, options)?;
    let cost = options.algorithm.cost(&problem)?;
    let unpacked =
        if options.algorithm == optimal::OPTIMAL { cost } else { optimal::OPTIMAL.cost(&problem)? };
    let per_month = problem.monthly().map(|factor| cost.scaled(factor));
    Ok(Solution { cost, lower_bound: problem.options.lower_bound(unpacked.total), per_month })
}

/// As [`solve`], without the bound, which takes a run of `optimal`.
pub fn cost(trace: &Trace, options: &Options) -> Result<Cost> {
    options.algorithm.cost(&Problem::new(trace, options)?)
}

/// The holds and transfers for which [`solve`] charges.
pub fn plan(trace: &Trace, options: &Options) -> Result<Plan> {
    Ok(numbered_plan(trace, options)?.to_plan())
}

pub(crate) fn numbered_plan(trace: &Trace, options: &Options) -> Result<numbered_plan::NumberedPlan> {
    let problem = Problem::new(trace, options)?;
    let (_, record) = options.algorithm.record(&problem)?;
    Ok(record.into_plan(&problem))
}
