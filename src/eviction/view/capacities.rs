//! Miss-ratio curves, and the capacity that a hit ratio needs.
//!
//! Each point of a curve is a whole replay, so the points are measured elsewhere, in any order. From those that are
//! known, [`Comparison::outlook`] draws what it can and names the ones that it still wants.

use super::Comparison;
use crate::Result;
use crate::algorithms::Declared;
use crate::eviction::curve::miss_ratio;
use crate::eviction::fewest::quick_lower_bound;
use crate::eviction::graph::Graph;
use crate::eviction::setup::Setup;
use crate::eviction::{Goal, Options, Policy, Software, Unit, sizing};
use crate::plot::Panel;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::settings::Choice;
use crate::support::words::{list, percent};
use crate::trace::Trace;
use serde::{Deserialize, Serialize};

const INTERVALS: u32 = 16;
/// Up to this many items, every capacity is measured.
const FEW_ITEMS: f64 = 32.0;
/// The search for a capacity ends when one that is this much smaller falls short.
const PRECISION: f64 = 0.01;

/// A point of a curve.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Trial {
    /// Without one, it is the optimum's.
    pub policy: Option<String>,
    pub capacity: f64,
    /// The miss ratio, once it is known.
    pub ratio: Option<f64>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Outlook {
    pub panel: Panel,
    /// Which policy is best, and how large the cache must be. It is empty until that is known.
    pub sentence: String,
    /// The hit ratio that it speaks of, in per cent.
    pub target: f64,
    /// The most telling first.
    pub wanted: Vec<Trial>,
}

impl Trial {
    pub fn measure(self, trace: &Trace, graph: Option<&Graph>, options: &Options) -> Result<Self> {
        let setup = Setup::new(trace, graph, options)?;
        let ratio = match self.policy.as_deref().and_then(Policy::named) {
            Some(policy) => miss_ratio(&setup.with(setup.design.under(policy)), self.capacity)?,
            None => {
                quick_lower_bound(&setup.with(setup.design.at(self.capacity)))? as f64
                    / setup.counted().max(1) as f64
            }
        };
        Ok(Self { ratio: Some(ratio), ..self })
    }
}

/// The known points of one curve, by rising capacity.
struct Curve {
    policy: Option<Policy>,
    points: Vec<(f64, f64)>,
}

/// How far the search for a capacity has come.
enum Need {
    Found(f64),
    Try(Vec<Trial>),
    Never,
}

impl Unit {
    /// To three digits, so that a sentence can name the very capacity that was measured.
    fn tidy(self, capacity: f64) -> f64 {
        let rounded = format!("{capacity:.2e}").parse().unwrap_or(capacity);
        if self == Self::Items { rounded.round().max(1.0) } else { rounded }
    }
}

impl Curve {
    fn new(policy: Option<Policy>, known: &[Trial]) -> Self {
        let own =
            known.iter().filter(|trial| trial.policy.as_deref() == policy.map(|policy| policy.about().name));
        let mut points: Vec<_> = own.filter_map(|trial| Some((trial.capacity, trial.ratio?))).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self { policy, points }
    }

    fn lacks(&self, capacity: f64) -> Option<Trial> {
        let policy = self.policy.map(|policy| policy.about().name.into());
        self.points.iter().all(|point| point.0 != capacity).then_some(Trial { policy, capacity, ratio: None })
    }

    /// Tries the `suspects` below the smallest capacity that is known to reach a hit ratio, and then bisects.
    fn need(&self, target: f64, unit: Unit, suspects: &[f64]) -> Need {
        let place = self.points.iter().position(|&(_, misses)| 1.0 - misses >= target - 1e-12);
        let below = suspects
            .iter()
            .copied()
            .take_while(|&capacity| place.is_some_and(|place| capacity < self.points[place].0));
        let untried: Vec<Trial> = below.filter_map(|capacity| self.lacks(capacity)).collect();
        let Some(place) = place.filter(|_| untried.is_empty()) else {
            return if untried.is_empty() { Need::Never } else { Need::Try(untried) };
        };
        let (enough, short) =
            (self.points[place].0, place.checked_sub(1).map_or(0.0, |before| self.points[before].0));
        let between = unit.tidy(if short > 0.0 { (short * enough).sqrt() } else { enough / 8.0 });
        let is_open = short < between.min(enough * (1.0 - PRECISION)) && between < enough && between > 1e-9;
        if is_open { Need::Try(self.lacks(between).into_iter().collect()) } else { Need::Found(enough) }
    }
}

