//! Searching small traces for an algorithm's highest ratio to the true optimum, by annealing from random starts.
//! A ratio depends on the prices only through the unit of time, so the search takes μ = λ = 1, apart from `storageRates`.

mod one_item;
mod space;
mod two_items;

use crate::Result;
use crate::plot::Panel;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::schedule::Options as ScheduleOptions;
use crate::schedule::model::{Algorithm, BillUntil, Predictor};
use crate::schedule::offline::optimal::OPTIMAL;
use crate::schedule::offline::packed::exact::true_optimum;
use crate::schedule::online::break_even::BREAK_EVEN;
use crate::schedule::online::packcache::PACKCACHE;
use crate::schedule::online::predicted::PREDICTED;
use crate::settings::{Choice, Settings, named, settings};
use crate::support::random::Random;
use crate::support::words::number;
use crate::trace::Trace;
use one_item::{OneItem, rated_servers};
use space::{Gene, Space};
use two_items::TwoItems;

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
        bill_until: Option<BillUntil> = None => named("billUntil", "Pay for copies until"),
        /// How long the fixed expiry keeps a copy, where μ = λ = 1.
        keep_for: Option<f64> = None => named("keepFor", "Keep a copy for").range(0.0, 1e20),
        /// Some servers' own storage rates, where the others pay 1. The traces use these servers.
        storage_rates: Vec<(String, f64)> = Vec::new() => named("storageRates", "Each server's storage rate").range(0.0, 1e15),
        /// When no request is predicted, a copy is still kept for this share of the break-even time.
        caution: f64 = 0.5 => named("caution", "Caution").positive(1.0).slider(0.05, 1.0, 0.05),
        /// Who says whether a copy will be wanted again within the break-even time. The simulated one looks at the future.
        predictor: Predictor = Predictor::Simulated => named("predictor", "Predictor"),
        /// The chance that the simulated predictor is right.
        accuracy: f64 = 0.9 => named("accuracy", "Accuracy of predictions").share(),
        /// The length of the traces that are tried. Traces of one item may be shorter.
        requests: u32 = 16 => named("requests", "Requests").range(2.0, 64.0).slider(2.0, 64.0, 1.0),
        /// How many servers they may use.
        servers: u32 = 3 => named("servers", "Servers").range(2.0, 5.0).slider(2.0, 5.0, 1.0),
        /// How many traces to try.
        trials: u32 = 60_000 => named("trials", "Trials").range(1.0, 1e6).log_slider(1000.0, 1e6),
        /// The same seed gives the same search. It is the simulated predictor's seed too.
        seed: u32 = 1 => named("seed", "Seed"),
    }
}

/// The worst trace found. It is meant for μ = λ = 1, the search's own settings, and the default origin and start.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
pub struct WorstCase {
    /// The algorithm's cost over the true optimum.
    pub ratio: f64,
    /// The most that the algorithm's paper says the ratio can be, if it says.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claimed: Option<f64>,
    pub csv: String,
    /// If `storageRates` was given: every server of the search with its rate. The trace is meant for these.
    #[serde(rename = "storageRates", skip_serializing_if = "Vec::is_empty", serialize_with = "as_object")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional, type = "Record<string, number>"))]
    pub storage_rates: Vec<(String, f64)>,
    /// Each trial that set a record, with its ratio.
    pub records: Vec<(u32, f64)>,
}

fn as_object<S: serde::Serializer>(
    rates: &[(String, f64)],
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_map(rates.iter().map(|(server, rate)| (server, rate)))
}

pub struct Finder {
    options: Options,
    /// What each trace is solved with.
    schedule_options: ScheduleOptions,
    space: Box<dyn Space + Send + Sync>,
    claimed: Option<f64>,
    random: Random,
    tried: u32,
    current: Vec<Gene>,
    current_ratio: f64,
    worst: Vec<Gene>,
    records: Vec<(u32, f64)>,
}

impl Options {
    fn for_solving(&self) -> ScheduleOptions {
        ScheduleOptions {
            algorithm: self.algorithm,
            discount: self.discount,
            min_similarity: self.min_similarity,
            min_support: self.min_support,
            origin_keeps: Some(self.origin_keeps),
            bill_until: self.bill_until,
            keep_for: self.keep_for,
            // All are named, so that a trace which leaves a server out can still park a copy there.
            storage_rates: if self.storage_rates.is_empty() { Vec::new() } else { rated_servers(self) },
            caution: self.caution,
            predictor: self.predictor,
            accuracy: self.accuracy,
            seed: self.seed,
            ..Default::default()
        }
    }

    /// Two algorithms have bounds that know nothing of packing, and no packed optimum is known for unequal rates.
    fn space(&self) -> Box<dyn Space + Send + Sync> {
        if [BREAK_EVEN, PREDICTED].contains(&self.algorithm) || !self.storage_rates.is_empty() {
            Box::new(OneItem::new(self))
        } else {
            Box::new(TwoItems::new(self))
        }
    }
}

impl Finder {
    pub fn new(options: Options) -> Result<Self> {
        options.check()?;
        let (schedule_options, space) = (options.for_solving(), options.space());
        let parameters = schedule_options.parameters(&space.trace(&[]));
        Ok(Self {
            claimed: parameters.ok().as_ref().and_then(options.algorithm.claimed_ratio),
            schedule_options,
            space,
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

    fn ratio(&self, genes: &[Gene]) -> Result<f64> {
        let trace = self.space.trace(genes);
        let problem = self.schedule_options.problem(&trace)?;
        let optimum = true_optimum(&problem, OPTIMAL.cost(&problem)?.total).filter(|&optimum| optimum > 0.0);
        let cost = self.options.algorithm.cost(&problem)?.total;
        Ok(optimum.map_or(1.0, |optimum| cost / optimum))
    }

    /// Goes on until so many traces have been tried, or all that the options allow. Pauses change nothing.
    pub fn run_until(&mut self, trials: u32) -> Result<()> {
        let (round, heat) = self.space.cooling();
        while self.tried < trials.min(self.options.trials) {
            let in_round = self.tried % round;
            let mut genes = self.current.clone();
            if in_round == 0 {
                genes = self.space.start(&mut self.random);
            }
            self.space.mutate(&mut genes, &mut self.random);
            let ratio = self.ratio(&genes)?;
            self.tried += 1;
            if self.records.last().is_none_or(|record| ratio > record.1 + 1e-9) {
                self.records.push((self.tried, ratio));
                self.worst.clone_from(&genes);
            }
            let temperature = heat * f64::from(round - in_round) / f64::from(round);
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
        self.space.trace(&self.worst)
    }

    pub fn worst_case(&self) -> WorstCase {
        let ratio = self.records.last().map_or(1.0, |record| record.1);
        WorstCase {
            ratio,
            claimed: self.claimed,
            csv: self.space.csv(&self.worst),
            storage_rates: self.schedule_options.storage_rates.clone(),
            records: self.records.clone(),
        }
    }

    /// The record as it climbs, beside the claim.
    pub(crate) fn panel(&self) -> Panel {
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
