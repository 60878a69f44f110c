//! What the page shows of the eviction lab.

mod anomaly;
mod capacities;
mod conditions;
mod contents;
mod flow;
mod frames;
mod game;
mod headline;
mod neighbourhood;
mod picked;
mod shelving;
mod words;

pub use capacities::{Outlook, Trial};
pub use game::Game;

use super::curve::most_hits;
use super::design::{Capacity, Design};
use super::fewest::bounds;
use super::graph::Graph;
use super::policies::{BELADY, LRU};
use super::replay::player::Counts;
use super::setup::Setup;
use super::shortcuts::Shortcuts;
use super::social::{self, Workload};
use super::{FewestMisses, Options, Policy, Tally, costly, evict, replay};
use crate::Result;
use crate::algorithms::Declared;
use crate::plot::drawings::bars::Bars;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::{Panel, Report};
use crate::settings::Choice;
use crate::support::words::count;
use crate::trace::{RowKind, Trace};
use std::rc::Rc;

const CURVE_POINTS: usize = 100;
/// A trace of up to this many requests fits in one grid of frames.
const SHORT: usize = 64;
/// For the bounds on the fewest misses. It is less than the API spends, since a slider waits for it.
const MOST_WORK: usize = 15_000_000;

struct Run {
    policy: Policy,
    /// Over all owners.
    tally: Tally,
    /// For the first owner: the hit ratio so far, in per cent, after each stretch of requests.
    curve: Vec<Point>,
    /// The first owner's.
    first_misses: usize,
    /// The first owner's: the counts of each cache of the first tier, and the misses that their parent answered.
    caches: Vec<Counts>,
    parent_hits: usize,
}

/// Several policies on the same requests. Belady is among them as the yardstick, unless the cache is a real server's.
pub struct Comparison {
    trace: Rc<Trace>,
    graph: Option<Rc<Graph>>,
    /// With the first policy.
    design: Design,
    warmup: usize,
    runs: Vec<Run>,
    /// How many of the runs were asked for.
    chosen: usize,
    owners: usize,
    /// Over all owners.
    fewest: FewestMisses,
    /// The capacity that holds all items, and its hit ratio.
    everything: f64,
    ceiling: f64,
}

impl Comparison {
    /// `progress` hears the share of the work that is done.
    pub fn of_trace(
        trace: Rc<Trace>,
        graph: Option<Rc<Graph>>,
        options: Options,
        policies: &[Policy],
        progress: &dyn Fn(f64),
    ) -> Result<Self> {
        let setup = Setup::new(&trace, None, &options)?;
        let mut comparison = Self {
            fewest: bounds(&setup, MOST_WORK)?,
            everything: setup.design.everything(&trace)?,
            ceiling: most_hits(&setup)? as f64 / setup.counted().max(1) as f64,
            design: setup.design,
            warmup: setup.warmup,
            trace,
            graph,
            runs: Vec::new(),
            chosen: policies.len().max(1),
            owners: 1,
        };
        let yardstick = match options.software {
            Some(_) => policies.is_empty().then_some(LRU),
            None => Some(BELADY).filter(|belady| !policies.contains(belady)),
        };
        for (done, policy) in policies.iter().copied().chain(yardstick).enumerate() {
            progress(done as f64 / (policies.len() + 1) as f64);
            comparison.runs.push(comparison.run(policy)?);
        }
        comparison.design.model.policy = comparison.runs[0].policy;
        Ok(comparison)
    }

    /// On the social workload. The totals are over all owners, and the details are the first one's.
    pub fn of_owners(
        graph: Rc<Graph>,
        workload: &Workload,
        options: Options,
        policies: &[Policy],
        progress: &dyn Fn(f64),
    ) -> Result<Self> {
        let options = Options { seed: workload.seed, ..options };
        let owners = social::owners(&graph, workload, &options)?;
        let trace = social::generate(&graph, owners[0], workload, &options)?;
        let mut comparison =
            Self::of_trace(trace.into(), Some(graph.clone()), options.clone(), policies, &|done| {
                progress(done / owners.len() as f64)
            })?;
        for (done, &owner) in owners.iter().enumerate().skip(1) {
            progress(done as f64 / owners.len() as f64);
            let trace = social::generate(&graph, owner, workload, &options)?;
            let fewest = bounds(&Setup::new(&trace, None, &options)?, MOST_WORK)?;
            comparison.fewest.lower += fewest.lower;
            comparison.fewest.upper += fewest.upper;
            for run in &mut comparison.runs {
                let options = Options { policy: run.policy, ..social::for_owner(&graph, owner, &options) };
                run.tally = social::combine(run.tally, evict(&trace, Some(&graph), &options)?);
            }
        }
        Ok(Self { owners: owners.len(), ..comparison })
    }

    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    /// As a number, though it may have been given as a share.
    pub fn capacity(&self) -> f64 {
        self.design.capacity.amount
    }

    pub fn is_short(&self) -> bool {
        self.trace.len() <= SHORT
    }

