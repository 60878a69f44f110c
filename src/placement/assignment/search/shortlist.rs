//! The second stage of the search, for plain assignment problems.
//!
//! After the relaxation's tolls, each task has a best server, and loses something on every other. A near-optimal
//! assignment can afford only small losses, so this stage tries only the pairs of task and server that lose least,
//! two or three for each task. An iteration is then many times cheaper, and can also try chains, in which one task
//! pushes another on to a third server. The search goes in short rounds, each from the latest assignment that was nearly as good as the best.

use super::Search;
use crate::placement::assignment::Assignment;
use crate::support::float::{positive, positive_without_branch};
use std::ops::RangeInclusive;

/// The default number of moves that are priced in all.
const WORK: u64 = 220_000_000;
/// There is a list for each pair of servers.
const MOST_SERVERS: usize = 200;
/// How many pairs of task and server are open for each task, in even and in odd rounds.
const WIDTHS: [usize; 2] = [2, 3];
const ROUND: u32 = 30;
/// At first, a round may start from this share of the gap to the bound below the best. The share falls to 0.
const SLACK: f64 = 0.25;
const TENURE: RangeInclusive<usize> = 2..=5;
const SURCHARGE_RISE: f64 = 2.5;
const SURCHARGE_FALL: f64 = 0.1;
const SURCHARGE_DRIFT: f64 = 0.96;

/// A task's move from its server to another.
#[derive(Clone, Copy)]
struct Shift {
    task: u32,
    tabu_until: u32,
    gain: f64,
    frees: f64,
    takes: f64,
}

/// A task and the server that it goes to.
type Step = (u32, usize);

pub struct Shortlist {
    pub usual_iterations: u32,
    /// Whether the search ends when [`WORK`] is spent. Lopsided lists make iterations dearer than expected.
    is_rationed: bool,
    work: u64,
    iteration: u32,
    /// For each width and task, the servers that are open to it.
    open: [Vec<Vec<usize>>; 2],
    /// By the server that they leave, then the one that they go to.
    shifts: Vec<Vec<Shift>>,
    /// For each server, the servers to which it has shifts.
    exits: Vec<Vec<usize>>,
    /// Each server's penalty is its toll and a surcharge, and only the surcharge adapts.
    tolls: Vec<f64>,
    surcharges: Vec<f64>,
    /// Where the next round begins.
    anchor: Vec<usize>,
}

impl Shortlist {
    pub fn new(problem: &Assignment, tolls: &[f64], unit: f64, is_rationed: bool) -> Option<Box<Self>> {
        let (tasks, servers) = (problem.tasks(), problem.servers());
        if problem.cloud.is_some() || tasks == 0 || !(2..=MOST_SERVERS).contains(&servers) {
            return None;
        }
        let cells = by_rising_loss(problem, tolls);
        let open = WIDTHS.map(|width| {
            let mut open = vec![Vec::new(); tasks];
            cells.iter().take(width * tasks).for_each(|cell| open[cell / servers].push(cell % servers));
            open
        });
        let (shifts, pairs) = (tasks as u64 * 3 / 2, (servers * servers) as u64);
        let work_each = 2 * pairs.min(shifts) + 2 * shifts + shifts * shifts / (2 * pairs);
        Some(Box::new(Self {
            usual_iterations: (WORK / work_each).min(30 * (tasks as u64).pow(2)) as u32,
            is_rationed,
            work: 0,
            iteration: 0,
            open,
            shifts: vec![Vec::new(); servers * servers],
            exits: vec![Vec::new(); servers],
            tolls: tolls.to_vec(),
            surcharges: vec![unit * 0.1; servers],
            anchor: Vec::new(),
        }))
    }

    pub fn step(&mut self, search: &mut Search) {
        if self.iteration.is_multiple_of(ROUND) {
            self.begin_round(search);
        }
        for ((load, toll), surcharge) in search.loads.iter_mut().zip(&self.tolls).zip(&self.surcharges) {
            load.penalty = toll + surcharge;
        }
        search.latest = None;
        for (task, to) in self.choose(search).into_iter().flatten() {
            self.make(search, task as usize, to);
        }
        // Running sums are checked before they can make a record.
        if search.is_feasible() && search.best.as_ref().is_none_or(|best| search.profit > best.profit) {
            search.recount();
        }
        self.adapt(search);
        self.iteration += 1;
        if self.is_rationed && self.work > WORK {
            search.budget = search.iteration;
        }
    }

    fn make(&mut self, search: &mut Search, task: usize, to: usize) {
        let (from, servers) = (search.server_of[task], search.problem.servers());
        for &exit in &self.open[self.width()][task] {
            let shifts = &mut self.shifts[from * servers + exit];
            shifts.retain(|shift| shift.task as usize != task);
            if shifts.is_empty() {
                self.exits[from].retain(|&other| other != exit);
            }
        }
        let (Assignment { profit, size, .. }, row) = (&search.problem, task * servers);
        search.profit += profit[row + to] - profit[row + from];
        search.loads[from].size -= size[row + from];
        search.loads[to].size += size[row + to];
        search.server_of[task] = to;
        search.forbid_return(task, from, TENURE);
        self.list(search, task);
    }

