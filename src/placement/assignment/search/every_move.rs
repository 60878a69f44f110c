//! The first stage of the search, which looks at every shift and swap.

use super::{Move, Search, WINDOW};
use crate::placement::assignment::Assignment;
use crate::support::float::{greater, positive};
use std::cell::Cell;

/// Far more than the relative error of adding up a score.
const ROUNDING: f64 = 1e-12;

/// Where a task is, and what it has there.
#[derive(Clone, Copy)]
struct Seat {
    server: usize,
    profit: f64,
    size: f64,
    /// Where its block's row begins in the table of [`Search::twins`].
    twins: usize,
}

impl Search {
    /// [`Search::has_twin`] for each block and then each server.
    fn twins(&self) -> Vec<bool> {
        let (servers, copies) = (self.problem.servers(), self.problem.copies);
        let mut twins = vec![false; self.problem.tasks() / copies * servers];
        for (row, holders) in twins.chunks_mut(servers).zip(self.server_of.chunks(copies)) {
            holders.iter().for_each(|&server| row[server] = self.problem.cloud != Some(server));
        }
        twins
    }

    pub(super) fn choose<const GENERAL: bool>(&mut self) -> Option<Move> {
        let (tasks, servers) = (self.problem.tasks(), self.problem.servers());
        let first = self.random.below(tasks);
        let Assignment { profit, size, rooms, copies, .. } = &self.problem;
        let excess = |server: usize, load: f64| positive(load - self.loads[server].limit);
        let present_evictions: Vec<f64> = rooms
            .iter()
            .zip(&self.loads)
            .filter(|_| GENERAL)
            .map(|(room, load)| room.eviction_cost(load.size))
            .collect();
        // Equal sizes make a server gain or lose the same load again and again, so the latest cost of each is kept.
        let latest = vec![[const { Cell::new((f64::NAN, 0.0)) }; 2]; present_evictions.len()];
        // A swap of equal sizes leaves both loads as they are, and then needs no search among the residents.
        let eviction = |server: usize, load: f64| match GENERAL {
            false => 0.0,
            true if load == self.loads[server].size => present_evictions[server],
            true => {
                let latest = &latest[server][usize::from(load > self.loads[server].size)];
                if latest.get().0 != load {
                    latest.set((load, rooms[server].eviction_cost(load)));
                }
                latest.get().1
            }
        };
        let overfilled = self.loads.iter().filter(|load| load.size > load.limit).count();
        let record =
            self.best.as_ref().map_or(f64::NEG_INFINITY, |best| best.profit + best.profit.abs() * 1e-12);
        // What each server pays now, and what each task has now.
        let charges: Vec<f64> = self
            .loads
            .iter()
            .enumerate()
            .map(|(server, load)| load.penalty * excess(server, load.size) + eviction(server, load.size))
            .collect();
        let current: Vec<Seat> = self
            .server_of
            .iter()
            .enumerate()
            .map(|(task, &server)| Seat {
                server,
                profit: profit[task * servers + server],
                size: size[task * servers + server],
                twins: if GENERAL { task / copies * servers } else { 0 },
            })
            .collect();
        // With many replicas most moves would put two copies on one server, so that is asked before a move is priced.
        let twins = if GENERAL && *copies > 1 { self.twins() } else { Vec::new() };
        let has_twin = |row: usize, server: usize| GENERAL && twins.get(row + server) == Some(&true);

        // Where swaps change no load, a task's best swap is known from this, without trying each. By two servers: the most
        // that a task gains by going from the second to the first, and a margin for rounding.
        let skips_swaps = GENERAL && self.swaps_keep_loads && servers <= tasks.min(WINDOW);
        let mut most_gain = vec![f64::NEG_INFINITY; if skips_swaps { servers * servers } else { 0 }];
        let mut largest = charges.iter().fold(0.0, |largest, charge| greater(largest, charge.abs()));
        for (seat, profits) in current.iter().zip(profit.chunks(servers)).filter(|_| skips_swaps) {
            for (to, &profit) in profits.iter().enumerate() {
                largest = greater(largest, profit.abs());
                if to != seat.server && !has_twin(seat.twins, to) {
                    let most = &mut most_gain[to * servers + seat.server];
                    *most = greater(*most, profit - seat.profit);
                }
            }
        }
        let margin = 10.0 * ROUNDING * largest;

        // No move can save more than the two servers pay. That rules out most moves before they are priced.
        let at_most = |gain: f64, from: usize, to: usize| gain + charges[from] + charges[to];
        let (mut chosen, mut top) = (None, f64::NEG_INFINITY);
        // A move's score, if it beats `top` and is allowed.
        let price = |Move { task, to, other }, from: usize, gain: f64, (from_load, to_load), top: f64| {
            let (evictions, excesses) = (
                eviction(from, from_load) + eviction(to, to_load),
                [excess(from, from_load), excess(to, to_load)],
            );
            let score = at_most(gain, from, to)
                - evictions
                - self.loads[from].penalty * excesses[0]
                - self.loads[to].penalty * excesses[1];
            if score <= top {
                return None;
            }
            let is_tabu =
                |task: usize, server: usize| self.tabu_until[task * servers + server] > self.iteration;
            if is_tabu(task, to) || other.is_some_and(|other| is_tabu(other, from)) {
                let mended = [from, to]
                    .into_iter()
                    .filter(|&server| self.loads[server].size > self.loads[server].limit)
                    .count();
                let after = self.profit
                    + gain
                    + eviction(from, self.loads[from].size)
                    + eviction(to, self.loads[to].size)
                    - evictions;
                if !(excesses == [0.0; 2] && mended == overfilled && after > record) {
                    return None;
                }
            }
            Some(score)
        };

        // Starting from a random task also breaks ties at random.
        for turn in 0..tasks.min(WINDOW) {
            let task = (first + turn) % tasks;
            let Seat { server: from, profit: own_profit, size: own_size, twins: own_twins } = current[task];
            let (profits, sizes) = (&profit[task * servers..][..servers], &size[task * servers..][..servers]);
            let from_load = self.loads[from].size - own_size;
            for to in (0..servers).filter(|&to| to != from && !has_twin(own_twins, to)) {
                let (shift, gain) = (Move { task, to, other: None }, profits[to] - own_profit);
                if at_most(gain, from, to) > top
                    && let Some(score) =
                        price(shift, from, gain, (from_load, self.loads[to].size + sizes[to]), top)
                {
                    (chosen, top) = (Some(shift), score);
                }
            }
            let is_beaten = |to: usize| {
                has_twin(own_twins, to)
                    || profits[to] - own_profit + most_gain[from * servers + to] + margin <= top
            };
            if skips_swaps && (0..servers).all(is_beaten) {
                continue;
            }
            // The tasks whose turn has not come yet.
            let later = if task >= first { [task + 1..tasks, 0..first] } else { [task + 1..first, 0..0] };
            for range in later {
                for (
                    other,
                    &Seat { server: to, profit: other_profit, size: other_size, twins: other_twins },
                ) in range.clone().zip(&current[range])
                {
                    if has_twin(own_twins, to) || has_twin(other_twins, from) {
                        continue;
                    }
                    let gain = profits[to] - own_profit + profit[other * servers + from] - other_profit;
                    if at_most(gain, from, to) <= top || to == from {
                        continue;
                    }
                    let swap = Move { task, to, other: Some(other) };
                    let loads = (
                        from_load + size[other * servers + from],
                        self.loads[to].size - other_size + sizes[to],
                    );
                    // If neither load changes, the score is the gain, give or take rounding.
                    let rounding = ROUNDING * at_most(gain.abs(), from, to);
                    if GENERAL
                        && loads == (self.loads[from].size, self.loads[to].size)
                        && gain + rounding <= top
                    {
                        continue;
                    }
                    if let Some(score) = price(swap, from, gain, loads, top) {
                        (chosen, top) = (Some(swap), score);
                    }
                }
            }
        }
        chosen
    }
}
