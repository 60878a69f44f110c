//! What the edge servers hold during a simulation, and how they answer a request.

use super::lifetimes::Lifetimes;
use crate::Result;
use crate::placement::statistics::Statistics;
use crate::placement::waits::Waits;
use crate::placement::{Options, Server};
use crate::trace::{ItemId, Row, Trace};

/// A block on a server, with its size. `None` is one that the table of servers gave, which nobody requests.
pub type Resident = (f64, Option<ItemId>);

pub struct Edge<'a> {
    pub statistics: Statistics<'a>,
    pub waits: Waits,
    /// For each server.
    pub residents: Vec<Vec<Resident>>,
    /// For each block, its servers, and how many of its requests they have answered.
    pub holders: Vec<Vec<usize>>,
    pub hits: Vec<u32>,
    lifetimes: Option<Lifetimes>,
    /// For each block that has copies, when they stop being valid.
    expiry: Vec<f64>,
    /// The time of the latest request.
    pub now: f64,
    /// For each server, the size that it has evicted.
    evicted: Vec<f64>,
    pub evictions: usize,
    /// The size of all the copies that have been placed.
    pub moved: f64,
}

impl<'a> Edge<'a> {
    pub fn new(trace: &'a Trace, servers: Option<Vec<Server>>, options: &Options) -> Result<Self> {
        let statistics = Statistics::new(trace, servers, options)?;
        let (blocks, now) = (trace.item_names().len(), trace.times().first().copied().unwrap_or(0.0));
        let unnamed = |server: &Server| server.residents.iter().map(|&size| (size, None)).collect();
        Ok(Self {
            waits: Waits::new(&statistics.servers, options.peer_distance),
            residents: statistics.servers.iter().map(unnamed).collect(),
            holders: vec![Vec::new(); blocks],
            hits: vec![0; blocks],
            lifetimes: options
                .lifetime
                .map(|mean| Lifetimes::new(mean, blocks, now, options.edge.server_seed)),
            expiry: vec![f64::INFINITY; blocks],
            now,
            evicted: vec![0.0; statistics.servers.len()],
            evictions: 0,
            moved: 0.0,
            statistics,
        })
    }

    /// The time that one unit of size takes to reach a server's users.
    fn wait(&self, here: usize, holders: &[usize]) -> f64 {
        let server = &self.statistics.servers[here];
        server.user_distance.unwrap_or(1.0) / server.bandwidth + self.waits.at(here, holders)
    }

    /// The time until the user has the answer to a pass, which always comes from the cloud.
    pub fn pass(&self, row: &Row, size: f64) -> f64 {
        size * self.wait(self.statistics.server_of(row), &[])
    }

    /// Whether the edge has the block, and the time until the user has it, by the quickest way.
    pub fn serve(&mut self, row: &Row) -> (bool, f64) {
        let (block, here) = (row.item.index(), self.statistics.server_of(row));
        let holders = if row.time < self.expiry[block] { &self.holders[block][..] } else { &[] };
        let outcome = (!holders.is_empty(), self.statistics.sizes[block] * self.wait(here, holders));
        self.hits[block] += u32::from(outcome.0);
        self.statistics.add(row);
        self.now = row.time;
        outcome
    }

    /// When a block's present version began and when it ends, if blocks change at all.
    pub fn version(&self, item: ItemId) -> Option<(f64, f64)> {
        self.lifetimes.as_ref().map(|lifetimes| lifetimes.version(item, self.now))
    }

    /// A copy that is no longer valid frees its space, and does not count as evicted.
    pub fn drop_expired(&mut self) {
        for server in (0..self.residents.len()).filter(|_| self.lifetimes.is_some()) {
            let is_expired = |item: &ItemId| self.expiry[item.index()] <= self.now;
            let expired =
                self.residents[server].extract_if(.., |(_, item)| item.as_ref().is_some_and(is_expired));
            expired.filter_map(|(_, item)| item).for_each(|item| self.holders[item.index()].clear());
            self.statistics.servers[server].residents =
                self.residents[server].iter().map(|&(size, _)| size).collect();
        }
    }

    /// Evicts a server's first `count` residents, and admits some blocks.
    pub fn replace(&mut self, server: usize, count: usize, admitted: impl IntoIterator<Item = ItemId>) {
        let mut freed = 0.0;
        for (size, item) in self.residents[server].drain(..count) {
            freed += size;
            item.into_iter().for_each(|item| self.holders[item.index()].retain(|&holder| holder != server));
        }
        for item in admitted {
            self.moved += self.statistics.sizes[item.index()];
            self.residents[server].push((self.statistics.sizes[item.index()], Some(item)));
            self.holders[item.index()].push(server);
            self.expiry[item.index()] = self.version(item).map_or(f64::INFINITY, |(_, end)| end);
        }
        let state = &mut self.statistics.servers[server];
        state.residents = self.residents[server].iter().map(|&(size, _)| size).collect();
        *state.replaced.get_or_insert(0.0) += freed;
        self.evicted[server] += freed;
        self.evictions += count;
    }

    /// Equation 30.
    pub fn replacements(&self) -> f64 {
        let turnover = |(size, server): (&f64, &Server)| size / server.capacity.max(f64::MIN_POSITIVE);
        self.evicted.iter().zip(&self.statistics.servers).map(turnover).sum::<f64>()
            / self.evicted.len() as f64
    }
}
