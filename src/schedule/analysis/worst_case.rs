//! Searching small traces for an algorithm's highest ratio to the true optimum, by annealing from random starts.
//! A ratio depends on the prices only through the unit of time, so the search takes μ = λ = 1.

use crate::Result;
use crate::plot::Panel;
use crate::plot::chart::{Axis, Chart, Look, Point, Series};
use crate::schedule::Options as ScheduleOptions;
use crate::schedule::model::{Algorithm, BillUntil};
use crate::schedule::offline::optimal::OPTIMAL;
use crate::schedule::offline::packed::exact::true_optimum;
use crate::schedule::online::packcache::PACKCACHE;
use crate::settings::{Choice, Settings, named, settings};
use crate::support::random::Random;
use crate::support::words::number;
use crate::trace::{Builder, Provenance, Trace};

settings! {
    pub struct Options {
        /// The algorithm to catch out.
        algorithm: Algorithm = PACKCACHE => named("algorithm", "Algorithm"),
        /// At 0.8, a package costs 80% of its items' separate prices.
        discount: f64 = 0.8 => named("discount", "Package discount").symbol("α").positive(1.0).slider(0.05, 1.0, 0.05),
        /// DP_Greedy pairs two items if more than this share of the requests for either are for both (their Jaccard similarity).
        min_similarity: f64 = 0.3 => named("minSimilarity", "Pairing threshold").symbol("θ").share(),
        /// PackCache packs two items if at least this share of the requests for several items hold both.
        min_support: f64 = 0.01 => named("minSupport", "Minimum support").symbol("γ").share(),
        /// The origin holds every item at no charge.
        origin_keeps: bool = false => named("originKeeps", "The origin keeps everything"),
        /// How long a copy is paid for, if its item is never requested again.
        bill_until: BillUntil = BillUntil::LastRequest => named("billUntil", "Pay for copies until"),
        /// How long the fixed expiry keeps a copy, where μ = λ = 1.
        keep_for: Option<f64> = None => named("keepFor", "Keep a copy for").range(0.0, 1e20),
        /// The length of the traces that are tried.
        requests: u32 = 16 => named("requests", "Requests").range(2.0, 64.0).slider(2.0, 64.0, 1.0),
        /// How many servers they may use.
        servers: u32 = 3 => named("servers", "Servers").range(2.0, 5.0).slider(2.0, 5.0, 1.0),
        /// How many traces to try.
        trials: u32 = 60_000 => named("trials", "Trials").range(1.0, 1e6).log_slider(1000.0, 1e6),
        /// The same seed gives the same search.
        seed: u32 = 1 => named("seed", "Seed"),
    }
}

/// The worst trace found. It is meant for μ = λ = 1 and the default origin and start.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct WorstCase {
    /// The algorithm's cost over the true optimum.
    pub ratio: f64,
    /// The most that the algorithm's paper says the ratio can be, if it says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claimed: Option<f64>,
    pub csv: String,
    /// Each trial that set a record, with its ratio.
    pub records: Vec<(u32, f64)>,
}

/// One request of a trace that is being tried.
#[derive(Clone, Copy)]
struct Gene {
    /// The time since the request before, in hundredths.
    gap: usize,
    server: usize,
    /// One bit for each item.
    items: usize,
}

const LONGEST_GAP: usize = 400;
/// The search starts afresh after so many trials.
const ROUND: u32 = 15_000;

pub struct Finder {
    options: Options,
    random: Random,
    tried: u32,
    current: Vec<Gene>,
    current_ratio: f64,
    worst: Vec<Gene>,
    records: Vec<(u32, f64)>,
}

fn rows(genes: &[Gene]) -> impl Iterator<Item = (f64, &'static str, &'static str)> {
    let mut ticks = 0;
    genes.iter().flat_map(move |&Gene { gap, server, items }| {
        ticks += gap;
        let row = move |item: usize| {
            (ticks as f64 / 100.0, ["s1", "s2", "s3", "s4", "s5"][server], ["d1", "d2"][item])
        };
        (0..2).filter(move |item| items >> item & 1 == 1).map(row)
    })
}

fn trace_of(genes: &[Gene]) -> Trace {
    let mut builder = Builder::default();
    rows(genes).for_each(|(time, server, item)| builder.add(time, server, item));
    builder.finish(Provenance { format: "synthetic".into(), ..Default::default() })
}

impl Finder {
    pub fn new(options: Options) -> Result<Self> {
        options.check()?;
        Ok(Self {
            random: Random::new(options.seed),
            options,
            tried: 0,
            current: vec![],
            current_ratio: 0.0,
            worst: vec![],
            records: vec![],
        })
    }

    /// A search that has tried all its traces.
    pub fn finished(options: Options) -> Result<Self> {
        let mut finder = Self::new(options)?;
        finder.run_until(u32::MAX)?;
        Ok(finder)
    }

