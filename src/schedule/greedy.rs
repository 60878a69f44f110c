//! Each request takes the cheaper of two ways to be served, with no thought for later ones. O(n) time.

use super::problem::{Point, Problem};
use super::{Algorithm, Ledger};
use crate::settings::About;
use crate::trace::ItemId;

pub const GREEDY: Algorithm = Algorithm {
    about: About {
        name: "greedy",
        label: "Greedy",
        help: "Each request keeps its server's last copy or fetches the latest one, whichever is cheaper.",
    },
    run: |problem, ledger| {
        let mut history = History::new(problem);
        for item in problem.requests.item_ids() {
            history.begin(item);
            for &request in problem.requests.for_item(item) {
                let point = problem.point(request);
                history.cheapest(point).carry_out(item, point, ledger);
                history.visit(point);
            }
        }
        Ok(())
    },
};

/// A way to serve a request: hold the copy of an earlier one until now, and transfer it if it is elsewhere.
pub struct Offer {
    source: Point,
    /// Per unit of size.
    pub price: f64,
}

impl Offer {
    pub fn carry_out(&self, item: ItemId, point: Point, ledger: &mut Ledger) {
        ledger.hold(&[item], self.source, point.time);
        if self.source.server != point.server {
            ledger.transfer(&[item], self.source.server, point);
        }
    }
}

/// Where one item has been requested so far.
pub struct History<'a> {
    problem: &'a Problem<'a>,
    item: ItemId,
    previous: Point,
    /// For each server, the item last seen there and when. Entries of other items are stale.
    latest: Vec<Option<(ItemId, f64)>>,
}

impl<'a> History<'a> {
    pub fn new(problem: &'a Problem<'a>) -> Self {
        Self {
            problem,
            item: ItemId(0),
            previous: problem.origin,
            latest: vec![None; problem.server_slots()],
        }
    }

    /// Turns to an item that has not had its turn yet.
    pub fn begin(&mut self, item: ItemId) {
        self.item = item;
        self.visit(self.problem.origin);
    }

    pub fn visit(&mut self, point: Point) {
        self.previous = point;
        self.latest[point.server.index()] = Some((self.item, point.time));
    }

    /// The lesser of μ(t − t_same) and λ + μ(t − t_prev). A tie keeps the local copy.
    pub fn cheapest(&self, point: Point) -> Offer {
        let storage = |since: f64| self.problem.options.storage_rate * (point.time - since);
        let fetch = self.problem.options.transfer_price + storage(self.previous.time);
        match self.latest[point.server.index()] {
            Some((item, time)) if item == self.item && storage(time) <= fetch => {
                Offer { source: Point { time, ..point }, price: storage(time) }
            }
            _ => Offer { source: self.previous, price: fetch },
        }
    }
}
