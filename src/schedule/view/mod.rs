//! What the page shows of the schedule lab. The plans stay here, in the worker; only figures leave.

mod diagrams;
mod expiries;
mod lanes;
mod losses;
mod over_time;
mod pairing;
mod prices;
mod steps;
mod sums;
mod visitor;

pub use diagrams::{Diagrams, View};
pub use prices::price_panel;

use crate::Result;
use crate::plot::bars::Bars;
use crate::plot::timeline::Warp;
use crate::plot::{Panel, Report};
use crate::schedule::model::record::Record;
use crate::schedule::model::{Algorithm, Cost, Point, Problem};
use crate::schedule::offline::optimal::OPTIMAL;
use crate::schedule::offline::packed::exact::{PACKED_EXACT, true_optimum};
use crate::schedule::online::packcache::{PACKCACHE, PACKCACHE_TIGHT};
use crate::schedule::online::ttl::TTL;
use crate::schedule::{ExpiryCurve, Options};
use crate::settings::{About, Choice};
use crate::support::words::{compared, duration, money, percent, quote, spoken};
use crate::trace::Trace;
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
    /// Under quoted prices, the factor from the trace's bill to a month's.
    monthly: Option<f64>,
    /// If `ttl` is among the runs.
    expiries: Option<ExpiryCurve>,
    runs: Vec<Run>,
}

/// Whether there are too many requests to draw one by one.
fn is_large(problem: &Problem) -> bool {
    problem.requests.accesses() > diagrams::MOST_EVENTS
}

impl Comparison {
    pub fn new(trace: Rc<Trace>, options: Options) -> Result<Self> {
        let problem = options.problem(&trace)?;
        let unpacked = OPTIMAL.cost(&problem)?.total;
        let (optimum, monthly) = (true_optimum(&problem, unpacked), problem.monthly());
        Ok(Self { trace, options, unpacked, optimum, monthly, expiries: None, runs: Vec::new() })
    }

    pub fn add(&mut self, algorithm: Algorithm) -> Result<()> {
        let (cost, record) = algorithm.record(&self.problem()?)?;
        if algorithm == TTL {
            self.expiries = Some(crate::schedule::expiry_curve(&self.trace, &self.options)?);
        }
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
        self.options.problem(&self.trace)
    }

    /// With a keeping origin and no discount, packing is beside the point.
    fn is_a_plain_cdn(&self) -> bool {
        self.options.origin_keeps && self.options.discount == 1.0
    }

    /// A cost as figures give it.
    fn shown(&self, cost: f64) -> f64 {
        cost * self.monthly.unwrap_or(1.0)
    }

    /// The name of such a number.
    fn measure(&self, otherwise: &str) -> String {
        if self.monthly.is_some() { "$ a month" } else { otherwise }.into()
    }

    fn say(&self, cost: f64) -> String {
        if self.monthly.is_some() { format!("{} a month", money(self.shown(cost))) } else { spoken(cost) }
    }

    /// What the result rests on.
    fn premises(&self, problem: &Problem) -> Option<String> {
        let origin = quote(problem.server_name(problem.origin.server));
        let mut premises = Vec::new();
        if problem.keeper().is_some() {
            premises.push("The origin keeps everything at no charge, as a web server does.".into());
        } else if !problem.origin_is_in_trace() {
            premises
                .push(format!("The origin {origin} has no request of its own, so it is an extra server."));
        }
        if let Some(span) = self.monthly.map(|factor| crate::schedule::model::MONTH / factor) {
            let idle: f64 = Warp::around(self.trace.times().iter().copied())
                .cuts()
                .iter()
                .map(|(from, to)| to - from)
                .sum();
            premises.push(match idle / span {
                share @ 0.5.. => format!("The month is scaled from {}, of which {} is idle. If the log has gaps, the real bill is higher.", duration(span), percent(share)),
                _ => format!("The month is scaled from {}, which begin with empty servers.", duration(span)),
            });
            if span < problem.parameters.lifetime() && problem.parameters.lifetime().is_finite() {
                let lifetime = duration(problem.parameters.lifetime());
                premises.push(format!("A copy is worth holding for up to {lifetime}, so this trace is too short to choose an expiry by."));
            }
        }
        Some(premises.join(" ")).filter(|premises| !premises.is_empty() && !self.trace.is_empty())
    }

