//! The paper's experiment: replay a trace in rounds, and place blocks between rounds, from past requests only.

mod by_demand;
mod by_utility;
mod edge;
mod lifetimes;

use super::demand::DEMAND;
use super::{Options, Problem, Server};
use crate::Result;
use crate::trace::{Row, Trace};
use by_demand::ByDemand;
use edge::Edge;
use serde::Serialize;

#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Simulated {
    /// Equation 29: the share of requests that some edge server answered.
    pub service_rate: f64,
    /// The mean over all requests. It leaves out the time that placing copies takes.
    pub response_time: f64,
    /// The size of all the copies that were placed, over the number of requests.
    pub move_traffic: f64,
    /// What that traffic would add to the response time if it were charged, even over the quickest link of all.
    pub move_time: f64,
    /// Equation 30: the size evicted over the capacity, as a mean over the servers.
    pub replacements: f64,
    /// How many blocks were evicted.
    pub evictions: usize,
    /// The service rate of each round.
    pub rounds: Vec<f64>,
}

/// `progress` hears the share of the rounds that is done.
pub fn simulate(
    trace: &Trace,
    servers: Option<Vec<Server>>,
    options: &Options,
    progress: &dyn Fn(f64),
) -> Result<Simulated> {
    let mut edge = Edge::new(trace, servers, options)?;
    let mut by_demand = (options.algorithm == DEMAND).then(|| ByDemand::new(&edge));
    let length = options.round_length as usize;
    let total = trace
        .counted(false)
        .min(options.rounds.map_or(usize::MAX, |rounds| length.saturating_mul(rounds as usize)));
    let blocks = length.min(trace.item_names().len()).min(Problem::FROM_TRACE);
    options.algorithm.check_work(options, blocks, edge.residents.len(), total / length)?;
    let requests = trace.rows().enumerate().filter(|&(number, _)| trace.kind(number).is_request());
    let (mut result, mut hits, mut rows) = (Simulated::default(), 0, requests.take(total).peekable());
    let sent = trace.sent().filter(|_| options.edge.use_sizes);
    while rows.peek().is_some() {
        let (mut round, mut missed, mut passes) = (Vec::<Row>::new(), Vec::new(), 0);
        for (number, row) in rows.by_ref().take(length) {
            if !trace.kind(number).can_hit() {
                result.response_time += edge.pass(&row, sent.map_or(1.0, |sent| sent[number]));
                passes += 1;
                continue;
            }
            let (is_hit, time) = edge.serve(&row);
            result.response_time += time;
            missed.extend((!is_hit).then_some(row.item));
            round.push(row);
        }
        hits += round.len() - missed.len();
        result.rounds.push((round.len() - missed.len()) as f64 / (round.len() + passes) as f64);
        if rows.peek().is_some() {
            edge.drop_expired();
            match &mut by_demand {
                Some(by_demand) => by_demand.place(&mut edge, &round, options),
                None => by_utility::place(&mut edge, missed, result.rounds.len() as u32, options),
            }
            progress((result.rounds.len() * length) as f64 / total as f64);
        }
    }
    result.service_rate = hits as f64 / total.max(1) as f64;
    result.response_time /= total.max(1) as f64;
    result.move_traffic = edge.moved / total.max(1) as f64;
    result.move_time = result.move_traffic * edge.waits.quickest();
    Ok(Simulated { evictions: edge.evictions, replacements: edge.replacements(), ..result })
}
