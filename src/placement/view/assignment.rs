//! Tabu search on a generalised assignment problem.

use super::{MOST_BINS, convergence, verdict};
use crate::Result;
use crate::placement::assignment::{AssignmentProblem, Search, SearchOptions};
use crate::plot::bins::{Bin, Bins, Piece};
use crate::plot::{Panel, Report};
use crate::words::{count, number};

pub struct AssignmentView {
    problem: AssignmentProblem,
    pub search: Search,
}

impl AssignmentView {
    pub fn new(problem: AssignmentProblem, options: &SearchOptions) -> Result<Self> {
        Ok(Self { search: problem.begin(options)?, problem })
    }

    pub fn report(&self) -> Result<Report> {
        if self.search.best().is_none() && !self.search.is_done() {
            return Ok(Report {
                headline: "Tabu search has not yet found a way to place every block.".into(),
                ..Report::default()
            });
        }
        let (problem, found) = (&self.problem, self.search.assigned()?);
        let bin = |(server, &capacity): (usize, &f64)| {
            let piece = |block: usize| Piece {
                label: format!("b{}", block + 1),
                size: problem.size[server][block],
                value: problem.profit[server][block],
                terms: vec![],
            };
            let blocks = (0..found.server_of.len()).filter(|&block| found.server_of[block] == server);
            Bin {
                label: format!("e{}", server + 1),
                capacity,
                residents: 0.0,
                pieces: blocks.map(piece).collect(),
            }
        };
        let bins = Bins {
            measure: "profit".into(),
            terms: vec![],
            bins: problem.capacity.iter().enumerate().take(MOST_BINS).map(bin).collect(),
        };
        let caption = format!(
            "All {} must go on the {}.",
            count(found.server_of.len(), "block"),
            count(problem.capacity.len(), "server")
        );
        let bound = ("upper bound", found.upper_bound);
        Ok(Report {
            headline: format!(
                "Tabu search reaches a profit of {}, {}.",
                number(found.profit),
                verdict(found.profit, bound)
            ),
            notes: vec![],
            panels: vec![
                Panel::new("bins", "Where tabu search puts the blocks", caption, bins),
                convergence(Some(&self.search), vec![], "profit", bound),
            ],
        })
    }
}
