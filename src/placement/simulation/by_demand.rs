//! The step between rounds for `demand`, which chooses what goes as well as what comes.

use super::edge::{Edge, Resident};
use crate::placement::Options;
use crate::placement::demand::{Candidate, Forecast, choose};
use crate::placement::problem::{MAX_BLOCKS, MAX_CELLS};
use crate::placement::room::Room;
use crate::trace::{ItemId, Row};

pub struct ByDemand {
    forecast: Forecast,
    /// For each server, the most that it may hold.
    space: Vec<f64>,
    /// The best candidates of the round before, which stay in the running even without a copy or a request.
    shortlist: Vec<ItemId>,
}

impl ByDemand {
    pub fn new(edge: &Edge) -> Self {
        let servers = &edge.statistics.servers;
        Self {
            forecast: Forecast::new(servers.len()),
            space: servers.iter().map(|server| Room::empty(server.capacity).limit()).collect(),
            shortlist: Vec::new(),
        }
    }

    pub fn place(&mut self, edge: &mut Edge, round: &[Row], options: &Options) {
        self.forecast
            .learn(&round.iter().map(|row| (row.item, edge.statistics.server_of(row))).collect::<Vec<_>>());
        let items = self.candidates(edge, round);
        let span = edge.now - round[0].time;
        let candidate = |&item: &ItemId| {
            // A copy is of use only for the part of the next round in which it is valid.
            let valid = edge
                .version(item)
                .filter(|_| span > 0.0)
                .map_or(1.0, |(_, end)| ((end - edge.now) / span).min(1.0));
            Candidate {
                size: edge.statistics.sizes[item.index()],
                rates: self.forecast.rates(item).into_iter().map(|rate| rate * valid).collect(),
                held: edge.holders[item.index()].clone(),
            }
        };
        let candidates: Vec<Candidate> = items.iter().map(candidate).collect();
        let (mut space, replicas) = (self.space.clone(), options.replicas as usize);
        let new_copies = options.round_copies.map_or(usize::MAX, |copies| copies as usize);
        let chosen = choose(&edge.waits, &candidates, &mut space, replicas, new_copies);

        let mut wanted = vec![Vec::new(); space.len()];
        chosen.iter().for_each(|copy| wanted[copy.server].push(items[copy.block]));
        let mut copies = rustc_hash::FxHashMap::<ItemId, usize>::default();
        wanted.iter().flatten().for_each(|&item| *copies.entry(item).or_default() += 1);
        for (server, mut wanted) in wanted.into_iter().enumerate() {
            wanted.sort_unstable();
            // A resident that was not chosen stays while there is room, the most recently used first.
            let last_use =
                |&(_, item): &Resident| item.map_or(f64::MIN, |item| edge.statistics.last_use(item));
            let mut residents = std::mem::take(&mut edge.residents[server]);
            residents.sort_by(|a, b| last_use(b).total_cmp(&last_use(a)));
            let (kept, gone): (Vec<Resident>, Vec<Resident>) =
                residents.into_iter().partition(|&(size, item)| {
                    if item.is_some_and(|item| wanted.binary_search(&item).is_ok()) {
                        return true;
                    }
                    let copies = item.map(|item| copies.entry(item).or_default());
                    let stays =
                        size <= space[server] && copies.as_ref().is_none_or(|copies| **copies < replicas);
                    if stays {
                        space[server] -= size;
                        copies.into_iter().for_each(|copies| *copies += 1);
                    }
                    stays
                });
            wanted.retain(|item| !edge.holders[item.index()].contains(&server));
            let count = gone.len();
            edge.residents[server] = [gone, kept].concat();
            edge.replace(server, count, wanted);
        }
        self.shortlist = items;
        self.shortlist.truncate(2 * chosen.len());
    }

    /// The residents, the shortlist and the round's blocks, the most wanted first.
    fn candidates(&self, edge: &Edge, round: &[Row]) -> Vec<ItemId> {
        let residents = edge.residents.iter().flatten().filter_map(|&(_, item)| item);
        let mut items: Vec<ItemId> =
            residents.chain(round.iter().map(|row| row.item)).chain(self.shortlist.iter().copied()).collect();
        items.sort_unstable();
        items.dedup();
        let mut ranked: Vec<(f64, ItemId)> =
            items.into_iter().map(|item| (self.forecast.share(item), item)).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        ranked.into_iter().take(MAX_BLOCKS.min(MAX_CELLS / self.space.len())).map(|(_, item)| item).collect()
    }
}
