//! The step between rounds as the paper has it: the blocks that were missed become a problem of its model.

use super::edge::{Edge, Resident};
use crate::placement::assignment::SearchOptions;
use crate::placement::{Model, Options, Problem};
use crate::trace::ItemId;

/// Tabu search's default within a round, since there are many rounds.
const ITERATIONS_A_ROUND: u32 = 60;

pub fn place(edge: &mut Edge, mut missed: Vec<ItemId>, round: u32, options: &Options) {
    let copies = options.round_copies.unwrap_or(u32::MAX);
    let replicas = options.replicas.min(copies).min(edge.residents.len() as u32);
    let search = SearchOptions {
        seed: options.search.seed.wrapping_add(round),
        iterations: options.search.iterations.or(Some(ITERATIONS_A_ROUND)),
    };
    let options = &Options { search, replicas, ..options.clone() };

    missed.sort_unstable();
    missed.dedup();
    let mut problem =
        edge.statistics.problem(&mut missed, Problem::FROM_TRACE.min((copies / replicas) as usize));
    for (block, &item) in problem.blocks.iter_mut().zip(&missed) {
        (block.cached, block.expire) = edge.version(item).unzip();
        block.hit_rate =
            options.measure_hit_rates.then(|| f64::from(edge.hits[item.index()]) / block.accesses);
    }
    let model = Model::of_checked(&problem, options);
    for (server, blocks) in (options.algorithm.place)(&model, options).into_iter().enumerate() {
        // The cheapest go first, and of those the least recently used.
        let key =
            |&(size, item): &Resident| (size, item.map_or(f64::MIN, |item| edge.statistics.last_use(item)));
        edge.residents[server]
            .sort_by(|a, b| key(a).partial_cmp(&key(b)).expect("sizes and times are finite"));
        let (count, _) = model.rooms[server].evicted(model.load(&blocks));
        edge.replace(server, count, blocks.into_iter().map(|block| missed[block]));
    }
}
