//! What the page shows of the schedule lab. The plans stay here, in the worker; only figures leave.

mod diagrams;
mod lanes;
mod pairing;
mod steps;
mod sums;
mod visitor;

pub use diagrams::{Diagrams, View};

use super::ledger::Record;
use super::optimal::OPTIMAL;
use super::problem::{Point, Problem};
use super::{Algorithm, Cost, Options};
use crate::Result;
use crate::plot::bars::Bars;
use crate::plot::{Panel, Report};
use crate::settings::{About, Choice};
use crate::trace::Trace;
use crate::words::{compared, number, quote};
use std::rc::Rc;

struct Run {
    about: About,
    /// A plan from outside has none.
    algorithm: Option<Algorithm>,
    feasible: bool,
    /// The places to point at.
    focus: Vec<Point>,
    cost: Cost,
    record: Record,
}

/// Several algorithms on one trace with the same options.
pub struct Comparison {
    trace: Rc<Trace>,
    options: Options,
    /// The cost of `optimal`, the yardstick for all.
    unpacked: f64,
    runs: Vec<Run>,
}

impl Comparison {
    pub fn new(trace: Rc<Trace>, options: Options) -> Result<Self> {
        let unpacked = OPTIMAL.cost(&Problem::new(&trace, &options)?)?.total;
        Ok(Self { trace, options, unpacked, runs: Vec::new() })
    }

    pub fn add(&mut self, algorithm: Algorithm) -> Result<()> {
        let (cost, record) = algorithm.record(&self.problem()?)?;
        self.runs.push(Run {
            about: algorithm.about(),
            algorithm: Some(algorithm),
            feasible: true,
            focus: Vec::new(),
            cost,
            record,
        });
        Ok(())
    }

    fn problem(&self) -> Result<Problem<'_>> {
        Problem::new(&self.trace, &self.options)
    }

    /// The result of the first algorithm in a sentence, the costs of all, and how items pair up.
    pub fn report(&self) -> Result<Report> {
        let problem = self.problem()?;
        let mut notes = Vec::new();
        if !problem.origin_is_in_trace() && !self.trace.is_empty() {
            let origin = quote(problem.server_name(problem.origin.server));
            notes.push(format!("The origin {origin} has no request of its own, so it is an extra server."));
        }
        let mut panels = vec![self.costs(&problem)];
        panels.extend(self.trace.zone_map());
        panels.extend(pairing::panels(&problem));
        let results = self.runs.iter().map(|run| (run.about.name.into(), run.cost.total)).collect();
        Ok(Report { headline: self.headline(&problem), notes, results, panels })
    }

    fn headline(&self, problem: &Problem) -> String {
        match self.runs.first() {
            _ if self.trace.is_empty() => "The trace has no requests, so there is nothing to pay.".into(),
            Some(run) if !run.feasible => format!(
                "{} pays {}, but does not serve every request from a copy that exists.",
                run.about.label,
                number(run.cost.total)
            ),
            Some(run) if run.about != OPTIMAL.about() => format!(
                "{} pays {}, {} the best plan without packing.",
                run.about.label,
                number(run.cost.total),
                compared(run.cost.total, self.unpacked),
            ),
            _ => format!(
                "The best plan without packing pays {}, and no plan with packing pays less than {}.",
                number(self.unpacked),
                number(problem.options.lower_bound(self.unpacked)),
            ),
        }
    }

    fn costs(&self, problem: &Problem) -> Panel {
        let bar = |run: &Run| (run.about.label.into(), vec![run.cost.storage, run.cost.transfer]);
        let mut references = vec![("lower bound".into(), problem.options.lower_bound(self.unpacked))];
        if self.runs.iter().all(|run| run.about != OPTIMAL.about()) {
            references.push(("best without packing".into(), self.unpacked));
        }
        let bars = Bars {
            subject: "algorithm".into(),
            measure: "total cost".into(),
            parts: vec!["storage".into(), "transfer".into()],
            bars: self.runs.iter().map(bar).collect(),
            references,
        };
        Panel::new(
            "costs",
            "What each plan costs",
            "No plan can cost less than α times the best plan without packing.",
            bars,
        )
    }
}
