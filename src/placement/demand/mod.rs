//! Demand, our own algorithm. It ignores the paper's utility, and places the copies that are expected to save the
//! most waiting time: greedily, by the saving for each unit of space, given the copies chosen before.
//!
//! A block's waiting time is that of its nearest copy, so a further copy never saves more for being chosen later.
//! An old saving is therefore an upper bound, and only the block on top of the heap needs measuring again.

mod forecast;

pub use forecast::Forecast;

use super::order::least;
use super::story::Story;
use super::waits::Waits;
use super::{Algorithm, Model, Options, Placement};
use crate::plot::Colour;
use crate::settings::About;
use crate::support::words::brief;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub const DEMAND: Algorithm = Algorithm {
    about: About {
        name: "demand",
        label: "Demand",
        help: "Ours. Keeps the copies that are expected to save the most waiting time, whatever their utility.",
    },
    colour: Colour::Violet,
    reads: &[],
    place: place_once,
};

/// A copy that is there already counts this much more, so that near ties cause no replacements.
const LOYALTY: f64 = 1.1;

pub struct Candidate {
    pub size: f64,
    /// For each server, how often the block is expected to be requested there.
    pub rates: Vec<f64>,
    /// The servers that have it now.
    pub held: Vec<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Chosen {
    pub block: usize,
    pub server: usize,
    /// The waiting time that it saves for each unit of size.
    pub saving: f64,
}

/// The copies to have, best first, of which at most `new_copies` are not held yet. They are taken out of `space`.
pub fn choose(
    waits: &Waits,
    candidates: &[Candidate],
    space: &mut [f64],
    replicas: usize,
    mut new_copies: usize,
) -> Vec<Chosen> {
    let (mut holders, mut chosen) = (vec![Vec::new(); candidates.len()], Vec::new());
    // Savings are kept as bits, which sort as the floats do since none is negative.
    let mut heap: BinaryHeap<_> = (0..candidates.len()).map(|block| (u64::MAX, Reverse(block))).collect();
    while let Some((_, Reverse(block))) = heap.pop() {
        let (candidate, holders) = (&candidates[block], &mut holders[block]);
        let Some((server, score)) = best_server(waits, candidate, holders, space, new_copies > 0) else {
            continue;
        };
        let entry = (score.to_bits(), Reverse(block));
        if heap.peek().is_none_or(|next| entry > *next) {
            let is_held = candidate.held.contains(&server);
            chosen.push(Chosen { block, server, saving: if is_held { score / LOYALTY } else { score } });
            holders.push(server);
            space[server] -= candidate.size;
            new_copies -= usize::from(!is_held);
        }
        if holders.len() < replicas {
            heap.push(entry);
        }
    }
    chosen
}

/// Where one more copy of a block scores highest, if it saves anything.
fn best_server(
    waits: &Waits,
    candidate: &Candidate,
    holders: &[usize],
    space: &[f64],
    may_add: bool,
) -> Option<(usize, f64)> {
    let mut scores = waits.savings(&candidate.rates, holders);
    candidate.held.iter().for_each(|&server| scores[server] *= LOYALTY);
    let is_open = |&server: &usize| {
        scores[server] > 0.0
            && candidate.size <= space[server]
            && (may_add || candidate.held.contains(&server))
    };
    least((0..space.len()).filter(is_open), |server| -scores[server]).map(|server| (server, scores[server]))
}

/// Outside a simulation, a block's past requests are expected again, spread over the servers by its shares there.
fn place_once(model: &Model, _: &Options) -> Placement {
    let candidate = |block: usize| {
        let shares = || (0..model.servers()).map(move |server| model.demand(block, server));
        let scale = model.accesses[block] / shares().sum::<f64>().max(f64::MIN_POSITIVE);
        Candidate {
            size: model.sizes[block],
            rates: shares().map(|share| share * scale).collect(),
            held: Vec::new(),
        }
    };
    let candidates: Vec<Candidate> = (0..model.blocks()).map(candidate).collect();
    let mut space: Vec<f64> = model.rooms.iter().map(|room| room.limit()).collect();
    let mut placement = vec![Vec::new(); model.servers()];
    for Chosen { block, server, saving } in
        choose(&model.waits, &candidates, &mut space, model.replicas, usize::MAX)
    {
        placement[server].push(block);
        model.tell(|Story { blocks, servers, .. }| {
            let saved = brief(saving * model.sizes[block]);
            let sentence = format!(
                "{} goes to {}, where its requests would have waited {saved} less.",
                blocks[block], servers[server]
            );
            (sentence, vec![(block, None, Some(server))])
        });
    }
    placement
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::placement::Server;
    use crate::support::random::Random;

    /// Tries every copy at every turn, and measures it by summing the waits before and after.
    fn plain(
        waits: &Waits,
        candidates: &[Candidate],
        space: &mut [f64],
        replicas: usize,
        mut new_copies: usize,
    ) -> Vec<(usize, usize)> {
        let mut chosen: Vec<(usize, usize)> = Vec::new();
        loop {
            let score = |(block, server): (usize, usize)| {
                let Candidate { size, rates, held } = &candidates[block];
                let holders: Vec<usize> =
                    chosen.iter().filter(|copy| copy.0 == block).map(|copy| copy.1).collect();
                let total = |holders: &[usize]| {
                    rates.iter().enumerate().map(|(at, rate)| rate * waits.at(at, holders)).sum::<f64>()
                };
                let saving = total(&holders) - total(&[&holders[..], &[server]].concat());
                let is_open = holders.len() < replicas
                    && *size <= space[server]
                    && (new_copies > 0 || held.contains(&server));
                (is_open && saving > 0.0)
                    .then(|| (saving * if held.contains(&server) { LOYALTY } else { 1.0 }, block, server))
            };
            let copies =
                (0..candidates.len()).flat_map(|block| (0..space.len()).map(move |server| (block, server)));
            let Some((_, block, server)) = copies.filter_map(score).max_by(|a, b| a.0.total_cmp(&b.0)) else {
                return chosen;
            };
            chosen.push((block, server));
            space[server] -= candidates[block].size;
            new_copies -= usize::from(!candidates[block].held.contains(&server));
        }
    }

    #[test]
    fn the_heap_chooses_as_the_plain_greedy_does() {
        for seed in 0..300 {
            let mut random = Random::new(seed);
            let count = 1 + random.below(5);
            let server = |_| Server {
                bandwidth: random.between(1.0, 9.0),
                distance: random.between(0.5, 9.0),
                ..Server::default()
            };
            let waits = Waits::new(&(0..count).map(server).collect::<Vec<_>>(), 2.0);
            let candidate = |_| Candidate {
                size: 1.0 + random.below(3) as f64,
                rates: (0..count).map(|_| random.unit()).collect(),
                held: (0..count).filter(|_| random.chance(0.3)).collect(),
            };
            let candidates: Vec<Candidate> = (0..10).map(candidate).collect();
            let (replicas, new_copies) = (1 + random.below(4), random.below(15));
            let chosen = choose(&waits, &candidates, &mut vec![6.0; count], replicas, new_copies);
            assert_eq!(
                chosen.iter().map(|copy| (copy.block, copy.server)).collect::<Vec<_>>(),
                plain(&waits, &candidates, &mut vec![6.0; count], replicas, new_copies),
                "seed {seed}"
            );
        }
    }
}