    fn begin_round(&mut self, search: &mut Search) {
        if let (0, Some(best)) = (self.iteration, &search.best) {
            self.anchor.clone_from(&best.server_of);
        }
        if !self.anchor.is_empty() {
            search.server_of.clone_from(&self.anchor);
            search.recount();
        }
        self.shifts.iter_mut().for_each(Vec::clear);
        self.exits.iter_mut().for_each(Vec::clear);
        (0..search.server_of.len()).for_each(|task| self.list(search, task));
    }

    fn width(&self) -> usize {
        (self.iteration / ROUND % 2) as usize
    }

    fn list(&mut self, search: &Search, task: usize) {
        let (Assignment { profit, size, .. }, servers) = (&search.problem, search.problem.servers());
        let (from, row) = (search.server_of[task], task * servers);
        for &to in self.open[self.width()][task].iter().filter(|&&to| to != from) {
            if self.shifts[from * servers + to].is_empty() {
                self.exits[from].push(to);
            }
            self.shifts[from * servers + to].push(Shift {
                task: task as u32,
                tabu_until: search.tabu_until[row + to],
                gain: profit[row + to] - profit[row + from],
                frees: size[row + from],
                takes: size[row + to],
            });
        }
    }

    /// The best shift that is not tabu, alone or followed by one out of the server that it enters. That may go back, as a
    /// swap. It may go on elsewhere if it must make room, and the first shift leaves an overfilled server, or while there
    /// is none, one drawn by lot.
    fn choose(&mut self, search: &mut Search) -> [Option<Step>; 2] {
        let (servers, now) = (search.loads.len(), search.iteration);
        let drawn = search.is_feasible().then(|| search.random.below(servers));
        let (mut chosen, mut top, mut work) = ([None; 2], f64::NEG_INFINITY, 0);
        let over = |server: usize| search.loads[server].size - search.loads[server].limit;
        let charge = |server: usize, over: f64| search.loads[server].penalty * positive_without_branch(over);
        for from in 0..servers {
            let may_chain = over(from) > 0.0 || drawn == Some(from);
            for &to in &self.exits[from] {
                let (forth, paid) =
                    (&self.shifts[from * servers + to], charge(from, over(from)) + charge(to, over(to)));
                let back = if from < to { &self.shifts[to * servers + from][..] } else { &[] };
                work += 2 + forth.len() * (2 + back.len());
                for shift in forth.iter().filter(|shift| shift.tabu_until <= now) {
                    let (gain, here, there) =
                        (paid + shift.gain, over(from) - shift.frees, over(to) + shift.takes);
                    let (left, first) = (gain - charge(from, here), Some((shift.task, to)));
                    if left - charge(to, there) > top {
                        (chosen, top) = ([first, None], left - charge(to, there));
                    }
                    let mut follow = |shifts: &[Shift], gain: f64, last: usize, over: f64| {
                        for next in shifts {
                            let score = gain + next.gain
                                - charge(to, there - next.frees)
                                - charge(last, over + next.takes);
                            if score > top && next.tabu_until <= now {
                                (chosen, top) = ([first, Some((next.task, last))], score);
                            }
                        }
                    };
                    follow(back, gain, from, here);
                    if may_chain && there > 0.0 {
                        for &last in self.exits[to].iter().filter(|&&last| last != from) {
                            let onward = &self.shifts[to * servers + last];
                            work += 1 + onward.len();
                            follow(onward, left + charge(last, over(last)), last, over(last));
                        }
                    }
                }
            }
        }
        self.work += (work + servers) as u64;
        chosen
    }

    fn adapt(&mut self, search: &Search) {
        let is_feasible = search.is_feasible();
        if let (true, Some(best)) = (is_feasible, &search.best) {
            let slack = SLACK * positive(1.0 - self.work as f64 / WORK as f64);
            if search.profit >= best.profit - slack * (search.bound - best.profit) {
                self.anchor.clone_from(&search.server_of);
            }
        }
        for (load, surcharge) in search.loads.iter().zip(&mut self.surcharges) {
            let factor = match is_feasible {
                true => SURCHARGE_FALL,
                false if load.size > load.limit => SURCHARGE_RISE,
                false => SURCHARGE_DRIFT,
            };
            *surcharge = (*surcharge * factor).clamp(search.unit * 1e-6, search.unit * 1e9);
        }
    }
}

/// The cells of the profit table whose task fits their server, by what the task loses there after tolls.
fn by_rising_loss(problem: &Assignment, tolls: &[f64]) -> Vec<usize> {
    let servers = problem.servers();
    let fits = |cell: &usize| problem.size[*cell] <= problem.rooms[cell % servers].limit();
    let gain = |cell: usize| problem.profit[cell] - tolls[cell % servers] * problem.size[cell];
    let mut losses = Vec::new();
    for task in 0..problem.tasks() {
        let cells = || (task * servers..(task + 1) * servers).filter(fits);
        let best = cells().map(gain).fold(f64::NEG_INFINITY, f64::max);
        // Ties are spread over the tasks and the servers.
        losses.extend(cells().map(|cell| (best - gain(cell), (cell + task) % servers, cell)));
    }
    losses.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    losses.into_iter().map(|(.., cell)| cell).collect()
}
