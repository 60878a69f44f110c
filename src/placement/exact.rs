//! The optimum for blocks of equal size, and a bound for the others.
//!
//! The paper calls its problem NP-hard. With its own assumption of equal sizes, a server simply has a number of
//! slots, and the problem is a min-cost flow: source → block (once for each replica) → server (once) → sink (once
//! for each slot, at the cost of evicting for it). Successive shortest paths solve it in O(n · nm log n).

use super::tabu::{self, TABU};
use super::{Algorithm, Model, Placement};
use crate::plot::Colour;
use crate::settings::About;
use crate::support::float::{lesser, positive};
use crate::support::words::{brief, list};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub const EXACT: Algorithm = Algorithm {
    about: About {
        name: "exact",
        label: "Exact",
        help: "The best possible placement, if all blocks have one size. Otherwise tabu search, with a limit on how good the best can be.",
    },
    colour: Colour::Green,
    reads: &["iterations", "seed"],
    place: |model, options| optimum(model).unwrap_or_else(|| (TABU.place)(model, options)),
};

/// The best placement, if the flow can prove one.
pub fn optimum(model: &Model) -> Option<Placement> {
    flow(model)
        .filter(|(placement, bound)| meets(model.utility(placement), *bound))
        .map(|(placement, _)| placement)
}

pub fn meets(utility: f64, bound: f64) -> bool {
    utility >= bound - bound.abs() * 1e-9
}

/// No placement has a higher utility.
pub fn bound(model: &Model) -> f64 {
    flow(model).map_or_else(|| tabu::as_assignment(model).relax().bound, |(_, bound)| bound)
}

/// The best placement if residents could be evicted in part, and its utility then. That is the true optimum when
/// residents and free space come in whole blocks. `None` if the blocks' sizes differ.
fn flow(model: &Model) -> Option<(Placement, f64)> {
    let size = model.sizes.first().copied().unwrap_or(1.0);
    if model.sizes.iter().any(|&other| other != size) {
        return None;
    }
    let (blocks, servers) = (model.blocks(), model.servers());
    let costs: Vec<f64> =
        (0..blocks * servers).map(|edge| -model.terms(edge / servers, edge % servers).net()).collect();
    let by_cost = |server: usize| {
        let mut order: Vec<usize> = (0..blocks).collect();
        order.sort_by(|a, b| costs[a * servers + server].total_cmp(&costs[b * servers + server]));
        order.reverse();
        order
    };
    let mut flow = Flow {
        model,
        size,
        placement: vec![Vec::new(); servers],
        copies: vec![0; blocks],
        waiting: (0..servers).map(by_cost).collect(),
        costs,
        potential: vec![0.0; blocks + servers + 1],
    };
    // With these potentials no edge has a negative reduced cost.
    for server in 0..servers {
        flow.potential[blocks + server] =
            (0..blocks).map(|block| flow.costs[block * servers + server]).fold(0.0, f64::min);
    }
    flow.potential[blocks + servers] = flow.potential.iter().copied().fold(0.0, f64::min);
    while flow.augment() {}

    flow.placement.iter_mut().for_each(|blocks| blocks.sort_unstable());
    let overcharge = |(room, blocks): (&super::room::Room, &Vec<usize>)| {
        room.eviction_cost(model.load(blocks)) - room.least_eviction_cost(model.load(blocks))
    };
    let bound =
        model.utility(&flow.placement) + model.rooms.iter().zip(&flow.placement).map(overcharge).sum::<f64>();
    Some((flow.placement, bound))
}

/// The nodes are the blocks, then the servers, then the sink. The source is implicit, with potential 0.
struct Flow<'a> {
    model: &'a Model,
    size: f64,
    placement: Placement,
    /// How many copies each block has.
    copies: Vec<usize>,
    /// For each server, the blocks that might still send it a new copy, with the cheapest last.
    waiting: Vec<Vec<usize>>,
    /// For each block and then each server, the cost of placing it there. It is infinite once it is there.
    costs: Vec<f64>,
    potential: Vec<f64>,
}

/// The state of Dijkstra's algorithm.
struct Paths {
    distance: Vec<f64>,
    from: Vec<Option<usize>>,
    /// Distances are kept as bits, which sort as the floats do since none is negative.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
}

