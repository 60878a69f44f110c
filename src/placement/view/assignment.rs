//! Tabu search on a generalised assignment problem.

use super::moves::Replayed;
use super::{MOST_BINS, convergence, moves, verdict};
use crate::Result;
use crate::placement::assignment::{AssignmentProblem, Goal, Options, Search, SearchOptions};
use crate::plot::drawings::bins::{Bin, Bins, Change, Piece};
use crate::plot::{Panel, Report, Step};
use crate::support::words::{count, number};

pub struct AssignmentView {
    problem: AssignmentProblem,
    options: SearchOptions,
    goal: Goal,
    pub search: Search,
}

impl AssignmentView {
    pub fn new(problem: AssignmentProblem, options: Options) -> Result<Self> {
        let (goal, options) = (Goal::of(&options), options.search);
        Ok(Self { search: problem.begin_towards(goal, &options)?, problem, options, goal })
    }

    fn measure(&self) -> &'static str {
        if self.goal == Goal::Least { "cost" } else { "profit" }
    }

    pub fn report(&self) -> Result<Report> {
        if self.search.best().is_none() && !self.search.is_done() {
            return Ok(Report {
                headline: "Tabu search has not yet found a way to place every block.".into(),
                ..Report::default()
            });
        }
        let found = self.goal.restate(self.search.assigned()?);
        let (direction, bound) = match self.goal {
            Goal::Most => ("Maximising", ("upper bound", found.upper_bound)),
            Goal::Least => ("Minimising", ("lower bound", found.lower_bound)),
        };
        Ok(Report {
            headline: format!(
                "{direction}, tabu search reaches a {} of {}, {}.",
                self.measure(),
                number(found.profit),
                verdict(found.profit, bound, self.goal)
            ),
            notes: vec![
                "The file does not say whether its numbers are profits or costs. OR-Library's gap1 to gap12 are maximised, and its sets A to D are minimised.".into(),
            ],
            results: vec![("tabu".into(), found.profit)],
            panels: vec![
                self.panel(&found.server_of, None),
                convergence(Some(&self.search), vec![], (self.measure(), self.goal), bound),
            ],
        })
    }

    pub fn step(&self, step: usize) -> Result<Step> {
        let mut search = self.problem.begin_towards(self.goal, &self.options)?;
        let Replayed { step, before, best } = moves::replay(
            &mut search,
            step,
            self.search.iteration,
            (self.measure(), self.goal),
            &block_name,
            &server_name,
        );
        let bound = (
            if self.goal == Goal::Most { "upper bound" } else { "lower bound" },
            self.goal.signed(self.search.bound()),
        );
        let shown: Vec<usize> = (0..self.problem.capacity.len().min(MOST_BINS)).collect();
        let change = Change {
            before: self.bins(&before),
            in_cloud: None,
            bans: Some(moves::bans(&search, &block_name, &shown, None)),
            scores: moves::scores(self.measure(), best, bound),
        };
        Ok(Step { panels: vec![self.panel(search.server_of(), Some(change))], ..step })
    }

    fn bins(&self, server_of: &[usize]) -> Vec<Bin> {
        let AssignmentProblem { profit, size, capacity } = &self.problem;
        let bin = |(server, &capacity): (usize, &f64)| {
            let piece = |block: usize| Piece {
                label: block_name(block),
                size: size[server][block],
                value: profit[server][block],
                terms: vec![],
            };
            let blocks = (0..server_of.len()).filter(|&block| server_of[block] == server);
            Bin { label: server_name(server), capacity, residents: 0.0, pieces: blocks.map(piece).collect() }
        };
        capacity.iter().enumerate().take(MOST_BINS).map(bin).collect()
    }

    fn panel(&self, server_of: &[usize], change: Option<Change>) -> Panel {
        let bins = Bins { measure: self.measure().into(), terms: vec![], bins: self.bins(server_of), change };
        let caption = format!(
            "All {} must go on the {}.",
            count(server_of.len(), "block"),
            count(self.problem.capacity.len(), "server")
        );
        Panel::new("bins", "Where tabu search puts the blocks", caption, bins)
    }
}

fn block_name(block: usize) -> String {
    format!("b{}", block + 1)
}

fn server_name(server: usize) -> String {
    format!("e{}", server + 1)
}
