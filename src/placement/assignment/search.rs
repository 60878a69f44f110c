//! Tabu search for the generalised assignment problem.
//!
//! Each iteration makes the best shift of one task or swap of two, even if it loses. A task may not return to
//! the server that it left for a random tenure, unless that gives a new best (aspiration). Servers may be overfilled
//! at a penalty, which grows while they are and shrinks while none is, so the search keeps crossing the edge of what
//! is feasible. A move changes two loads, so it is priced in O(1).

mod every_move;
mod shortlist;

use super::Assignment;
use crate::settings::{named, settings};
use crate::support::random::Random;
use crate::support::words::number;
use crate::{Code, Error, Result};
use shortlist::Shortlist;
use std::ops::RangeInclusive;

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
const TENURE: RangeInclusive<usize> = 2..=8;
const PENALTY_RISE: f64 = 1.1;
const PENALTY_FALL: f64 = 0.85;
/// The most moves that `iterations` may have priced, which takes a minute or two.
const MOST_WORK: f64 = 2e10;

/// How many moves one iteration prices.
fn moves(tasks: usize, servers: usize) -> usize {
    (tasks.min(WINDOW) * (servers + tasks - tasks.min(WINDOW) / 2)).max(1)
}

impl SearchOptions {
    /// Refuses more iterations than some searches of this size can make within the limit.
    pub(in crate::placement) fn check_work(
        &self,
        tasks: usize,
        servers: usize,
        searches: usize,
    ) -> Result<()> {
        let each = moves(tasks, servers) as f64 * searches as f64;
        let Some(iterations) =
            self.iterations.map(f64::from).filter(|iterations| iterations * each > MOST_WORK)
        else {
            return Ok(());
        };
        let [iterations, most, each, limit] =
            [iterations, (MOST_WORK / each).floor(), each, MOST_WORK].map(number);
        let message = format!(
            "iterations is {iterations}, and this problem can have at most {most}. Each looks at {each} moves, and the limit is {limit} in all."
        );
        Err(Error::new(Code::Limit, message).about("iterations"))
    }
}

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
    /// Whether all blocks have one size, so that no swap changes a load.
    pub(in crate::placement) swaps_keep_loads: bool,
    /// By task and server: the first iteration at which the task may go there again.
    tabu_until: Vec<u32>,
    best: Option<Best>,
    /// The second stage, where a problem has one, and the iteration after which it begins.
    shortlist: Option<Box<Shortlist>>,
    first_stage: u32,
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
        let relaxation = problem.relax();
        let (profits, sizes) =
            (problem.profit.iter().map(|profit| profit.abs()).sum::<f64>(), problem.size.iter().sum::<f64>());
        let unit = if profits > 0.0 && sizes > 0.0 { profits / sizes } else { 1.0 };
        let load = |(room, toll): (&crate::placement::room::Room, &f64)| Load {
            size: 0.0,
            limit: room.limit(),
            penalty: toll + unit * 0.1,
        };
        let first_stage = (WORK / moves(tasks, servers)).min(ITERATIONS_A_TASK * tasks) as u32;
        let shortlist = Shortlist::new(&problem, &relaxation.tolls, unit, options.iterations.is_none());
        let usual_budget = first_stage + shortlist.as_ref().map_or(0, |shortlist| shortlist.usual_iterations);
        let mut search = Self {
            bound: relaxation.bound,
            random: Random::new(options.seed),
            server_of: vec![usize::MAX; tasks],
            loads: problem.rooms.iter().zip(&relaxation.tolls).map(load).collect(),
            profit: 0.0,
            unit,
            swaps_keep_loads: problem.has_one_whole_size(),
            tabu_until: vec![0; tasks * servers],
            best: None,
            latest: None,
            iteration: 0,
            budget: options.iterations.unwrap_or(usual_budget),
            shortlist,
            first_stage,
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

    /// Up to this iteration, [`Search::latest`] tells all that happened.
    pub(in crate::placement) fn last_simple_move(&self) -> u32 {
        if self.shortlist.is_some() { self.first_stage } else { u32::MAX }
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
            if let Some(mut shortlist) = self.shortlist.take_if(|_| self.iteration > self.first_stage) {
                shortlist.step(self);
                self.shortlist = Some(shortlist);
                continue;
            }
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
        for task in crate::placement::order::by_falling(&densities) {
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

    fn make(&mut self, Move { task, to, other }: Move) {
        let from = self.server_of[task];
        for (task, from, to) in [(task, from, to)].into_iter().chain(other.map(|other| (other, to, from))) {
            self.forbid_return(task, from, TENURE);
            self.server_of[task] = to;
        }
        self.recount();
    }

    fn forbid_return(&mut self, task: usize, server: usize, tenures: RangeInclusive<usize>) {
        let tenure = tenures.start() + self.random.below(tenures.end() - tenures.start() + 1);
        self.tabu_until[task * self.problem.servers() + server] = self.iteration + tenure as u32;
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
