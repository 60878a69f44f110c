//! What the page shows of the schedule lab. The plans stay here, in the worker; only figures leave.

mod bill;
mod cut;
mod diagrams;
mod expiries;
mod lanes;
mod losses;
mod over_time;
mod pairing;
mod predictions;
mod prices;
mod race;
mod rates;
mod sentences;
mod steps;
mod sums;
mod visitor;

pub use diagrams::{Diagrams, View};
pub use prices::price_panel;

use crate::Result;
use crate::plot::drawings::bars::Bars;
use crate::plot::{Panel, Report};
use crate::schedule::model::record::Record;
use crate::schedule::model::{Algorithm, Cost, Point, Problem};
use crate::schedule::offline::optimal::OPTIMAL;
use crate::schedule::offline::packed::exact::true_optimum;
use crate::schedule::online::ttl::TTL;
use crate::schedule::{ExpiryCurve, Options, stands_for_a_month};
use crate::settings::{About, Choice};
use crate::support::words::{money, price};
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
    /// With a keeping origin, the cost of keeping nothing.
    no_cache: Option<f64>,
    /// Under quoted prices, the factor from the trace's bill to a month's, if the trace can stand for one.
    monthly: Option<f64>,
    /// If `ttl` is among the runs.
    expiries: Option<ExpiryCurve>,
    runs: Vec<Run>,
}

/// Whether there are too many requests to draw one by one.
fn is_large(problem: &Problem) -> bool {
    problem.requests.accesses() > cut::MOST_EVENTS
}

impl Comparison {
    pub fn new(trace: Rc<Trace>, options: Options) -> Result<Self> {
        let problem = options.problem(&trace)?;
        let unpacked = OPTIMAL.cost(&problem)?.total;
        let (optimum, monthly) =
            (true_optimum(&problem, unpacked), problem.monthly().filter(|_| stands_for_a_month(&trace)));
        let no_cache = problem.no_cache();
        Ok(Self { trace, options, unpacked, optimum, no_cache, monthly, expiries: None, runs: Vec::new() })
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

    /// The first `most` names of the items that plans serve, for menus.
    pub fn item_names(&self, most: usize) -> Vec<String> {
        let served = Problem::served(&self.trace, self.options.keeps_origin());
        served.item_names().iter().take(most).map(String::from).collect()
    }

    fn problem(&self) -> Result<Problem<'_>> {
        self.options.problem(&self.trace)
    }

    /// With a keeping origin and no discount, packing is beside the point.
    fn is_a_plain_cdn(&self) -> bool {
        self.options.keeps_origin() && self.options.discount == 1.0
    }

    /// A cost as figures give it.
    fn shown(&self, cost: f64) -> f64 {
        cost * self.monthly.unwrap_or(1.0)
    }

    /// The name of such a number.
    fn measure(&self, otherwise: &str) -> String {
        match self.options.sign() {
            _ if self.monthly.is_some() => "$ a month".into(),
            _ if self.options.per_gb_month.is_some() => format!("{otherwise}, $"),
            sign if sign.is_empty() => otherwise.into(),
            sign => format!("{otherwise}, {sign}"),
        }
    }

    fn say(&self, cost: f64) -> String {
        if self.monthly.is_some() {
            format!("{} a month", money(self.shown(cost)))
        } else if self.options.per_gb_month.is_some() {
            money(cost)
        } else {
            price(&self.options.sign(), cost)
        }
    }

    /// The result of the first algorithm in a sentence, the costs of all, and how items pair up.
    pub fn report(&self) -> Result<Report> {
        let problem = self.problem()?;
        let advice = [self.does_not_pay(), self.expiry_advice(&problem), self.least_bill()];
        let advice = advice.into_iter().flatten().reduce(|earlier, later| format!("{earlier} {later}"));
        let notes = [
            self.has_no_choice(&problem),
            advice,
            self.about_rates(&problem),
            self.about_predictions(),
            self.premises(&problem),
        ];
        let mut notes: Vec<String> = notes.into_iter().flatten().collect();
        notes.extend(self.broken_bound(&problem)?);
        notes.extend(self.runs.iter().filter_map(|run| self.passed_limit(&problem, run)));
        let mut panels = vec![self.costs()];
        panels.extend(self.prediction_panel()?);
        panels.extend(self.expiry_panel(&problem)?);
        if is_large(&problem) {
            panels.extend(self.cost_over_time(&problem));
        }
        panels.extend(self.learned_panel(&problem)?);
        if is_large(&problem) {
            panels.extend(self.loss_panels(&problem)?);
        }
        panels.extend(self.trace.zone_map());
        // Nothing is packed under unequal rates.
        if !self.is_a_plain_cdn() && problem.prices().are_equal() {
            panels.extend(pairing::panels(&problem));
        }
        let results = self.runs.iter().map(|run| (run.about.name.into(), run.cost.total)).collect();
        Ok(Report { headline: self.headline(), notes, results, panels })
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
        // Where packing can gain nothing, the three lines would be one.
        let is_exact = self.options.discount == 1.0;
        if is_exact {
            references = vec![("optimum".into(), self.unpacked)];
        }
        references.extend(self.no_cache.map(|cost| ("no cache".into(), cost)));
        references.iter_mut().for_each(|(_, cost)| *cost = self.shown(*cost));
        let bars = Bars {
            subject: "algorithm".into(),
            measure: self.measure("total cost"),
            parts: vec!["storage".into(), "transfer".into()],
            bars: self.runs.iter().map(bar).collect(),
            references,
            ..Bars::default()
        };
        let bound = "The lower bound is the best bill without packing, times the package discount.";
        let caption = match self.true_ratios() {
            _ if self.is_a_plain_cdn() => String::new(),
            Some(ratios) if is_exact => ratios,
            Some(ratios) => format!("{ratios} {bound}"),
            None => bound.into(),
        };
        Panel::new("costs", "What each plan costs", caption, bars)
    }
}
