//! The base plan for two items: what each server would do for itself, with four states, if a source were always at
//! hand. Time is linear in the requests.

use super::pair::{BOTH, Mask, Pair, Visit, Writer, between};
use crate::schedule::model::Ledger;
use crate::support::float::lesser;

/// How a server gets what it is missing, and the price. `package` says whether some server has both items.
pub fn fetch(visit: &Visit, missing: Mask, package: bool) -> (f64, bool) {
    let apart = visit.price[usize::from(missing & 1)] + visit.price[usize::from(missing & 2)];
    let packed = visit.price[usize::from(BOTH)];
    if package && packed < apart { (packed, true) } else { (apart, false) }
}

/// Each server's own best plan, given a source at all times.
pub struct Base<'a> {
    pub pair: &'a Pair,
    /// For each visit, the next one to its server.
    next: Vec<Option<u32>>,
    /// For each visit and what its server has by then, the server's cost from there on.
    to_go: Vec<[f64; 4]>,
    /// For each visit, what its server keeps afterwards.
    pub keeps: Vec<Mask>,
    /// For each item, the last visit that needs or keeps it.
    pub last: [usize; 2],
}

impl<'a> Base<'a> {
    pub fn new(pair: &'a Pair) -> Self {
        let visits = pair.visits.len();
        let mut base = Self {
            pair,
            next: vec![None; visits],
            to_go: vec![[0.0; 4]; visits],
            keeps: vec![],
            last: [0; 2],
        };
        let mut following = vec![None; pair.servers.len()];
        for (at, visit) in pair.visits.iter().enumerate().rev() {
            base.next[at] = following[visit.server].replace(at as u32);
            base.to_go[at] = [0, 1, 2, 3].map(|has| base.best(at, has).0);
        }
        let mut has = vec![0; pair.servers.len()];
        has[0] = BOTH;
        for (at, visit) in pair.visits.iter().enumerate() {
            let keeps = base.best(at, has[visit.server]).1;
            has[visit.server] = keeps;
            base.keeps.push(keeps);
            (0..2)
                .filter(|item| (visit.needs | keeps) >> item & 1 == 1)
                .for_each(|item| base.last[item] = at);
        }
        base
    }

    /// A server's cost from `now` on, if it keeps `mask` from its visit `at` until its next.
    #[inline(always)]
    fn staying(&self, at: usize, mask: Mask, now: f64) -> f64 {
        match self.next[at].map(|next| next as usize) {
            Some(next) => {
                self.pair.rate[usize::from(mask)] * (self.pair.visits[next].time - now)
                    + self.to_go[next][usize::from(mask)]
            }
            None if mask == 0 => 0.0,
            None => f64::INFINITY,
        }
    }

    fn best(&self, at: usize, has: Mask) -> (f64, Mask) {
        let visit = &self.pair.visits[at];
        let cost =
            |keeps| fetch(visit, (visit.needs | keeps) & !has, true).0 + self.staying(at, keeps, visit.time);
        (0..=BOTH)
            .map(|keeps| (cost(keeps), keeps))
            .fold((f64::INFINITY, 0), |a, b| if b.0 < a.0 { b } else { a })
    }

    /// What holding `mask` from `now` to `then`, beyond the base plan, costs. And what it may save after that.
    pub fn extra(&self, at: usize, mask: Mask, now: f64, then: f64) -> (f64, f64) {
        let base = self.keeps[at];
        let cost = (self.pair.rate[usize::from(mask)] - self.pair.rate[usize::from(base)]) * (then - now);
        let best = between(base, mask).map(|kept| self.staying(at, kept, then)).fold(f64::INFINITY, lesser);
        (cost, self.staying(at, base, then) - best)
    }
}

/// The transfers that [`fetch`] has in mind.
pub fn cargoes(visit: &Visit, missing: Mask, package: bool) -> impl Iterator<Item = Mask> {
    if fetch(visit, missing, package).1 { [BOTH, 0] } else { [missing & 1, missing & 2] }
        .into_iter()
        .filter(|&cargo| cargo != 0)
}

/// A keeping origin is such a source, so there the base plan is the whole plan.
pub fn serve(pair: &Pair, ledger: &mut Ledger) {
    let mut writer = Writer::new(pair);
    for (visit, keeps) in pair.visits.iter().zip(Base::new(pair).keeps).filter(|(visit, _)| visit.server != 0)
    {
        for cargo in cargoes(visit, (visit.needs | keeps) & !writer.has(visit.server), true) {
            writer.send(cargo, visit.server, visit.time, ledger);
        }
        writer.keep(visit.server, keeps, visit.time, ledger);
    }
}
