//! The offline optimum for each item alone.
//!
//! Let `same` be a request's predecessor on its own server. Whatever else happens, the request pays
//! min(λ, μ(t − t_same)). What remains is to keep a copy alive from the start to the last request, that
//! is, to cover the time line with intervals:
//!
//! - [t_same, t] costs max(0, μ(t − t_same) − λ) more, since holding it saves the transfer;
//! - the bare gap since the previous request costs μ times its length.
//!
//! With f(i) the cheapest cover up to request i,
//!
//! ```text
//! f(i) = min( f(i−1) + μ(t_i − t_{i−1}),  min over j ≥ same(i) of f(j) + max(0, μ(t_i − t_same) − λ) )
//! ```
//!
//! The inner minimum is a suffix minimum, found by binary search in a monotone stack. For n requests on
//! m servers this takes O(n log n) time and O(n + m) memory.

mod story;

use super::problem::{Point, Problem};
use super::{Algorithm, Ledger};
use crate::settings::About;
use crate::trace::{ItemId, RequestId, ServerId};

pub const OPTIMAL: Algorithm = Algorithm {
    about: About {
        name: "optimal",
        label: "Optimal, no packing",
        help: "The offline DP: the cheapest plan for each item alone.",
    },
    run: |problem, ledger| {
        let mut solver = Solver::new(problem);
        problem.requests.item_ids().for_each(|item| solver.serve_alone(item, ledger));
        Ok(())
    },
};

const NONE: u32 = u32::MAX;

/// One cell of the DP table.
#[derive(Debug, Clone, Copy)]
struct Cell {
    point: Point,
    /// The previous cell on this server, or `NONE`.
    same: u32,
    /// The cell j whose cover the interval [t_same, t] extends, or `NONE` for a bare gap.
    extends: u32,
}

/// Holds the DP's memory, so that it is reused from item to item.
pub struct Solver<'a> {
    problem: &'a Problem<'a>,
    /// μ and λ. They begin as the problem's.
    pub prices: (f64, f64),
    /// Cell 0 is the origin, and cell i + 1 is request i.
    cells: Vec<Cell>,
    /// Cells with their f, both rising: each has the least f from itself to the latest cell.
    minima: Vec<(u32, f64)>,
    /// For each server, its latest cell. All `NONE` between runs.
    latest: Vec<u32>,
    carriers: Vec<ServerId>,
}

impl<'a> Solver<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let latest = vec![NONE; problem.server_slots()];
        let prices = (problem.options.storage_rate, problem.options.transfer_price);
        Self { problem, prices, cells: Vec::new(), minima: Vec::new(), latest, carriers: Vec::new() }
    }

    pub fn serve_alone(&mut self, item: ItemId, ledger: &mut Ledger) {
        self.serve(&[item], self.problem.requests.for_item(item), ledger);
    }

    /// Serves `requests`, which are in time order, with `items` held and moved as one. A package's weight
    /// scales both prices alike, so it changes the bill but not the plan.
    ///
    /// Returns, for each request, a server that holds the items from the request before until this one.
    pub fn serve(&mut self, items: &[ItemId], requests: &[RequestId], ledger: &mut Ledger) -> &[ServerId] {
        self.fill(requests);
        (1..self.cells.len()).for_each(|cell| ledger.tell(|| self.filling(items, cell)));
        self.trace_back(items, ledger);
        &self.carriers
    }

    /// What holding from `same` to `point` costs beyond a transfer. It is negative when holding is cheaper.
    fn surcharge(&self, same: Point, point: Point) -> f64 {
        self.prices.0 * (point.time - same.time) - self.prices.1
    }

    fn fill(&mut self, requests: &[RequestId]) {
        let origin = self.problem.origin;
        self.cells.clear();
        self.cells.reserve_exact(requests.len() + 1);
        self.cells.push(Cell { point: origin, same: NONE, extends: NONE });
        self.minima.clear();
        self.minima.push((0, 0.0));
        self.latest[origin.server.index()] = 0;

        let (mut cover, mut previous) = (0.0, origin);
        for (cell, &request) in (1..).zip(requests) {
            let point = self.problem.point(request);
            let same = std::mem::replace(&mut self.latest[point.server.index()], cell);
            let mut extends = NONE;
            cover += self.prices.0 * (point.time - previous.time);
            if same != NONE {
                let (best, best_cover) = self.minima[self.minima.partition_point(|&(j, _)| j < same)];
                let by_interval =
                    best_cover + self.surcharge(self.cells[same as usize].point, point).max(0.0);
                if by_interval <= cover {
                    (cover, extends) = (by_interval, best);
                }
            }
            while self.minima.pop_if(|&mut (_, f)| f >= cover).is_some() {}
            self.minima.push((cell, cover));
            self.cells.push(Cell { point, same, extends });
            previous = point;
        }
        for cell in &self.cells {
            self.latest[cell.point.server.index()] = NONE;
        }
    }

    /// Walks the chosen cover backwards. A request that does not hold its own copy takes one from the cover.
    fn trace_back(&mut self, items: &[ItemId], ledger: &mut Ledger) {
        let mut end = self.cells.len() - 1;
        self.carriers.clear();
        self.carriers.resize(end, ServerId(0));
        while end > 0 {
            let last = self.cells[end];
            let is_gap = last.extends == NONE;
            let begin = if is_gap { end - 1 } else { last.extends as usize };
            let carrier = self.cells[if is_gap { begin } else { last.same as usize }].point;
            ledger.hold(items, carrier, last.point.time);
            ledger.tell(|| self.tracing(items, end, carrier));
            self.carriers[begin..end].fill(carrier.server);

            let unserved = if is_gap { end..end + 1 } else { begin + 1..end };
            for cell in unserved {
                let Cell { point, same, .. } = self.cells[cell];
                let own =
                    self.cells.get(same as usize).filter(|same| self.surcharge(same.point, point) <= 0.0);
                match own {
                    Some(same) => ledger.hold(items, same.point, point.time),
                    None => ledger.transfer(items, carrier.server, point),
                }
                ledger.tell(|| self.serving(items, cell, carrier, own.is_some()));
            }
            end = begin;
        }
    }
}