impl Comparison {
    /// The capacities of the curves, in an order that gives their outline first.
    fn capacities(&self) -> Vec<f64> {
        let (unit, everything) = (self.design.capacity.unit, self.everything.max(f64::MIN_POSITIVE));
        if self.is_tiny() {
            return (1..=everything as u32).map(f64::from).collect();
        }
        let least = if unit == Unit::Items { (everything / 1e3).max(1.0) } else { everything / 1e4 };
        let least = least.max(self.design.software.map_or(0.0, Software::own_bytes));
        let mut steps: Vec<u32> = (0..=INTERVALS).collect();
        steps.sort_by_key(|step| std::cmp::Reverse(step.trailing_zeros().min(2)));
        let at = |step: u32| {
            unit.tidy(least * libm::pow(1.006 * everything / least, f64::from(step) / f64::from(INTERVALS)))
        };
        let mut capacities = Vec::new();
        let sides = sizing::around_cliffs(&self.first_tier(&self.design), least).unwrap_or_default();
        for capacity in steps.into_iter().map(at).chain(sides) {
            capacities.extend(Some(capacity).filter(|capacity| !capacities.contains(capacity)));
        }
        capacities
    }

    fn is_tiny(&self) -> bool {
        self.design.capacity.unit == Unit::Items && self.everything <= FEW_ITEMS
    }

    fn chosen_curves(&self, known: &[Trial]) -> Vec<Curve> {
        self.chosen().iter().map(|run| Curve::new(Some(run.policy), known)).collect()
    }

    fn lacking(&self, curves: &[Curve]) -> Vec<Trial> {
        let at = |capacity| curves.iter().filter_map(move |curve| curve.lacks(capacity));
        self.capacities().into_iter().flat_map(at).collect()
    }

    /// `found` are further points to draw.
    fn chart(&self, curves: &[Curve], found: &[(Policy, f64)]) -> Chart {
        let capacities = self.capacities();
        let series = |curve: &Curve| {
            let is_drawn = |capacity: f64| {
                capacities.contains(&capacity)
                    || curve.policy.is_some_and(|policy| found.contains(&(policy, capacity)))
            };
            let points = curve
                .points
                .iter()
                .filter(|point| is_drawn(point.0))
                .map(|&(x, ratio)| Point::at(x, 100.0 * ratio));
            let (name, look, ink) = match curve.policy {
                Some(policy) => (policy.about().label, Look::Line, policy.ink()),
                None if self.shortcuts().bound_is_exact => ("optimum", Look::Reference, 0),
                None => ("optimum, at least", Look::Reference, 0),
            };
            Series { name: name.into(), look, ink, points: points.collect() }
        };
        let in_bytes = self.design.capacity.unit == Unit::Bytes;
        let across = Axis::new(if in_bytes { "capacity" } else { "capacity, items" });
        Chart {
            x: Axis { log: !self.is_tiny(), in_bytes, covers: capacities.clone(), ..across },
            y: Axis::new("misses, %").with_zero(),
            series: curves.iter().map(series).collect(),
            uprights: vec![("this cache".into(), self.capacity())],
            ..Chart::default()
        }
    }

    /// The chosen policies' curves and nothing else, for a figure that stands alone.
    pub fn curves_alone(&self, known: &[Trial], marks_capacity: bool) -> Outlook {
        let curves = self.chosen_curves(known);
        let mut chart = self.chart(&curves, &[]);
        chart.uprights.retain(|_| marks_capacity);
        Outlook {
            panel: Panel::new("miss-ratio-curve", "Miss-ratio curves", "", chart),
            sentence: String::new(),
            target: 0.0,
            wanted: self.lacking(&curves),
        }
    }

