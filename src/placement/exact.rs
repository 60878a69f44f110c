//! The optimum for blocks of equal size, and a bound for the others.
//!
//! The paper calls its problem NP-hard. With its own assumption of equal sizes, a server simply has a number of
//! slots, and the problem is a min-cost flow: source → block (once for each replica) → server (once) → sink (once
//! for each slot, at the cost of evicting for it). Successive shortest paths solve it in O(n · nm log n).

use super::tabu::{self, TABU};
use super::{Algorithm, Model, Placement};
use crate::float::{lesser, positive};
use crate::settings::About;
use crate::words::{brief, list};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub const EXACT: Algorithm = Algorithm {
    about: About {
        name: "exact",
        label: "Exact",
        help: "A min-cost flow. With unequal sizes it falls back on tabu search and a bound.",
    },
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
    let mut flow = Flow {
        model,
        size,
        placement: vec![Vec::new(); servers],
        holders: vec![Vec::new(); blocks],
        potential: vec![0.0; blocks + servers + 1],
    };
    // With these potentials no edge has a negative reduced cost.
    for server in 0..servers {
        flow.potential[blocks + server] =
            (0..blocks).map(|block| -model.terms(block, server).net()).fold(0.0, f64::min);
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
    holders: Vec<Vec<usize>>,
    potential: Vec<f64>,
}

impl Flow<'_> {
    /// Calls `visit` with each residual edge from a block or a server, and its cost.
    fn edges(&self, node: usize, mut visit: impl FnMut(usize, f64)) {
        let (model, blocks) = (self.model, self.model.blocks());
        let Some(server) = node.checked_sub(blocks) else {
            let open = (0..model.servers()).filter(|server| !self.holders[node].contains(server));
            return open.for_each(|server| visit(blocks + server, -model.terms(node, server).net()));
        };
        self.placement[server].iter().for_each(|&block| visit(block, model.terms(block, server).net()));
        let (room, held) = (&model.rooms[server], self.placement[server].len() as f64);
        if (held + 1.0) * self.size <= room.limit() {
            visit(
                blocks + model.servers(),
                room.least_eviction_cost((held + 1.0) * self.size)
                    - room.least_eviction_cost(held * self.size),
            );
        }
    }

    /// Places one more copy along the cheapest path, by Dijkstra's algorithm. Returns false if none gains.
    fn augment(&mut self) -> bool {
        let (blocks, sink) = (self.model.blocks(), self.potential.len() - 1);
        let (mut distance, mut from) = (vec![f64::INFINITY; sink + 1], vec![None; sink + 1]);
        let mut relax = |node: usize, distance: &mut [f64], improved: &mut dyn FnMut(usize, f64)| {
            let start = distance[node];
            self.edges(node, |next, cost| {
                let through = start + positive(cost + self.potential[node] - self.potential[next]);
                if through < distance[next] {
                    (distance[next], from[next]) = (through, Some(node));
                    improved(next, through);
                }
            });
        };
        // The blocks with a copy to place are at distance 0, so they need not wait in the queue.
        for block in (0..blocks).filter(|&block| self.holders[block].len() < self.model.replicas) {
            distance[block] = 0.0;
            relax(block, &mut distance, &mut |_, _| ());
        }
        // The bits of floats that are not negative sort as the floats do.
        let entry = |node: usize, distance: f64| Reverse((distance.to_bits(), node));
        let reached = (blocks..sink).filter(|&server| distance[server].is_finite());
        let mut queue: BinaryHeap<_> = reached.map(|server| entry(server, distance[server])).collect();
        while let Some(Reverse((bits, node))) = queue.pop().filter(|&Reverse((_, node))| node != sink) {
            if bits == distance[node].to_bits() {
                relax(node, &mut distance, &mut |next, through| queue.push(entry(next, through)));
            }
        }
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
                self.holders[step[1]].push(server);
            } else {
                self.placement[step[1] - blocks].retain(|&block| block != step[0]);
                self.holders[step[0]].retain(|&server| server != step[1] - blocks);
            }
        }
        true
    }
}