    fn schedule_options(&self) -> ScheduleOptions {
        let Options { discount, min_similarity, min_support, origin_keeps, bill_until, keep_for, .. } =
            self.options;
        ScheduleOptions {
            discount,
            min_similarity,
            min_support,
            origin_keeps,
            bill_until,
            keep_for,
            ..Default::default()
        }
    }

    fn ratio(&self, genes: &[Gene]) -> Result<f64> {
        let trace = trace_of(genes);
        let problem = self.schedule_options().problem(&trace)?;
        let optimum = true_optimum(&problem, OPTIMAL.cost(&problem)?.total).filter(|&optimum| optimum > 0.0);
        let cost = self.options.algorithm.cost(&problem)?.total;
        Ok(optimum.map_or(1.0, |optimum| cost / optimum))
    }

    /// Short gaps are as likely as long ones, by order of size.
    fn gene(&mut self) -> Gene {
        let gap = self.random.log_between(1.0, LONGEST_GAP as f64) as usize;
        Gene {
            gap,
            server: self.random.below(self.options.servers as usize),
            items: 1 + self.random.below(3),
        }
    }

    fn mutate(&mut self, genes: &mut [Gene]) {
        let (at, other, fresh) =
            (self.random.below(genes.len()), self.random.below(genes.len()), self.gene());
        match self.random.below(7) {
            0 => genes[at].gap = fresh.gap,
            1 | 2 => {
                genes[at].gap =
                    (genes[at].gap + self.random.below(21)).saturating_sub(10).clamp(1, LONGEST_GAP)
            }
            3 => genes[at].server = fresh.server,
            4 => genes[at].items = fresh.items,
            5 => genes[at] = fresh,
            // What hurts once hurts again, so a stretch is copied over another.
            _ => genes
                .copy_within(other..other + (1 + self.random.below(6)).min(genes.len() - at.max(other)), at),
        }
    }

    /// Goes on until so many traces have been tried, or all that the options allow. Pauses change nothing.
    pub fn run_until(&mut self, trials: u32) -> Result<()> {
        while self.tried < trials.min(self.options.trials) {
            let in_round = self.tried % ROUND;
            let mut genes = self.current.clone();
            if in_round == 0 {
                genes = (0..self.options.requests).map(|_| self.gene()).collect();
            }
            self.mutate(&mut genes);
            let ratio = self.ratio(&genes)?;
            self.tried += 1;
            if self.records.last().is_none_or(|record| ratio > record.1 + 1e-9) {
                self.records.push((self.tried, ratio));
                self.worst.clone_from(&genes);
            }
            let temperature = 0.01 * f64::from(ROUND - in_round) / f64::from(ROUND);
            if in_round == 0 || ratio + self.random.exponential(temperature) >= self.current_ratio {
                (self.current, self.current_ratio) = (genes, ratio);
            }
        }
        Ok(())
    }

    pub fn is_done(&self) -> bool {
        self.tried == self.options.trials
    }

    /// The worst trace so far.
    pub fn trace(&self) -> Trace {
        trace_of(&self.worst)
    }

    pub fn worst_case(&self) -> WorstCase {
        let parameters = self.schedule_options().parameters(&self.trace()).ok();
        let claimed = parameters.as_ref().and_then(self.options.algorithm.claimed_ratio);
        let lines: String =
            rows(&self.worst).map(|(time, server, item)| format!("{time},{server},{item}\n")).collect();
        let ratio = self.records.last().map_or(1.0, |record| record.1);
        WorstCase { ratio, claimed, csv: format!("time,server,item\n{lines}"), records: self.records.clone() }
    }

    /// The record as it climbs, beside the claim.
    #[doc(hidden)]
    pub fn panel(&self) -> Panel {
        let WorstCase { ratio, claimed, records, .. } = self.worst_case();
        let points = records
            .into_iter()
            .chain([(self.tried, ratio)])
            .map(|(trial, ratio)| Point::at(trial.into(), ratio));
        let chart = Chart {
            x: Axis { log: true, covers: vec![1.0, self.options.trials.into()], ..Axis::new("traces tried") },
            y: Axis { covers: vec![1.0], ..Axis::new("ratio to the true optimum") },
            series: vec![Series {
                name: "record".into(),
                look: Look::Steps,
                ink: 0,
                points: points.collect(),
            }],
            levels: claimed.map(|bound| ("claimed bound".into(), bound)).into_iter().collect(),
            ..Chart::default()
        };
        let verdict = match claimed {
            Some(bound) if ratio > bound + 1e-9 => "That breaks the paper's bound.",
            Some(_) => "That is within the paper's bound, which a search cannot prove.",
            None => "Neither paper claims a bound for it.",
        };
        let title =
            format!("{} pays {} times the true optimum", self.options.algorithm.about().label, number(ratio));
        Panel::new("worst-case", title, verdict, chart)
    }
}
