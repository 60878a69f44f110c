//! Tabu search for the generalised assignment problem.
//!
//! Each iteration makes the best shift of one task or swap of two, even if it loses. A task may not return to
//! the server that it left for a random tenure, unless that gives a new best (aspiration). Servers may be overfilled
//! at a penalty, which grows while they are and shrinks while none is, so the search keeps crossing the edge of what
//! is feasible. A move changes two loads, so it is priced in O(1).

use super::Assignment;
use crate::float::positive;
use crate::random::Random;
use crate::settings::{named, settings};

settings! {
    pub struct SearchOptions {
        /// How many moves tabu search makes. By default, fewer on larger problems, for a fixed amount of work.
        iterations: Option<u32> = None => named("iterations", "Iterations").range(0.0, 1e8),
        /// The same seed gives the same search.
        seed: u32 = 1 => named("seed", "Search seed"),
    }
}

/// The default number of moves that are priced in all, and the most iterations for each task that this may buy.
const WORK: usize = 50_000_000;
const ITERATIONS_A_TASK: usize = 2500;
/// On larger problems, one iteration looks only at the moves of this many tasks.
const WINDOW: usize = 64;
const TENURE: (usize, usize) = (2, 8);
const PENALTY_RISE: f64 = 1.1;
const PENALTY_FALL: f64 = 0.85;

#[derive(Debug, Clone, PartialEq)]
pub struct Best {
    pub profit: f64,
    pub server_of: Vec<usize>,
}

/// `task` goes to `to`. In a swap, `other` goes the opposite way.
#[derive(Debug, Clone, Copy)]
pub struct Move {
    pub task: usize,
    pub to: usize,
    pub other: Option<usize>,
}

/// What the search knows of a server.
#[derive(Debug, Clone, Copy, Default)]
struct Load {
    size: f64,
    limit: f64,
    /// For each unit of size beyond the limit.
    penalty: f64,
}

pub struct Search {
    problem: Assignment,
    bound: f64,
    random: Random,
    server_of: Vec<usize>,
    loads: Vec<Load>,
    /// Without penalties.
    profit: f64,
    /// A penalty's usual size.
    unit: f64,
    /// By task and server: the first iteration at which the task may go there again.
    tabu_until: Vec<u32>,
    best: Option<Best>,
    /// The latest iteration's move, and the server that its task left.
    pub latest: Option<(Move, usize)>,
    pub iteration: u32,
    pub budget: u32,
    /// Each new best profit with its iteration.
    pub history: Vec<(u32, f64)>,
}

impl Search {
    pub(in crate::placement) fn new(problem: Assignment, options: &SearchOptions) -> Self {
        let (tasks, servers) = (problem.tasks(), problem.servers());
        let moves = (tasks.min(WINDOW) * (servers + tasks - tasks.min(WINDOW) / 2)).max(1);
        let relaxation = problem.relax();
        let (profits, sizes) =
            (problem.profit.iter().map(|profit| profit.abs()).sum::<f64>(), problem.size.iter().sum::<f64>());
        let unit = if profits > 0.0 && sizes > 0.0 { profits / sizes } else { 1.0 };
        let load = |(room, toll): (&crate::placement::room::Room, &f64)| Load {
            size: 0.0,
            limit: room.limit(),
            penalty: toll + unit * 0.1,
        };
        let mut search = Self {
            bound: relaxation.bound,
            random: Random::new(options.seed),
            server_of: vec![usize::MAX; tasks],
            loads: problem.rooms.iter().zip(&relaxation.tolls).map(load).collect(),
            profit: 0.0,
            unit,
            tabu_until: vec![0; tasks * servers],
            best: None,
            latest: None,
            iteration: 0,
            budget: options.iterations.unwrap_or((WORK / moves).min(ITERATIONS_A_TASK * tasks) as u32),
            history: Vec::new(),
            problem,
        };
        search.start(&relaxation.tolls);
        search
    }