impl Paths {
    #[inline(always)]
    fn offer(&mut self, node: usize, next: usize, distance: f64) {
        if distance < self.distance[next] {
            (self.distance[next], self.from[next]) = (distance, Some(node));
            self.queue.push(Reverse((distance.to_bits(), next)));
        }
    }
}

impl Flow<'_> {
    /// Follows each residual edge from a block or a server.
    fn relax(&self, node: usize, paths: &mut Paths) {
        let (blocks, servers) = (self.model.blocks(), self.model.servers());
        let (start, own) = (paths.distance[node], self.potential[node]);
        let through = |cost: f64, potential: f64| start + positive(cost + own - potential);
        let Some(server) = node.checked_sub(blocks) else {
            let edges = self.costs[node * servers..][..servers].iter().zip(&self.potential[blocks..]);
            for (next, (&cost, &potential)) in (blocks..).zip(edges) {
                paths.offer(node, next, through(cost, potential));
            }
            return;
        };
        for &block in &self.placement[server] {
            paths.offer(node, block, through(self.model.terms(block, server).net(), self.potential[block]));
        }
        let (room, held) = (&self.model.rooms[server], self.placement[server].len() as f64);
        if (held + 1.0) * self.size <= room.limit() {
            let cost = room.least_eviction_cost((held + 1.0) * self.size)
                - room.least_eviction_cost(held * self.size);
            paths.offer(node, blocks + servers, through(cost, self.potential[blocks + servers]));
        }
    }

    /// Places one more copy along the cheapest path. Returns false if none gains.
    fn augment(&mut self) -> bool {
        let (blocks, servers, sink) = (self.model.blocks(), self.model.servers(), self.potential.len() - 1);
        let mut paths = Paths {
            distance: vec![f64::INFINITY; sink + 1],
            from: vec![None; sink + 1],
            queue: BinaryHeap::new(),
        };
        // A block with a copy to place has distance and potential 0, so only a server's cheapest such block counts.
        // No path leads back to one, so a block that has stopped waiting for a server never starts again.
        let has_copy = |block: usize| self.copies[block] < self.model.replicas;
        (0..blocks).filter(|&block| has_copy(block)).for_each(|block| paths.distance[block] = 0.0);
        for (server, waiting) in self.waiting.iter_mut().enumerate() {
            let cost = |block: usize| self.costs[block * servers + server];
            while waiting.pop_if(|&mut block| !has_copy(block) || cost(block).is_infinite()).is_some() {}
            if let Some(&block) = waiting.last() {
                paths.offer(block, blocks + server, positive(cost(block) - self.potential[blocks + server]));
            }
        }
        while let Some(Reverse((bits, node))) = paths.queue.pop().filter(|&Reverse((_, node))| node != sink) {
            if bits == paths.distance[node].to_bits() {
                self.relax(node, &mut paths);
            }
        }
        let Paths { distance, from, .. } = paths;
        if distance[sink] + self.potential[sink] >= 0.0 {
            return false;
        }
        self.potential
            .iter_mut()
            .zip(&distance)
            .for_each(|(potential, reached)| *potential += lesser(*reached, distance[sink]));

        let path: Vec<usize> = std::iter::successors(from[sink], |&node| from[node]).collect();
        self.model.tell(|story| {
            // From its start, the path is a block, the server that it goes to, a block that leaves there, and so on.
            let legs = path.rchunks(2).map(|leg| (leg[1], leg[0] - blocks));
            let sources = [None].into_iter().chain(legs.clone().map(|(_, server)| Some(server)));
            let shifts: Vec<_> =
                legs.zip(sources).map(|((block, to), from)| (block, from, Some(to))).collect();
            let moves = shifts.iter().map(|&(block, _, to)| {
                format!("{} to {}", story.blocks[block], story.servers[to.unwrap_or(0)])
            });
            (
                format!(
                    "The best way to place one more copy moves {}, and gains {}.",
                    list(moves, 4),
                    brief(-self.potential[sink])
                ),
                shifts,
            )
        });
        for step in path.windows(2) {
            if let Some(server) = step[0].checked_sub(blocks) {
                self.placement[server].push(step[1]);
                self.copies[step[1]] += 1;
                self.costs[step[1] * servers + server] = f64::INFINITY;
            } else {
                let (block, server) = (step[0], step[1] - blocks);
                self.placement[server].retain(|&other| other != block);
                self.copies[block] -= 1;
                self.costs[block * servers + server] = -self.model.terms(block, server).net();
            }
        }
        true
    }
}