    fn chosen(&self) -> &[Run] {
        &self.runs[..self.chosen]
    }

    fn policy(&self) -> Policy {
        self.design.model.policy
    }

    /// Whether each of several servers has its own cache.
    fn is_split(&self) -> bool {
        self.design.partition.caches(&self.trace) > 1
    }

    fn setup(&self, design: Design) -> Setup<'_> {
        Setup { graph: self.graph.as_deref(), warmup: self.warmup, ..Setup::of(&self.trace, design) }
    }

    fn kind(&self, row: usize) -> RowKind {
        self.design.kind(&self.trace, row)
    }

    /// Whether a row counts as a hit or a miss.
    fn counts(&self, row: usize) -> bool {
        row >= self.warmup && self.kind(row).is_request()
    }

    /// The first tier alone.
    fn first_tier(&self, design: &Design) -> Setup<'_> {
        self.setup(design.without_parent())
    }

    fn shortcuts(&self) -> Shortcuts {
        self.first_tier(&self.design).shortcuts()
    }

    fn run(&self, policy: Policy) -> Result<Run> {
        let (warmup, rows) = (self.warmup, self.trace.len());
        let step = (rows - warmup).div_ceil(CURVE_POINTS).max(1);
        let ends: Vec<usize> = (warmup..rows).step_by(step).chain([rows]).collect();
        let outcome = replay::replay(&self.setup(self.design.under(policy)), &ends, &mut ())?;
        let (mut sum, mut curve) = (Counts::default(), Vec::new());
        for (&end, &stretch) in ends.iter().zip(&outcome.stretches).skip(1) {
            sum += stretch;
            curve.push(Point::at(end as f64, 100.0 * sum.hit_ratio()));
        }
        let tally = sum.tally(sum.bytes > 0.0, self.design.capacity.unit);
        Ok(Run {
            policy,
            tally,
            curve,
            first_misses: tally.misses,
            caches: outcome.caches,
            parent_hits: sum.parent_hits,
        })
    }

    pub fn report(&self) -> Result<Report> {
        let mut panels = vec![self.curves(), self.ratios("hit-ratio", "requests", |tally| tally.hit_ratio)];
        if self.runs[0].tally.byte_hit_ratio.is_some() {
            panels.push(self.ratios("byte-hit-ratio", "bytes", |tally| tally.byte_hit_ratio.unwrap_or(0.0)));
        }

        panels.extend(self.flow());
        if let Some(graph) = &self.graph {
            panels.insert(0, neighbourhood::panel(graph, &self.design.model)?);
        }
        let results =
            self.runs.iter().map(|run| (run.policy.about().name.into(), run.tally.hit_ratio)).collect();
        Ok(Report { headline: self.headline(), notes: self.notes(), results, panels })
    }

    /// For the first policy. It takes a replay of its own, so it is not in the report.
    pub fn costliest(&self) -> Result<Report> {
        let (setup, mut hits) = (self.first_tier(&self.design), replay::HitsByRow::of(&self.trace));
        replay::tally(&setup, &mut hits)?;
        let (found, Capacity { amount, unit }) =
            (costly::costly_items(&setup, &hits.0), self.design.capacity);
        let (items, what) =
            costly::leading(&found.most_misses, &found.most_bytes, self.design.capacity.counts_bytes());
        let caption = format!("With {}, in a cache of {}.", self.policy().about().label, unit.spell(amount));
        Ok(Report { panels: vec![costly::panel("costliest", items, what, caption)], ..Report::default() })
    }

    fn curves(&self) -> Panel {
        let series = |run: &Run| {
            let look = if run.policy == BELADY { Look::Reference } else { Look::Line };
            let ink = run.policy.ink();
            Series { name: run.policy.about().label.into(), look, ink, points: run.curve.clone() }
        };
        let chart = Chart {
            x: Axis::new("request"),
            y: Axis::new("hits so far, %").with_zero(),
            series: self.runs.iter().map(series).collect(),
            ..Default::default()
        };
        Panel::new("over-time", "Hit ratio over time", "Counted from the end of the warm-up.", chart)
    }

    fn ratios(&self, id: &str, counted: &str, ratio: fn(&Tally) -> f64) -> Panel {
        let bar =
            |run: &Run| (run.policy.about().label.into(), vec![(ratio(&run.tally) * 1e4).round() / 100.0]);
        let measure = format!("% of {counted} that hit");
        let bars = Bars {
            subject: "policy".into(),
            parts: vec![measure.clone()],
            measure,
            bars: self.runs.iter().map(bar).collect(),
            references: vec![],
            inks: self.runs.iter().map(|run| run.policy.ink()).collect(),
        };
        let first = &self.runs[0];
        let misses = format!(
            "{} misses {} of {}.",
            first.policy.about().label,
            crate::support::words::number(first.tally.misses as f64),
            count(first.tally.hits + first.tally.misses, "request")
        );
        Panel::new(
            id,
            format!("Share of {counted} that hit"),
            if counted == "requests" { misses } else { String::new() },
            bars,
        )
    }
}