    /// Forgets the greedy start, and begins with this feasible assignment.
    pub(in crate::placement) fn start_from(&mut self, server_of: Vec<usize>) {
        (self.server_of, self.best, self.history) = (server_of, None, Vec::new());
        self.recount();
    }

    pub fn best(&self) -> Option<&Best> {
        self.best.as_ref()
    }

    /// Where each task is now, which may overfill a server.
    pub fn server_of(&self) -> &[usize] {
        &self.server_of
    }

    pub fn profit(&self) -> f64 {
        self.profit
    }

    /// Each task with a server that it may not go to in the next iteration, and the iteration at which it may.
    pub fn tabu_list(&self) -> impl Iterator<Item = (usize, usize, u32)> {
        let servers = self.problem.servers();
        let entries = self.tabu_until.iter().enumerate().filter(|&(_, &until)| until > self.iteration + 1);
        entries.map(move |(cell, &until)| (cell / servers, cell % servers, until))
    }

    pub fn bound(&self) -> f64 {
        self.bound
    }

    /// Whether the budget is spent, or the best is known to be the optimum.
    pub fn is_done(&self) -> bool {
        self.iteration >= self.budget
            || self.best.as_ref().is_some_and(|best| best.profit >= self.bound - self.bound.abs() * 1e-12)
    }

    /// Tells the search a bound better than its own, so that it can stop on reaching it.
    pub fn tighten(&mut self, bound: f64) {
        self.bound = self.bound.min(bound);
    }

    /// Makes up to `iterations` more moves. How the budget is cut into calls makes no difference.
    pub fn advance(&mut self, iterations: u32) {
        let has_residents = self.problem.rooms.iter().any(|room| room.has_residents());
        let end = self.iteration.saturating_add(iterations);
        while self.iteration < end && !self.is_done() {
            self.iteration += 1;
            // Most problems have neither residents nor replicas, and their inner loop should not ask.
            let chosen = if has_residents || self.problem.copies > 1 {
                self.choose::<true>()
            } else {
                self.choose::<false>()
            };
            self.latest = chosen.map(|chosen| (chosen, self.server_of[chosen.task]));
            if let Some(chosen) = chosen {
                self.make(chosen);
            }
            self.adapt();
        }
    }

    /// The tasks that gain most from their space go first, each to its best server after tolls that has room.
    fn start(&mut self, tolls: &[f64]) {
        let (problem, servers) = (&self.problem, self.problem.servers());
        let gain = |task: usize, server: usize| {
            problem.profit[task * servers + server] - tolls[server] * problem.size[task * servers + server]
        };
        let density = |task: usize| {
            (0..servers)
                .map(|server| problem.profit[task * servers + server] / problem.size[task * servers + server])
                .fold(f64::MIN, f64::max)
        };
        let densities: Vec<f64> = (0..problem.tasks()).map(density).collect();
        for task in crate::placement::model::by_falling(&densities) {
            let overfill = |server: usize| {
                (self.loads[server].size + problem.size[task * servers + server] - self.loads[server].limit)
                    .max(0.0)
            };
            let open = (0..servers).filter(|&server| !self.has_twin(task, server));
            let server = open.min_by(|&a, &b| {
                overfill(a).total_cmp(&overfill(b)).then(gain(task, b).total_cmp(&gain(task, a)))
            });
            let server = server.expect("a task without twins, or with a cloud, can always go somewhere");
            self.server_of[task] = server;
            self.loads[server].size += problem.size[task * servers + server];
        }
        self.recount();
    }

    /// Whether another copy of a task's block is on a server.
    fn has_twin(&self, task: usize, server: usize) -> bool {
        let first = task - task % self.problem.copies;
        self.problem.cloud != Some(server)
            && self.server_of[first..first + self.problem.copies].contains(&server)
    }