    /// The same with the optimum's curve, and with the capacity that a hit ratio needs.
    pub fn outlook(&self, known: &[Trial], goal: &Goal) -> Outlook {
        let mut curves = self.chosen_curves(known);
        curves.push(Curve::new(None, known));
        let mut wanted = self.lacking(&curves);
        let target = goal.target.unwrap_or_else(|| match self.ceiling * 85.0 {
            most if most >= 10.0 => (most / 5.0).floor() * 5.0,
            most => (most * 10.0).floor().max(1.0) / 10.0,
        });
        let mut found = Vec::new();
        if wanted.is_empty() {
            let setup = self.first_tier(&self.design);
            let suspects = sizing::suspects(&setup, (target / 100.0 * setup.counted() as f64) as usize)
                .unwrap_or_default();
            for (curve, policy) in curves.iter().filter_map(|curve| Some((curve, curve.policy?))) {
                match curve.need(target / 100.0, self.design.capacity.unit, &suspects) {
                    Need::Found(capacity) => found.push((policy, self.at_most_own(policy, capacity, target))),
                    Need::Try(trials) => wanted.extend(trials),
                    Need::Never => {}
                }
            }
        }
        let chart = Chart {
            levels: vec![("misses allowed, in %".into(), 100.0 - target)],
            ..self.chart(&curves, &found)
        };
        let dip = chart.series.iter().filter(|_| self.design.capacity.counts_bytes()).find_map(|series| {
            let hits: Vec<_> = series.points.iter().map(|point| (point.x, 1.0 - point.y / 100.0)).collect();
            sizing::about_dip(&series.name, &hits).filter(|_| series.look == Look::Line)
        });
        let optimum = match self.design.software {
            Some(Software::Nginx) => "nginx's limit is soft, so the optimum here is a cache without one.",
            _ => "The optimum is the best possible cache, which may choose not to store an item.",
        };
        let caption = optimum.to_owned() + &dip.map(|dip| format!(" {dip}")).unwrap_or_default();
        let sentence = if wanted.is_empty() { self.advice(found, target / 100.0) } else { String::new() };
        Outlook {
            panel: Panel::new("miss-ratio-curve", "Miss-ratio curves", caption, chart),
            sentence,
            target,
            wanted,
        }
    }

    /// The search stops a little above the least, and must not ask for more than this cache has if that is enough.
    fn at_most_own(&self, policy: Policy, needed: f64, target: f64) -> f64 {
        let requests = self.first_tier(&self.design).counted() as f64;
        let reaches = |run: &super::Run| 1.0 - run.first_misses as f64 / requests >= target / 100.0 - 1e-12;
        let is_enough = self.chosen().iter().any(|run| run.policy == policy && reaches(run));
        if is_enough { needed.min(self.capacity()) } else { needed }
    }

    /// Belady is no policy that one could run, and so is named only if it is alone.
    fn advice(&self, mut found: Vec<(Policy, f64)>, target: f64) -> String {
        let is_rival = |policy: Policy| policy.is_online() || self.chosen().len() == 1;
        let rivals: Vec<_> = self.chosen().iter().filter(|run| is_rival(run.policy)).collect();
        let fewest = rivals.iter().map(|run| run.first_misses).min().unwrap_or(0);
        let best: Vec<_> = rivals
            .iter()
            .filter(|run| run.first_misses == fewest)
            .map(|run| run.policy.about().label)
            .collect();
        let hits = percent(1.0 - fewest as f64 / self.first_tier(&self.design).counted().max(1) as f64);
        let among = format!("of the {} policies compared", rivals.len());
        let leaders = match best[..] {
            [only] if rivals.len() == 1 => format!("{only} hits {hits}"),
            [winner] => format!("{winner} is best {among}, and hits {hits}"),
            _ => format!("{} tie at {hits} as the best {among}", list(&best, 4)),
        };
        found.retain(|&(policy, _)| is_rival(policy));
        found.sort_by(|a, b| a.1.total_cmp(&b.1));
        let spell = |capacity| self.design.capacity.unit.spell(capacity);
        let (goal, most) = (percent(target), percent(self.ceiling));
        let causes = [
            self.design.admission.applies().then_some("are turned away"),
            self.design.expiry.applies().then_some("expire"),
        ];
        let causes = causes.into_iter().flatten().collect::<Vec<_>>().join(" or ");
        let size = match found[..] {
            [] if target > self.ceiling + 1e-12 && !causes.is_empty() => {
                format!(
                    "items {causes}, so even a cache with room for everything hits only {most}, not {goal}"
                )
            }
            [] if target > self.ceiling + 1e-12 => {
                let others = if self.trace.passes() > 0 && !self.design.reads_every_row {
                    ", like POSTs and errors,"
                } else {
                    ""
                };
                format!("no cache can hit {goal}, since first requests{others} always miss and leave {most}")
            }
            [] => format!("no chosen policy hits {goal}, even with room for everything"),
            [(first, least), ref others @ ..] => {
                let others = others
                    .iter()
                    .take(3)
                    .map(|&(policy, capacity)| format!(", {} {}", policy.about().label, spell(capacity)));
                format!(
                    "to hit {goal}, {} needs {}{}",
                    first.about().label,
                    spell(least),
                    others.collect::<String>()
                )
            }
        };
        let each = if self.is_split() { " on each server" } else { "" };
        format!("At {}{each}, {leaders}; {size}.", spell(self.capacity()))
    }
}
