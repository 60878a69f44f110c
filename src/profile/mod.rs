//! What a trace is like, as far as it matters to a cache.

mod popularity;
mod rate;
mod reuse;
mod sizes;
#[cfg(test)]
mod tests;

pub use popularity::{Once, Popularity};
pub use rate::Rate;
pub use reuse::Reuse;
pub use sizes::Sizes;

use crate::Result;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::{Panel, Report};
use crate::trace::Trace;

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Profile {
    /// The rows that can hit, and their items. Passes and sets are not among them.
    pub requests: usize,
    pub items: usize,
    pub popularity: Popularity,
    pub once: Once,
    pub reuse: Reuse,
    /// Absent when the trace has no sizes.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub sizes: Option<Sizes>,
    /// Absent when the trace has only an order, and no times.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub rate: Option<Rate>,
}

/// O(n log n) for n rows.
pub fn profile(trace: &Trace) -> Result<Profile> {
    let counts_of = |trace: &Trace| {
        let mut counts = vec![0; trace.item_names().len()];
        trace.items().iter().for_each(|item| counts[item.index()] += 1);
        counts
    };
    // A POST is no favourite to keep, and the set after a miss is no second request.
    let cacheable = trace.cacheable();
    let mut counts = counts_of(cacheable);
    counts.sort_unstable_by(|a, b| b.cmp(a));
    Ok(Profile {
        requests: cacheable.len(),
        items: counts.len(),
        popularity: Popularity::of(&counts, cacheable.len()),
        once: Once::of(&counts, cacheable.len(), trace.sets() > 0),
        reuse: Reuse::of(trace)?,
        sizes: Sizes::of(trace, &counts_of(trace)),
        rate: Rate::of(trace),
    })
}

impl Profile {
    /// A figure for each part, with its meaning as the caption.
    pub(crate) fn report(&self) -> Report {
        let always =
            [self.popularity.panel(), self.once.panel(self.requests, self.items), self.reuse.panel()];
        let panels: Vec<Panel> = always
            .into_iter()
            .chain(self.sizes.iter().map(Sizes::panel))
            .chain(self.rate.iter().map(Rate::panel))
            .collect();
        let lacks = [
            (self.sizes.is_none(), "The trace has no sizes."),
            (self.rate.is_none(), "The trace has an order, but no times."),
        ];
        Report {
            notes: lacks.into_iter().filter(|&(lacks, _)| lacks).map(|(_, note)| note.into()).collect(),
            panels,
            ..Report::default()
        }
    }
}

/// Whole numbers from 1 to `last`, in about equal ratios.
fn log_spaced(last: usize) -> Vec<usize> {
    const STEPS: u32 = 40;
    let mut values: Vec<usize> = (0..=STEPS)
        .map(|step| libm::pow(last as f64, f64::from(step) / f64::from(STEPS)).round() as usize)
        .collect();
    values.dedup();
    values.retain(|&value| (1..=last).contains(&value));
    values
}

fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

fn series(name: &str, look: Look, ink: usize, points: impl IntoIterator<Item = (f64, f64)>) -> Series {
    Series {
        name: name.into(),
        look,
        ink,
        points: points.into_iter().map(|(x, y)| Point::at(x, y)).collect(),
    }
}

/// Shares in per cent, against a logarithmic axis.
fn shares_chart(across: &str, up: &str, series: Vec<Series>) -> Chart {
    Chart {
        x: Axis { log: true, ..Axis::new(across) },
        y: Axis { covers: vec![0.0, 100.0], ..Axis::new(up) },
        series,
        ..Chart::default()
    }
}
