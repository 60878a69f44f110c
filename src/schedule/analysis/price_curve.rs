//! The cost of `optimal` at every price ratio ρ = λ/μ.
//!
//! A plan that holds for H and sends T costs μ(H + ρT): a line in ρ. The optimum is the lowest of these lines.
//! Where two known lines cross, either a solve finds a lower one, or that is a breakpoint (Eisner and Severance).
//! So an item with b breakpoints takes about 2b solves, and the items' curves add up.

use crate::schedule::Options;
use crate::schedule::model::Ledger;
use crate::schedule::offline::optimal::Solver;
use crate::support::words::number;
use crate::trace::Trace;
use crate::{Code, Error, Result};

/// From the ratio `from` up to the next piece, one plan is best. It costs μ × `storage` + λ × `transfers`.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Piece {
    pub from: f64,
    pub storage: f64,
    pub transfers: f64,
}

impl Piece {
    /// The cost at μ = 1.
    pub fn at(&self, ratio: f64) -> f64 {
        self.storage + ratio * self.transfers
    }
}

/// The work is quadratic in each item's requests.
const MOST_WORK: f64 = 1e8;

/// The pieces in rising order, the first from 0. The options' prices play no part.
pub fn price_curve(trace: &Trace, options: &Options) -> Result<Vec<Piece>> {
    let problem = options.problem(trace)?;
    if !problem.prices().are_equal() {
        let complaint = "gives the servers unequal rates, but the price curve needs one rate for all. Sweep transferPrice instead";
        return Err(Error::option("storageRates", complaint));
    }
    let requests = problem.requests;
    let work: f64 = requests.item_ids().map(|item| requests.for_item(item).len() as f64).map(|n| n * n).sum();
    if work > MOST_WORK {
        let message = format!(
            "The price curve takes up to {} requests for one item, or fewer for each of several, and this trace is like one with {}.",
            number(MOST_WORK.sqrt()),
            number(work.sqrt().ceil()),
        );
        return Err(Error::new(Code::Limit, message));
    }
    // At this ratio no hold is as dear as a transfer.
    let highest = 2.0 * (trace.times().last().unwrap_or(&problem.origin.time) - problem.origin.time) + 1.0;
    let mut solver = Solver::new(&problem);
    // Each breakpoint, with the change that it makes.
    let mut changes = vec![Piece { from: 0.0, storage: 0.0, transfers: problem.passed() }];
    for item in requests.item_ids() {
        let mut solve = |from: f64| {
            let mut ledger = Ledger::totals_only(&problem);
            solver.prices = crate::schedule::Prices { storage_rate: 1.0, transfer_price: from };
            solver.serve_alone(item, &mut ledger);
            let (storage, transfers) = ledger.amounts();
            Piece { from, storage, transfers }
        };
        // Two plans' transfers differ by at least the item's lightest.
        let shares = requests.points_of(item).iter().map(|&point| problem.share_sent(&[item], point));
        let lightest = shares.filter(|&share| share > 0.0).fold(1.0, f64::min);
        let (mut left, mut rights) = (solve(0.0), vec![solve(highest / lightest)]);
        changes.push(left);
        let one = lightest * problem.weight(&[item]);
        while let Some(right) = rights.pop_if(|right| right.transfers < left.transfers - one / 2.0) {
            let crossing = ((right.storage - left.storage) / (left.transfers - right.transfers)).max(0.0);
            let found = solve(crossing);
            let is_between =
                right.transfers + one / 2.0 < found.transfers && found.transfers < left.transfers - one / 2.0;
            if is_between {
                rights.extend([right, found]);
            } else {
                let (storage, transfers) = (right.storage - left.storage, right.transfers - left.transfers);
                changes.push(Piece { from: crossing, storage, transfers });
                left = right;
            }
        }
    }
    changes.sort_by(|a, b| a.from.total_cmp(&b.from));
    let mut pieces: Vec<Piece> = Vec::new();
    let mut sum = Piece { from: 0.0, storage: 0.0, transfers: 0.0 };
    // Breakpoints that only rounding keeps apart are one.
    for together in changes.chunk_by(|a, b| b.from - a.from <= highest * 1e-13) {
        sum.from = together[0].from;
        for change in together {
            (sum.storage, sum.transfers) = (sum.storage + change.storage, sum.transfers + change.transfers);
        }
        pieces.push(sum);
    }
    Ok(pieces)
}
