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
//! The inner minimum is a suffix minimum, kept in a monotone stack. It lies where `same` was pushed, or else
//! lower down, so the search starts there and is usually over at once. For n requests on m servers this takes
//! O(n log n) time at worst, and O(n + m) memory.
//!
//! Where servers have different storage rates, there are more ways to cover a gap than the bare one: [`bridges`].
//!
//! An origin that keeps everything is a cover for nothing, and then only the first payment is left: [`rent_or_buy`].

mod bridges;
mod rent_or_buy;
mod story;
mod table;

use crate::plot::Colour;
use crate::schedule::model::{Algorithm, Family, Ledger, Point, Prices, Problem, everywhere};
use crate::settings::About;
use crate::support::float::positive;
use crate::support::gallop::partition_from_back;
use crate::trace::{ItemId, ServerId};
use bridges::{Bridge, Bridges};
use table::Table;

pub const OPTIMAL: Algorithm = Algorithm {
    about: About {
        name: "optimal",
        label: "Optimal, no packing",
        help: "Knows the future, and finds the cheapest plan for each item alone.",
    },
    colour: Colour::Blue,
    reads: &[],
    family: Family::Offline,
    takes_unequal_rates: true,
    claimed_ratio: |parameters| Some(1.0 / parameters.discount),
    run: everywhere(|problem, ledger| {
        let mut solver = Solver::new(problem);
        problem.requests.item_ids().for_each(|item| solver.serve_alone(item, ledger));
        Ok(())
    }),
};

const NONE: u32 = u32::MAX;

/// One cell of the DP table. Cell 0 is the origin, and cell i + 1 is request i.
#[derive(Debug, Clone, Copy)]
struct Cell {
    /// The previous cell on this server, or `NONE`.
    same: u32,
    /// The cell j whose cover the interval [t_same, t] extends, or `NONE` for a bare gap or a bridge.
    extends: u32,
}

/// A server's latest cell.
#[derive(Debug, Clone, Copy, Default)]
struct Visit {
    /// Visits of earlier runs are stale.
    run: u64,
    time: f64,
    cell: u32,
    /// Where the cell was pushed among the minima.
    height: u32,
}

/// Holds the DP's memory, so that it is reused from item to item.
pub struct Solver<'a> {
    problem: &'a Problem<'a>,
    /// Where rates are equal, these take the place of the problem's prices. They begin as those.
    pub prices: Prices,
    cells: Vec<Cell>,
    /// Where rates differ: the search for bridges, and the cheapest to each request.
    search: Option<Bridges<'a>>,
    bridges: Vec<Bridge>,
    /// Cells and their f, both rising: each has the least f from itself to the latest cell.
    minima: Vec<u32>,
    covers: Vec<f64>,
    latest: Vec<Visit>,
    run: u64,
}

impl<'a> Solver<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        let latest = vec![Visit::default(); problem.server_slots()];
        let prices = problem.prices().usual;
        Self {
            problem,
            prices,
            cells: Vec::new(),
            search: Bridges::new(problem),
            bridges: Vec::new(),
            minima: Vec::new(),
            covers: Vec::new(),
            latest,
            run: 0,
        }
    }

    pub fn serve_alone(&mut self, item: ItemId, ledger: &mut Ledger) {
        self.serve(&[item], self.problem.requests.points_of(item), ledger);
    }

    /// Serves `requests`, which are in time order, with `items` held and moved as one. A package's weight
    /// scales both prices alike, so it changes the bill but not the plan. A keeping origin needs no table.
    pub fn serve<'t>(
        &'t mut self,
        items: &[ItemId],
        requests: &'t [Point],
        ledger: &mut Ledger,
    ) -> Option<Table<'t>> {
        self.run += 1;
        if let Some(origin) = self.problem.keeper() {
            self.rent_or_buy(origin, items, requests, ledger);
            return None;
        }
        if let Some(mut search) = self.search.take() {
            let (prices, mut bridges) = (self.problem.prices(), std::mem::take(&mut self.bridges));
            bridges.clear();
            bridges.reserve_exact(requests.len());
            search.restart();
            let by_bridge = |cover, _, point| {
                let (cover, bridge) = search.cheapest(cover, point);
                bridges.push(bridge);
                cover
            };
            self.fill(requests, |server| prices.on(server), by_bridge);
            (self.search, self.bridges) = (Some(search), bridges);
        } else {
            let prices = self.prices;
            self.fill(requests, |_| prices, |cover, gap, _| cover + prices.storage_rate * gap);
        }
        let Self { problem, prices, cells, bridges, .. } = self;
        let table = Table { problem, prices: *prices, requests, cells, bridges };
        (1..table.cells.len()).for_each(|cell| ledger.tell(|| table.filling(items, cell)));
        table.trace_back(items, ledger);
        Some(table)
    }

    /// `across` takes f(i−1), the gap since then and request i, and gives the cheapest cover that is not this server's interval.
    fn fill(
        &mut self,
        requests: &[Point],
        prices_on: impl Fn(ServerId) -> Prices,
        mut across: impl FnMut(f64, f64, Point) -> f64,
    ) {
        let (origin, run, length) = (self.problem.origin, self.run, requests.len() + 1);
        let cells = first(&mut self.cells, length, Cell { same: NONE, extends: NONE });
        let (minima, covers) = (first(&mut self.minima, length, 0), first(&mut self.covers, length, 0.0));
        self.latest[origin.server.index()] = Visit { run, time: origin.time, cell: 0, height: 0 };

        let (mut cover, mut previous, mut height) = (0.0, origin.time, 1);
        for (cell, &point @ Point { time, server }) in (1..).zip(requests) {
            let latest = &mut self.latest[server.index()];
            let (mut same, mut extends) = (NONE, NONE);
            cover = across(cover, time - previous, point);
            if latest.run == run {
                same = latest.cell;
                let best = partition_from_back(&minima[..height.min(latest.height as usize)], |&j| j < same);
                let by_interval = covers[best] + positive(surcharge(prices_on(server), latest.time, time));
                if by_interval <= cover {
                    (cover, extends) = (by_interval, minima[best]);
                }
            }
            while height > 0 && covers[height - 1] >= cover {
                height -= 1;
            }
            (minima[height], covers[height]) = (cell, cover);
            *latest = Visit { run, time, cell, height: height as u32 };
            cells[cell as usize] = Cell { same, extends };
            (height, previous) = (height + 1, time);
        }
    }
}

/// A reused list at a new length, with `start` in its first place. The other places are yet to be written.
fn first<T: Copy>(list: &mut Vec<T>, length: usize, start: T) -> &mut [T] {
    list.reserve_exact(length.saturating_sub(list.len()));
    list.resize(length, start);
    list[0] = start;
    list
}

/// What holding between two times costs beyond a transfer. It is negative when holding is cheaper.
fn surcharge(Prices { storage_rate, transfer_price }: Prices, from: f64, to: f64) -> f64 {
    storage_rate * (to - from) - transfer_price
}