    fn choose<const GENERAL: bool>(&mut self) -> Option<Move> {
        let (tasks, servers) = (self.problem.tasks(), self.problem.servers());
        let first = self.random.below(tasks);
        let Assignment { profit, size, rooms, .. } = &self.problem;
        let excess = |server: usize, load: f64| positive(load - self.loads[server].limit);
        let eviction =
            |server: usize, load: f64| if GENERAL { rooms[server].eviction_cost(load) } else { 0.0 };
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
        let current: Vec<(usize, f64, f64)> = self
            .server_of
            .iter()
            .enumerate()
            .map(|(task, &server)| (server, profit[task * servers + server], size[task * servers + server]))
            .collect();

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
            if score <= top
                || (GENERAL
                    && (self.has_twin(task, to) || other.is_some_and(|other| self.has_twin(other, from))))
            {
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
            let (from, own_profit, own_size) = current[task];
            let (profits, sizes) = (&profit[task * servers..][..servers], &size[task * servers..][..servers]);
            let from_load = self.loads[from].size - own_size;
            for to in (0..servers).filter(|&to| to != from) {
                let (shift, gain) = (Move { task, to, other: None }, profits[to] - own_profit);
                if at_most(gain, from, to) > top
                    && let Some(score) =
                        price(shift, from, gain, (from_load, self.loads[to].size + sizes[to]), top)
                {
                    (chosen, top) = (Some(shift), score);
                }
            }
            // The tasks whose turn has not come yet.
            let later = if task >= first { [task + 1..tasks, 0..first] } else { [task + 1..first, 0..0] };
            for range in later {
                for (other, &(to, other_profit, other_size)) in range.clone().zip(&current[range]) {
                    let gain = profits[to] - own_profit + profit[other * servers + from] - other_profit;
                    if at_most(gain, from, to) <= top || to == from {
                        continue;
                    }
                    let swap = Move { task, to, other: Some(other) };
                    let loads = (
                        from_load + size[other * servers + from],
                        self.loads[to].size - other_size + sizes[to],
                    );
                    if let Some(score) = price(swap, from, gain, loads, top) {
                        (chosen, top) = (Some(swap), score);
                    }
                }
            }
        }
        chosen
    }

    fn make(&mut self, Move { task, to, other }: Move) {
        let from = self.server_of[task];
        for (task, from, to) in [(task, from, to)].into_iter().chain(other.map(|other| (other, to, from))) {
            let tenure = TENURE.0 + self.random.below(TENURE.1 - TENURE.0 + 1);
            self.tabu_until[task * self.problem.servers() + from] = self.iteration + tenure as u32;
            self.server_of[task] = to;
        }
        self.recount();
    }

    /// Sums the loads and the profit afresh, so that rounding cannot pile up, and notes a new best.
    fn recount(&mut self) {
        let servers = self.problem.servers();
        self.loads.iter_mut().for_each(|load| load.size = 0.0);
        self.profit = 0.0;
        for (task, &server) in self.server_of.iter().enumerate() {
            self.loads[server].size += self.problem.size[task * servers + server];
            self.profit += self.problem.profit[task * servers + server];
        }
        self.profit -= self
            .problem
            .rooms
            .iter()
            .zip(&self.loads)
            .map(|(room, load)| room.eviction_cost(load.size))
            .sum::<f64>();
        if self.is_feasible()
            && self.best.as_ref().is_none_or(|best| self.profit > best.profit + best.profit.abs() * 1e-12)
        {
            self.best = Some(Best { profit: self.profit, server_of: self.server_of.clone() });
            self.history.push((self.iteration, self.profit));
        }
    }

    pub fn is_feasible(&self) -> bool {
        self.loads.iter().all(|load| load.size <= load.limit)
    }

    fn adapt(&mut self) {
        let is_feasible = self.is_feasible();
        for load in &mut self.loads {
            let factor = match is_feasible {
                true => PENALTY_FALL,
                false if load.size > load.limit => PENALTY_RISE,
                false => 0.995,
            };
            load.penalty = (load.penalty * factor).clamp(self.unit * 1e-6, self.unit * 1e9);
        }
    }
}
