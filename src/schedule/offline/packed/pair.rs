//! Two items as their planners see them: each server has neither, one or both.

use crate::schedule::model::{Ledger, Point, Problem};
use crate::schedule::pairing::similarity::requests_for_pair;
use crate::trace::{ItemId, ServerId};
use rustc_hash::FxHashMap;

/// Bit 0 is the first item, and bit 1 the second.
pub type Mask = u8;
pub const BOTH: Mask = 3;

/// Every mask that holds `least` and lies within `most`, from the smallest up.
pub fn between(least: Mask, most: Mask) -> impl Iterator<Item = Mask> + Clone {
    (least..=most).filter(move |mask| mask & least == least && mask & !most == 0)
}

#[derive(Debug, Clone, Copy)]
pub struct Visit {
    pub time: f64,
    /// A place in [`Pair::servers`].
    pub server: usize,
    pub needs: Mask,
    /// For each mask, the price of sending it then.
    pub price: [f64; 4],
}

pub struct Pair {
    items: [ItemId; 2],
    /// The origin, and then the servers that ask for either item.
    pub servers: Vec<ServerId>,
    /// The beginning, as if it were a request for both, and then the requests.
    pub visits: Vec<Visit>,
    /// For each mask, the price of holding it for a unit of time.
    pub rate: [f64; 4],
    pub origin_keeps: bool,
}

impl Pair {
    pub fn new(problem: &Problem, items: [ItemId; 2]) -> Self {
        let mut servers = vec![problem.origin.server];
        let mut place_of = FxHashMap::from_iter([(problem.origin.server, 0)]);
        let cargoes = [&[], &items[..1], &items[1..], &items];
        let price = |to| cargoes.map(|cargo| problem.cost_to_send(cargo, to));
        let mut visits =
            vec![Visit { time: problem.origin.time, server: 0, needs: BOTH, price: price(problem.origin) }];
        for (id, both) in requests_for_pair(problem.requests, items) {
            let request = problem.requests.get(id);
            let server = *place_of.entry(request.server).or_insert_with(|| {
                servers.push(request.server);
                servers.len() - 1
            });
            let needs =
                if both { BOTH } else { 1 + Mask::from(request.items.binary_search(&items[0]).is_err()) };
            visits.push(Visit { time: request.time, server, needs, price: price(problem.point(id)) });
        }
        let rate = cargoes.map(|cargo| problem.weight(cargo) * problem.prices().usual.storage_rate);
        Self { items, servers, visits, rate, origin_keeps: problem.parameters.origin_keeps }
    }

    fn cargo(&self, mask: Mask) -> &[ItemId] {
        match mask {
            1 => &self.items[..1],
            2 => &self.items[1..],
            _ => &self.items,
        }
    }
}

/// What one server has.
#[derive(Clone, Copy, Default)]
struct Stock {
    /// What it has been holding, and since when.
    held: Mask,
    since: f64,
    /// That, and what has arrived at this instant.
    at_hand: Mask,
}

/// Turns what each server has, from moment to moment, into holds and transfers.
pub struct Writer<'a> {
    pair: &'a Pair,
    servers: Vec<Stock>,
    /// For each mask, servers that have had it. The stale ones are weeded out when met.
    holders: [Vec<usize>; 4],
}

impl<'a> Writer<'a> {
    pub fn new(pair: &'a Pair) -> Self {
        let mut servers = vec![Stock::default(); pair.servers.len()];
        servers[0].at_hand = BOTH;
        Self { pair, servers, holders: std::array::from_fn(|_| vec![0]) }
    }

    pub fn has(&self, server: usize) -> Mask {
        self.servers[server].at_hand
    }

    /// Sends `cargo` from some server that has all of it. There must be one.
    pub fn send(&mut self, cargo: Mask, to: usize, time: f64, ledger: &mut Ledger) {
        let holders = &mut self.holders[usize::from(cargo)];
        while holders.pop_if(|server| self.servers[*server].at_hand & cargo != cargo).is_some() {}
        let holder = if self.pair.origin_keeps {
            0
        } else {
            *holders.last().expect("a planner sends only what exists")
        };
        let from = self.pair.servers[holder];
        ledger.transfer(self.pair.cargo(cargo), from, Point { time, server: self.pair.servers[to] });
        self.servers[to].at_hand |= cargo;
        between(0, self.has(to)).skip(1).for_each(|mask| self.holders[usize::from(mask)].push(to));
    }

    /// From `time` on, the server holds `mask` and has nothing else.
    pub fn keep(&mut self, server: usize, mask: Mask, time: f64, ledger: &mut Ledger) {
        let Stock { held, since, .. } = self.servers[server];
        if held != mask && held != 0 {
            ledger.hold(
                self.pair.cargo(held),
                Point { time: since, server: self.pair.servers[server] },
                time,
            );
        }
        self.servers[server] =
            Stock { held: mask, since: if held == mask { since } else { time }, at_hand: mask };
    }
}
