//! How soon items come back.

use super::{log_spaced, series, share, shares_chart};
use crate::Result;
use crate::eviction::curve::lru_misses;
use crate::plot::Panel;
use crate::plot::drawings::chart::Look;
use crate::support::words::{count, number};
use crate::trace::Trace;

/// A repeat's distance is the number of distinct items since its own was last requested, itself included. That is
/// the least capacity at which LRU hits.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Reuse {
    pub repeats: usize,
    /// Absent without repeats.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub median: Option<usize>,
    /// The distance that nine in ten repeats stay within.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub p90: Option<usize>,
    /// Some distances, each with the share of repeats within it.
    pub within: Vec<(f64, f64)>,
    pub meaning: String,
}

impl Reuse {
    pub(super) fn of(trace: &Trace) -> Result<Self> {
        let misses = lru_misses(trace)?;
        let hits = |left: u32| trace.counted(false) - left as usize;
        let repeats = hits(misses[misses.len() - 1]);
        let [median, p90] = [5, 9].map(|tenths| {
            (repeats > 0)
                .then(|| misses.partition_point(|&left| (hits(left) as u64) * 10 < repeats as u64 * tenths))
        });
        let point = |distance: usize| (distance as f64, share(hits(misses[distance]) as f64, repeats as f64));
        let meaning = match median.zip(p90) {
            Some((median, p90)) => format!(
                "Half of the repeats come back within {} and nine in ten within {}, which is how many LRU must hold to catch them.",
                count(median, "distinct item"),
                number(p90 as f64)
            ),
            None => "No item comes back, so no cache can hit.".into(),
        };
        Ok(Self {
            repeats,
            median,
            p90,
            within: log_spaced(misses.len() - 1).into_iter().map(point).collect(),
            meaning,
        })
    }

    pub(super) fn panel(&self) -> Panel {
        let repeats = series(
            "repeats",
            Look::Line,
            0,
            self.within.iter().map(|&(distance, share)| (distance, 100.0 * share)),
        );
        Panel::new(
            "reuse",
            "Reuse distances",
            &self.meaning,
            shares_chart("distinct items", "within this distance, %", vec![repeats]),
        )
    }
}
