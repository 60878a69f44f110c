//! The offline optimum where servers have different storage rates.
//!
//! Let μ_i be the rate of the server of request i. As with equal rates, that request pays min(λ, μ_i(t_i − t_same)) in any
//! case, and what remains is to keep a copy alive from the start to the last request. The interval [t_same, t_i] still costs
//! max(0, μ_i(t_i − t_same) − λ) more.
//!
//! What changes is the bare gap. With equal rates it does not matter who holds the copy through it, so the server of the
//! request before can. Now it matters. A copy that is held only to keep the item alive is a bridge from some request j to
//! request i, and it can lie in three places:
//!
//! - Where an earlier request a ≤ j left it. It then has to stay there from t_a on, for μ_a(t_i − t_a).
//! - On the server of request i, if it is sent early, at t_j. The request pays for a transfer in any case, so this costs
//!   μ_i(t_i − t_j).
//! - On a server that is not asking. That takes one more transfer, and then the cheapest server is the best: λ + μ_min(t_i − t_j).
//!   We call this parking.
//!
//! With f(i) the cheapest cover up to request i,
//!
//! ```text
//! f(i) = min( min over same(i) ≤ j < i of f(j) + max(0, μ_i(t_i − t_same) − λ),    keep
//!             min over a ≤ j < i       of f(j) + μ_a(t_i − t_a),                   transfer
//!             min over j < i           of f(j) + μ_i(t_i − t_j),                   send early
//!             min over j < i           of f(j) + λ + μ_min(t_i − t_j) )            park
//! ```
//!
//! Say λ is 4, and a server with a rate of 3 is asked at the times 0 and 10. Keeping the copy costs 30. If another server has a
//! rate of 1, parking costs 4 + 10, and the second request pays 4 to get the copy back, which makes 18.
//!
//! The first line is the suffix minimum of equal rates. In the others, all bridges at one rate get dearer equally fast, so
//! the cheapest of them stays the cheapest until a new one begins. Two running minima for each rate are therefore enough: one
//! for copies that stay, and one for copies that are sent. For k distinct rates this takes O(n(k + log n)) time.

use crate::schedule::model::{Point, Problem};
use crate::support::float::lesser;
use crate::trace::ServerId;

/// Where a bridge lies.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// Where an earlier request left the copy.
    Stays,
    SentEarly,
    Parked,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Bridge {
    pub place: Place,
    /// The cell j, whose cover it extends.
    pub extends: u32,
    /// The cell from whose time on it is held: a if it stays, and otherwise j.
    pub source: u32,
}

/// The bridges that lie on servers of one rate. Costs are as of the latest request, and infinite if there is no such bridge.
#[derive(Clone, Copy)]
struct AtRate {
    rate: f64,
    /// The latest cell on such a server, and the rent of its copy since then.
    latest: u32,
    rent: f64,
    /// The least f(j) + μ(t − t_a), with its j and a.
    stays: f64,
    stays_from: (u32, u32),
    /// The least f(j) + μ(t − t_j), with its j.
    sent: f64,
    sent_from: u32,
}

impl AtRate {
    fn new(rate: f64) -> Self {
        let none = f64::INFINITY;
        Self { rate, latest: 0, rent: none, stays: none, stays_from: (0, 0), sent: none, sent_from: 0 }
    }
}

/// Hears an item's requests in order, and finds the cheapest bridges to each.
pub struct Bridges<'a> {
    problem: &'a Problem<'a>,
    /// For each server, the place of its rate in `at_rates`.
    rate_of: Vec<u32>,
    /// By rising rate.
    at_rates: Vec<AtRate>,
    /// The latest cell, and its request.
    cell: u32,
    point: Point,
}

impl<'a> Bridges<'a> {
    /// Equal rates need none.
    pub fn new(problem: &'a Problem<'a>) -> Option<Self> {
        let prices = Some(problem.prices()).filter(|prices| !prices.are_equal())?;
        let rates = prices.distinct_rates();
        let place = |server| rates.partition_point(|&rate| rate < prices.storage(ServerId(server))) as u32;
        Some(Self {
            problem,
            rate_of: (0..problem.server_slots() as u32).map(place).collect(),
            at_rates: rates.iter().copied().map(AtRate::new).collect(),
            cell: 0,
            point: problem.origin,
        })
    }

    /// Turns to another item.
    pub fn restart(&mut self) {
        self.at_rates.iter_mut().for_each(|at| *at = AtRate::new(at.rate));
        (self.cell, self.point) = (0, self.problem.origin);
    }

    /// Takes f(i−1) and request i. Gives the cheapest bridge in each of the three places, with the cover that it makes.
    #[inline(always)]
    pub fn offers(&mut self, cover: f64, point: Point) -> [(f64, Bridge); 3] {
        let (cell, gap) = (self.cell, point.time - self.point.time);
        let visited = &mut self.at_rates[self.rate_of[self.point.server.index()] as usize];
        (visited.latest, visited.rent) = (cell, 0.0);
        (self.cell, self.point) = (cell + 1, point);

        let (mut stays, mut stays_from) = (f64::INFINITY, (0, 0));
        for at in &mut self.at_rates {
            // The bridges that extend f(i−1) join the older ones, and then all pay for the gap.
            let (staying, rent) = (cover + at.rent, at.rate * gap);
            at.stays_from = if staying <= at.stays { (cell, at.latest) } else { at.stays_from };
            at.sent_from = if cover <= at.sent { cell } else { at.sent_from };
            at.stays = lesser(at.stays, staying) + rent;
            at.sent = lesser(at.sent, cover) + rent;
            at.rent += rent;
            stays_from = if at.stays < stays { at.stays_from } else { stays_from };
            stays = lesser(stays, at.stays);
        }
        let (own, cheapest) =
            (&self.at_rates[self.rate_of[point.server.index()] as usize], &self.at_rates[0]);
        let sent = |place, at: &AtRate| Bridge { place, extends: at.sent_from, source: at.sent_from };
        [
            (stays, Bridge { place: Place::Stays, extends: stays_from.0, source: stays_from.1 }),
            (own.sent, sent(Place::SentEarly, own)),
            (cheapest.sent + self.problem.prices().transfer(), sent(Place::Parked, cheapest)),
        ]
    }

    /// The cheapest of the [`offers`](Self::offers). A tie goes to the earlier, which is the simpler.
    #[inline(always)]
    pub fn cheapest(&mut self, cover: f64, point: Point) -> (f64, Bridge) {
        let [first, others @ ..] = self.offers(cover, point);
        others.into_iter().fold(first, |best, other| if other.0 < best.0 { other } else { best })
    }
}
