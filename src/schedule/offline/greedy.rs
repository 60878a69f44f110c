//! Each request takes the cheaper of two ways to be served, with no thought for later ones. O(n) time.

use crate::plot::Colour;
use crate::schedule::model::story::Moment;
use crate::schedule::model::{Algorithm, Family, Ledger, Point, Problem, everywhere};
use crate::settings::About;
use crate::trace::ItemId;

pub const GREEDY: Algorithm = Algorithm {
    about: About {
        name: "greedy",
        label: "Greedy",
        help: "Looks at one request at a time. It keeps that server's last copy or fetches a new one, whichever is cheaper.",
    },
    colour: Colour::Vermilion,
    reads: &[],
    family: Family::Offline,
    takes_unequal_rates: false,
    claimed_ratio: |_| None,
    run: everywhere(|problem, ledger| {
        let mut history = History::new(problem);
        for item in problem.requests.item_ids() {
            history.begin(item);
            for &point in problem.requests.points_of(item) {
                let offer = history.cheapest(point);
                offer.carry_out(item, point, ledger);
                ledger.tell(|| history.tell(point, None, offer.name(point)));
                history.visit(point);
            }
        }
        Ok(())
    }),
};

/// A way to serve a request: hold the copy of an earlier one until now, and transfer it if it is elsewhere.
pub struct Offer {
    source: Point,
    /// Per unit of size.
    pub price: f64,
}

impl Offer {
    pub fn name(&self, point: Point) -> &'static str {
        if self.source.server == point.server { "keep" } else { "transfer" }
    }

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

    /// Keeping the local copy for μ(t − t_same), if there has been one, and fetching for λ + μ(t − t_prev).
    fn offers(&self, point: Point) -> (Option<Offer>, Offer) {
        let storage = |since: f64| self.problem.prices().usual.storage_rate * (point.time - since);
        let keep = |(_, time): (ItemId, f64)| Offer { source: Point { time, ..point }, price: storage(time) };
        let fetch = match self.problem.keeper() {
            Some(origin) if origin == point.server => Offer { source: point, price: 0.0 },
            Some(server) => Offer {
                source: Point { server, ..point },
                price: self.problem.prices().transfer() * self.problem.share_sent(&[self.item], point),
            },
            None => Offer {
                source: self.previous,
                price: self.problem.prices().transfer() + storage(self.previous.time),
            },
        };
        (self.latest[point.server.index()].filter(|&(item, _)| item == self.item).map(keep), fetch)
    }

    /// A tie keeps the local copy.
    pub fn cheapest(&self, point: Point) -> Offer {
        let (keep, fetch) = self.offers(point);
        keep.filter(|keep| keep.price <= fetch.price).unwrap_or(fetch)
    }

    /// The choice in words, with the price and the source of the package if that was on offer too.
    pub fn tell(&self, point: Point, package: Option<(f64, Point)>, chosen: &str) -> Moment {
        if self.problem.keeper() == Some(point.server) {
            return Moment::at_origin(self.problem, &[self.item], point);
        }
        let ((keep, fetch), size) = (self.offers(point), self.problem.weight(&[self.item]));
        let offers = [
            ("keep", keep.map(|keep| (keep.price * size, keep.source))),
            ("transfer", Some((fetch.price * size, fetch.source))),
            ("package", package),
        ];
        Moment::choice(self.problem, &[self.item], point, &offers, chosen)
    }
}