    /// The result of the first algorithm in a sentence, the costs of all, and how items pair up.
    pub fn report(&self) -> Result<Report> {
        let problem = self.problem()?;
        let mut notes: Vec<String> =
            self.expiry_advice(&problem).into_iter().chain(self.premises(&problem)).collect();
        notes.extend(self.true_ratios().filter(|_| self.monthly.is_none() && !self.is_a_plain_cdn()));
        notes.extend(self.broken_bound(&problem)?);
        let mut panels = vec![self.costs()];
        panels.extend(self.expiry_panel(&problem)?);
        if is_large(&problem) {
            panels.extend(self.cost_over_time(&problem));
        }
        panels.extend(self.learned_panel(&problem)?);
        if is_large(&problem) {
            panels.extend(self.loss_panels(&problem)?);
        }
        panels.extend(self.trace.zone_map());
        if !self.is_a_plain_cdn() {
            panels.extend(pairing::panels(&problem));
        }
        let results = self.runs.iter().map(|run| (run.about.name.into(), run.cost.total)).collect();
        Ok(Report { headline: self.headline(), notes, results, panels })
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
            self.say(run.cost.total),
            self.say(PACKCACHE_TIGHT.cost(problem)?.total),
        )))
    }

    fn headline(&self) -> String {
        match self.runs.first() {
            _ if self.trace.is_empty() => "The trace has no requests, so there is nothing to pay.".into(),
            Some(run) if !run.feasible => format!(
                "{} pays {}, but does not serve every request from a copy that exists.",
                run.about.label,
                self.say(run.cost.total)
            ),
            Some(run) if self.is_a_plain_cdn() => match run.algorithm {
                Some(algorithm) if algorithm == OPTIMAL => {
                    format!("The optimum pays {}.", self.say(self.unpacked))
                }
                _ => format!(
                    "{} pays {}, {} the optimum.",
                    run.about.label,
                    self.say(run.cost.total),
                    compared(run.cost.total, self.unpacked)
                ),
            },
            Some(run) if let (None, Some(optimum)) = (run.algorithm, self.optimum) => format!(
                "{} pays {}, {} the true optimum.",
                run.about.label,
                self.say(run.cost.total),
                compared(run.cost.total, optimum),
            ),
            Some(run) if run.about != OPTIMAL.about() => format!(
                "{} pays {}, {} the best plan without packing.",
                run.about.label,
                self.say(run.cost.total),
                compared(run.cost.total, self.unpacked),
            ),
            _ => format!(
                "The best plan without packing pays {}, and no plan with packing pays less than {}.",
                self.say(self.unpacked),
                self.say(self.options.lower_bound(self.unpacked)),
            ),
        }
    }

    fn costs(&self) -> Panel {
        let bar = |run: &Run| {
            (run.about.label.into(), vec![self.shown(run.cost.storage), self.shown(run.cost.transfer)])
        };
        let mut references = vec![("lower bound".into(), self.options.lower_bound(self.unpacked))];
        if self.runs.iter().all(|run| run.about != OPTIMAL.about()) && self.optimum != Some(self.unpacked) {
            references.push(("best without packing".into(), self.unpacked));
        }
        references.extend(self.optimum.map(|optimum| ("true optimum".into(), optimum)));
        if self.is_a_plain_cdn() {
            references = vec![("optimum".into(), self.unpacked)];
        }
        references.iter_mut().for_each(|(_, cost)| *cost = self.shown(*cost));
        let bars = Bars {
            subject: "algorithm".into(),
            measure: self.measure("total cost"),
            parts: vec!["storage".into(), "transfer".into()],
            bars: self.runs.iter().map(bar).collect(),
            references,
            ..Bars::default()
        };
        Panel::new(
            "costs",
            "What each plan costs",
            if self.is_a_plain_cdn() {
                ""
            } else {
                "No plan can cost less than α times the best plan without packing."
            },
            bars,
        )
    }
}
