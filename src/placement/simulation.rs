//! The paper's experiment: replay a trace in rounds, and between rounds place the blocks that were missed.

use super::assignment::SearchOptions;
use super::statistics::Statistics;
use super::{Model, Options, Problem, Server};
use crate::Result;
use crate::trace::{ItemId, Row, Trace};
use serde::Serialize;

/// Tabu search's default within a round, since there are many rounds.
const ITERATIONS_A_ROUND: u32 = 60;

#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Simulated {
    /// Equation 29: the share of requests that some edge server answered.
    pub service_rate: f64,
    /// The mean over all requests.
    pub response_time: f64,
    /// Equation 30: the size evicted over the capacity, as a mean over the servers.
    pub replacements: f64,
    /// How many blocks were evicted.
    pub evictions: usize,
    /// The service rate of each round.
    pub rounds: Vec<f64>,
}

struct Edge<'a> {
    statistics: Statistics<'a>,
    /// For each server, the blocks that it holds. `None` is one that the table of servers gave, which nobody requests.
    residents: Vec<Vec<(f64, Option<ItemId>)>>,
    holders: Vec<Vec<usize>>,
    evicted: Vec<f64>,
    evictions: usize,
}

/// `progress` hears the share of the rounds that is done.
pub fn simulate(
    trace: &Trace,
    servers: Option<Vec<Server>>,
    options: &Options,
    progress: &dyn Fn(f64),
) -> Result<Simulated> {
    let statistics = Statistics::new(trace, servers, options)?;
    let residents = statistics
        .servers
        .iter()
        .map(|server| server.residents.iter().map(|&size| (size, None)).collect())
        .collect();
    let evicted = vec![0.0; statistics.servers.len()];
    let mut edge = Edge {
        statistics,
        residents,
        holders: vec![Vec::new(); trace.item_names().len()],
        evicted,
        evictions: 0,
    };
    let (mut result, mut hits) = (Simulated::default(), 0);
    let (mut rows, length) = (trace.rows().peekable(), options.round_length as usize);
    while rows.peek().is_some() {
        let (mut missed, mut requests) = (Vec::new(), 0);
        for row in rows.by_ref().take(length) {
            result.response_time += edge.response_time(&row, options);
            missed.extend(edge.holders[row.item.index()].is_empty().then_some(row.item));
            edge.statistics.add(&row);
            requests += 1;
        }
        hits += requests - missed.len();
        result.rounds.push((requests - missed.len()) as f64 / requests as f64);
        if rows.peek().is_some() {
            let seed = options.search.seed.wrapping_add(result.rounds.len() as u32);
            let search =
                SearchOptions { seed, iterations: options.search.iterations.or(Some(ITERATIONS_A_ROUND)) };
            edge.place(missed, &Options { search, ..options.clone() });
            progress((result.rounds.len() * length) as f64 / trace.len() as f64);
        }
    }
    let turnover = edge
        .evicted
        .iter()
        .zip(&edge.statistics.servers)
        .map(|(size, server)| size / server.capacity.max(f64::MIN_POSITIVE));
    result.replacements = turnover.sum::<f64>() / edge.evicted.len() as f64;
    result.service_rate = hits as f64 / trace.len().max(1) as f64;
    result.response_time /= trace.len().max(1) as f64;
    Ok(Simulated { evictions: edge.evictions, ..result })
}

impl Edge<'_> {
    /// From the request's server to its user, after the quickest way of getting the block there.
    fn response_time(&self, row: &Row, options: &Options) -> f64 {
        let (servers, here) = (&self.statistics.servers, self.statistics.server_of(row));
        let fetch = |&holder: &usize| {
            if holder == here { 0.0 } else { options.peer_distance / servers[holder].bandwidth }
        };
        let from_cloud = servers[here].distance / servers[here].bandwidth;
        let to_user = servers[here].user_distance.unwrap_or(1.0) / servers[here].bandwidth;
        self.statistics.sizes[row.item.index()]
            * (to_user + self.holders[row.item.index()].iter().map(fetch).fold(from_cloud, f64::min))
    }

    fn place(&mut self, mut missed: Vec<ItemId>, options: &Options) {
        missed.sort_unstable();
        missed.dedup();
        let model = Model::of_checked(&self.statistics.problem(&mut missed, Problem::FROM_TRACE), options);
        for (server, blocks) in (options.algorithm.place)(&model, options).into_iter().enumerate() {
            let (count, size) = model.rooms[server].evicted(model.load(&blocks));
            // The cheapest go first, and of those the least recently used.
            let key = |&(size, item): &(f64, Option<ItemId>)| {
                (size, item.map_or(f64::MIN, |item| self.statistics.last_use(item)))
            };
            let residents = &mut self.residents[server];
            residents.sort_by(|a, b| key(a).partial_cmp(&key(b)).expect("sizes and times are finite"));
            for item in residents.drain(..count).filter_map(|(_, item)| item) {
                self.holders[item.index()].retain(|&holder| holder != server);
            }
            for item in blocks.into_iter().map(|block| missed[block]) {
                residents.push((self.statistics.sizes[item.index()], Some(item)));
                self.holders[item.index()].push(server);
            }
            let state = &mut self.statistics.servers[server];
            state.residents = residents.iter().map(|&(size, _)| size).collect();
            *state.replaced.get_or_insert(0.0) += size;
            self.evicted[server] += size;
            self.evictions += count;
        }
    }
}
