//! The optimum under a keeping origin. No copy serves another server, so each request pays λ, or μ(t − t_same) if that
//! is less. O(n) time.

use super::{Solver, Visit, surcharge};
use crate::schedule::model::story::Moment;
use crate::schedule::model::{Ledger, Point, Prices};
use crate::trace::{ItemId, ServerId};

impl Solver<'_> {
    pub(super) fn rent_or_buy(
        &mut self,
        origin: ServerId,
        items: &[ItemId],
        requests: &[Point],
        ledger: &mut Ledger,
    ) {
        let problem = self.problem;
        for &point in requests {
            if point.server == origin {
                ledger.tell(|| Moment::at_origin(problem, items, point));
                continue;
            }
            let prices =
                if problem.prices().are_equal() { self.prices } else { problem.prices().on(point.server) };
            let prices =
                Prices { transfer_price: prices.transfer_price * problem.share_sent(items, point), ..prices };
            let visit = Visit { run: self.run, time: point.time, ..Visit::default() };
            let same = Some(std::mem::replace(&mut self.latest[point.server.index()], visit))
                .filter(|same| same.run == self.run);
            let kept = same.filter(|same| surcharge(prices, same.time, point.time) <= 0.0);
            match kept {
                Some(same) => ledger.hold(items, Point { time: same.time, ..point }, point.time),
                None => ledger.transfer(items, origin, point),
            }
            ledger.tell(|| {
                let weight = problem.weight(items);
                let keep = same.map(|Visit { time, .. }| {
                    (weight * prices.storage_rate * (point.time - time), Point { time, ..point })
                });
                let transfer = (weight * prices.transfer_price, Point { server: origin, ..point });
                let offers = [("keep", keep), ("transfer", Some(transfer))];
                Moment::choice(
                    problem,
                    items,
                    point,
                    &offers,
                    if kept.is_some() { "keep" } else { "transfer" },
                )
            });
        }
    }
}
