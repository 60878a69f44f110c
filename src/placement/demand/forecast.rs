//! Where the next round's requests will be, and for what.
//!
//! Eight plain guesses are blended. Each counts past requests with one of four half-lives, and either keeps a block's
//! requests on the servers where they were made, or spreads them as all requests are spread. A guess's weight is its
//! share of the credit for the requests that then came, so the trace decides how much recency and place matter.

use crate::trace::ItemId;
use std::array::from_fn;

/// In requests.
const HALF_LIVES: [f64; 4] = [f64::INFINITY, 10_000.0, 1000.0, 100.0];
/// For the credit.
const CREDIT_HALF_LIFE: f64 = 2000.0;

/// One for each half-life.
type Counts = [f64; 4];

#[derive(Clone, Default)]
struct History {
    /// How many requests there had been in all when the counts were last faded.
    as_of: usize,
    total: Counts,
    by_server: Vec<(usize, Counts)>,
}

pub struct Forecast {
    requests: usize,
    blocks: Vec<History>,
    servers: Vec<Counts>,
    total: Counts,
    /// For the guesses that keep requests in place, and for those that spread them.
    credit: [Counts; 2],
}

fn fading(requests: usize) -> Counts {
    HALF_LIVES.map(|half_life| libm::exp2(-(requests as f64) / half_life))
}

fn times(a: Counts, b: Counts) -> Counts {
    from_fn(|life| a[life] * b[life])
}

fn sum(counts: Counts) -> f64 {
    counts.iter().sum()
}

impl Forecast {
    pub fn new(servers: usize) -> Self {
        Self {
            requests: 0,
            blocks: Vec::new(),
            servers: vec![[0.0; 4]; servers],
            total: [0.0; 4],
            credit: [[1.0; 4]; 2],
        }
    }

    /// What a count of this block weighs in the two kinds of guess.
    fn weights(&self, history: &History) -> [Counts; 2] {
        let [in_place, spread] = self.credit;
        let (faded, all) = (fading(self.requests - history.as_of), sum(in_place) + sum(spread));
        self.credit.map(|credit| from_fn(|life| credit[life] / all * faded[life] / self.total[life]))
    }

    fn spread(&self, history: &History, server: usize) -> Counts {
        from_fn(|life| history.total[life] * self.servers[server][life] / self.total[life])
    }

    /// The share of all requests that a block is expected to get. It must have been requested before.
    pub fn share(&self, item: ItemId) -> f64 {
        let history = &self.blocks[item.index()];
        self.weights(history).into_iter().map(|weights| sum(times(weights, history.total))).sum()
    }

    /// The same, server by server.
    pub fn rates(&self, item: ItemId) -> Vec<f64> {
        let history = &self.blocks[item.index()];
        let [in_place, spread] = self.weights(history);
        let mut rates: Vec<f64> =
            (0..self.servers.len()).map(|server| sum(times(spread, self.spread(history, server)))).collect();
        history.by_server.iter().for_each(|&(server, counts)| rates[server] += sum(times(in_place, counts)));
        rates
    }

    /// Takes note of a round's requests, each a block and a server.
    pub fn learn(&mut self, round: &[(ItemId, usize)]) {
        self.give_credit(round);
        self.requests += round.len();
        let faded = fading(round.len());
        self.servers.iter_mut().chain([&mut self.total]).for_each(|counts| *counts = times(*counts, faded));
        for &(item, server) in round {
            self.blocks.resize(self.blocks.len().max(item.index() + 1), History::default());
            let History { as_of, total, by_server } = &mut self.blocks[item.index()];
            if *as_of < self.requests {
                let faded = fading(self.requests - std::mem::replace(as_of, self.requests));
                by_server
                    .iter_mut()
                    .map(|(_, counts)| counts)
                    .chain([&mut *total])
                    .for_each(|counts| *counts = times(*counts, faded));
            }
            let place = by_server.binary_search_by_key(&server, |entry| entry.0).unwrap_or_else(|place| {
                by_server.insert(place, (server, [0.0; 4]));
                place
            });
            for counts in [total, &mut by_server[place].1, &mut self.servers[server], &mut self.total] {
                *counts = counts.map(|count| count + 1.0);
            }
        }
    }

    /// Each request is shared among the guesses as they expected it. One that none expected teaches nothing.
    fn give_credit(&mut self, round: &[(ItemId, usize)]) {
        let faded = libm::exp2(-(round.len() as f64) / CREDIT_HALF_LIFE);
        // No guess falls to 0, from where it could not come back.
        let mut credit = self.credit.map(|credit| credit.map(|credit| credit * faded + 1.0 - faded));
        for (history, server) in
            round.iter().filter_map(|&(item, server)| Some((self.blocks.get(item.index())?, server)))
        {
            let here = history
                .by_server
                .binary_search_by_key(&server, |entry| entry.0)
                .map_or([0.0; 4], |place| history.by_server[place].1);
            let [in_place, spread] = self.weights(history);
            let expected = [times(in_place, here), times(spread, self.spread(history, server))];
            let all = sum(expected[0]) + sum(expected[1]);
            if all > 0.0 {
                credit = from_fn(|kind| from_fn(|life| credit[kind][life] + expected[kind][life] / all));
            }
        }
        self.credit = credit;
    }
}
