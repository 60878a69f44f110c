//! What the page shows of the schedule lab. The plans stay here, in the worker; only figures leave.

mod diagrams;
mod lanes;
mod pairing;
mod prices;
mod steps;
mod sums;
mod visitor;

pub use diagrams::{Diagrams, View};
pub use prices::price_panel;

use super::optimal::OPTIMAL;
use super::packcache::{PACKCACHE, PACKCACHE_TIGHT};
use super::packed::exact::{PACKED_EXACT, true_optimum};
use super::problem::{Point, Problem};
use super::record::Record;
use super::{Algorithm, Cost, Options};
use crate::Result;
use crate::plot::bars::Bars;
use crate::plot::{Panel, Report};
use crate::settings::{About, Choice};
use crate::trace::Trace;
use crate::words::{compared, quote, spoken};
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
    /// The least that any plan costs, where that is known.
    optimum: Option<f64>,
    runs: Vec<Run>,
}

impl Comparison {
    pub fn new(trace: Rc<Trace>, options: Options) -> Result<Self> {
        let problem = Problem::new(&trace, &options)?;
        let unpacked = OPTIMAL.cost(&problem)?.total;
        let optimum = true_optimum(&problem, unpacked);
        Ok(Self { trace, options, unpacked, optimum, runs: Vec::new() })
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
        notes.extend(self.true_ratios());
        notes.extend(self.broken_bound(&problem)?);
        let mut panels = vec![self.costs(&problem)];
        panels.extend(self.trace.zone_map());
        panels.extend(pairing::panels(&problem));
        let results = self.runs.iter().map(|run| (run.about.name.into(), run.cost.total)).collect();
        Ok(Report { headline: self.headline(&problem), notes, results, panels })
    }

    fn true_ratios(&self) -> Option<String> {
        let optimum = self.optimum.filter(|&optimum| optimum > 0.0)?;
        let judged = self.runs.iter().filter(|run| run.feasible && run.about != PACKED_EXACT.about());
        let ratios: Vec<String> =
            judged.map(|run| format!("{} {:.3}", run.about.label, run.cost.total / optimum)).collect();
        (!ratios.is_empty())
            .then(|| format!("Ratios to the true optimum of {}: {}.", spoken(optimum), ratios.join("; ")))
    }

    /// If PackCache pays more than its paper allows, says so, and how much of that is lingering copies.
    fn broken_bound(&self, problem: &Problem) -> Result<Option<String>> {
        let bound = 2.0 / self.options.discount;
        let breaks = |run: &&Run| {
            run.algorithm == Some(PACKCACHE)
                && run.cost.total > bound * self.optimum.unwrap_or(self.unpacked) * (1.0 + 1e-9)
        };
        let Some(run) = self.runs.iter().find(breaks) else { return Ok(None) };
        Ok(Some(format!(
            "PackCache breaks its claimed bound of 2/α = {}. A last copy that has been renewed lingers after a new copy is made. \
             Dropping it then, as the tight variant does, changes the bill from {} to {}.",
            spoken(bound),
            spoken(run.cost.total),
            spoken(PACKCACHE_TIGHT.cost(problem)?.total),
        )))
    }

    fn headline(&self, problem: &Problem) -> String {
        match self.runs.first() {
            _ if self.trace.is_empty() => "The trace has no requests, so there is nothing to pay.".into(),
            Some(run) if !run.feasible => format!(
                "{} pays {}, but does not serve every request from a copy that exists.",
                run.about.label,
                spoken(run.cost.total)
            ),
            Some(run) if let (None, Some(optimum)) = (run.algorithm, self.optimum) => format!(
                "{} pays {}, {} the true optimum.",
                run.about.label,
                spoken(run.cost.total),
                compared(run.cost.total, optimum),
            ),
            Some(run) if run.about != OPTIMAL.about() => format!(
                "{} pays {}, {} the best plan without packing.",
                run.about.label,
                spoken(run.cost.total),
                compared(run.cost.total, self.unpacked),
            ),
            _ => format!(
                "The best plan without packing pays {}, and no plan with packing pays less than {}.",
                spoken(self.unpacked),
                spoken(problem.options.lower_bound(self.unpacked)),
            ),
        }
    }

    fn costs(&self, problem: &Problem) -> Panel {
        let bar = |run: &Run| (run.about.label.into(), vec![run.cost.storage, run.cost.transfer]);
        let mut references = vec![("lower bound".into(), problem.options.lower_bound(self.unpacked))];
        if self.runs.iter().all(|run| run.about != OPTIMAL.about()) && self.optimum != Some(self.unpacked) {
            references.push(("best without packing".into(), self.unpacked));
        }
        references.extend(self.optimum.map(|optimum| ("true optimum".into(), optimum)));
        let bars = Bars {
            subject: "algorithm".into(),
            measure: "total cost".into(),
            parts: vec!["storage".into(), "transfer".into()],
            bars: self.runs.iter().map(bar).collect(),
            references,
            ..Bars::default()
        };
        Panel::new(
            "costs",
            "What each plan costs",
            "No plan can cost less than α times the best plan without packing.",
            bars,
        )
    }
}
