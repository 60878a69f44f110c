//! How unevenly the items are requested.

use super::{log_spaced, series, share};
use crate::plot::Panel;
use crate::plot::drawings::bars::Bars;
use crate::plot::drawings::chart::{Axis, Chart, Look};
use crate::support::words::{count, percent};

/// Smaller counts are mostly chance, and would bend the fit.
const LEAST_COUNT: f64 = 5.0;
/// Below this R², Zipf's law is no description of the trace.
const GOOD_FIT: f64 = 0.9;

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Popularity {
    /// The exponent of the Zipf law that fits best. Absent when too few items are requested often enough to tell.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub skew: Option<f64>,
    /// How well it fits, as R².
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub fit: Option<f64>,
    /// The share of requests that go to the most popular tenth of the items.
    pub top_share: f64,
    /// Some ranks, from 1, each with its item's requests.
    pub ranks: Vec<(f64, f64)>,
    pub meaning: String,
    #[serde(skip)]
    line: Vec<(f64, f64)>,
}

/// Least squares through the logarithms of some points.
struct Line {
    slope: f64,
    intercept: f64,
    r_squared: f64,
}

impl Line {
    fn through(points: &[(f64, f64)]) -> Self {
        let logs = || points.iter().map(|&(x, y)| (libm::log(x), libm::log(y)));
        let mean = |term: &dyn Fn((f64, f64)) -> f64| logs().map(term).sum::<f64>() / points.len() as f64;
        let (x, y) = (mean(&|point| point.0), mean(&|point| point.1));
        let [xx, xy, yy] = [
            mean(&|p| (p.0 - x) * (p.0 - x)),
            mean(&|p| (p.0 - x) * (p.1 - y)),
            mean(&|p| (p.1 - y) * (p.1 - y)),
        ];
        Self {
            slope: xy / xx,
            intercept: y - xy / xx * x,
            r_squared: if yy > 1e-20 { xy * xy / (xx * yy) } else { 1.0 },
        }
    }
}

impl Popularity {
    /// `counts` fall. The ranks of the fit have equal ratios, or the many rare items would decide it alone.
    pub(super) fn of(counts: &[u32], requests: usize) -> Self {
        let ranks: Vec<(f64, f64)> =
            log_spaced(counts.len()).into_iter().map(|rank| (rank as f64, counts[rank - 1].into())).collect();
        let frequent = &ranks[..ranks.partition_point(|&(_, count)| count >= LEAST_COUNT)];
        let line = (frequent.len() >= 5).then(|| Line::through(frequent));
        let top = counts.len().div_ceil(10);
        let top_share = share(counts[..top].iter().map(|&count| f64::from(count)).sum(), requests as f64);
        let law = match &line {
            None => "too few requests to fit Zipf's law".into(),
            Some(line) if line.r_squared < GOOD_FIT && line.slope < -0.2 => {
                format!("Zipf's law fits poorly, at a skew of {:.2}", line.slope.abs())
            }
            Some(line) => format!("a Zipf skew of {:.2}", line.slope.abs()),
        };
        let lesson = match top_share / share(top as f64, counts.len() as f64) {
            5.0.. => "a small cache of the favourites goes a long way",
            2.0.. => "there are favourites, but each gain in hits needs much more room",
            _ => "there are hardly any favourites to keep",
        };
        let ends = frequent.first().into_iter().chain(frequent.last());
        let on_line = |line: &Line| {
            ends.map(|&(rank, _)| (rank, libm::exp(line.intercept + line.slope * libm::log(rank)))).collect()
        };
        Self {
            skew: line.as_ref().map(|line| line.slope.abs()),
            fit: line.as_ref().map(|line| line.r_squared),
            meaning: format!(
                "{} of the requests go to the top {} of {} ({law}), so {lesson}.",
                percent(top_share),
                crate::support::words::number(top as f64),
                count(counts.len(), "item")
            ),
            line: line.as_ref().map(on_line).unwrap_or_default(),
            top_share,
            ranks,
        }
    }

    pub(super) fn panel(&self) -> Panel {
        let [x, y] = ["rank", "requests"].map(|title| Axis { log: true, ..Axis::new(title) });
        let series = vec![
            series("Zipf's law", Look::Reference, 0, self.line.clone()),
            series("items", Look::Dots, 0, self.ranks.clone()),
        ];
        Panel::new("popularity", "Popularity", &self.meaning, Chart { x, y, series, ..Chart::default() })
    }
}

/// The items that are requested only once.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Once {
    pub items: usize,
    pub share_of_items: f64,
    pub share_of_requests: f64,
    pub meaning: String,
}

impl Once {
    pub(super) fn of(counts: &[u32], requests: usize, has_sets: bool) -> Self {
        let items = counts.iter().filter(|&&count| count == 1).count();
        let [share_of_items, share_of_requests] =
            [counts.len(), requests].map(|whole| share(items as f64, whole as f64));
        let lesson = match share_of_items {
            0.3.. => "a cache gains by making a new item prove itself",
            _ => "little room is wasted by admitting everything",
        };
        let hit = if has_sets { "hit only after a set" } else { "never hit" };
        let meaning = format!(
            "{} of the items are requested only once and can {hit}, so {lesson}.",
            percent(share_of_items)
        );
        Self { items, share_of_items, share_of_requests, meaning }
    }

    pub(super) fn panel(&self, requests: usize, items: usize) -> Panel {
        let kinds = [
            ("an item's only one", self.items),
            ("the first of several", items - self.items),
            ("a repeat", requests - items),
        ];
        let bars = kinds.map(|(label, requests)| (label.into(), vec![requests as f64])).into();
        let bars = Bars {
            subject: "request".into(),
            measure: "requests".into(),
            parts: vec!["requests".into()],
            bars,
            ..Bars::default()
        };
        Panel::new("once", "Requested only once", &self.meaning, bars)
    }
}
