//! Running a trace through a cache as fast as may be, and counting.

use super::cache::Cache;
use super::rule::{Access, Rule, Unheard};

#[derive(Debug, Clone, Copy, PartialEq, Default, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Tally {
    pub hits: usize,
    pub misses: usize,
    /// 0 when there are no requests.
    pub hit_ratio: f64,
    /// The share of requested bytes that were hits. Absent when the trace has no sizes.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub byte_hit_ratio: Option<f64>,
    pub evictions: usize,
}

/// A cache part of the way through a trace.
pub trait Replay {
    /// Goes on up to row `end`, and counts the rows on the way.
    fn replay(&mut self, end: usize) -> Tally;
}

impl<R: Rule> Cache<'_, R> {
    /// Serves a row for each of `is_hit`.
    #[inline(never)]
    fn serve_many(&mut self, is_hit: &mut [bool]) {
        for is_hit in is_hit {
            *is_hit = self.serve(&mut Unheard);
        }
    }

    /// The same, for a cache that [`is_steady`](Cache::is_steady).
    #[inline(never)]
    fn serve_steadily(&mut self, is_hit: &mut [bool]) {
        let (first, is_cached, mut evictions) = (self.row, &mut self.is_cached[..], 0);
        self.row += is_hit.len();
        for ((row, &item), is_hit) in (first..).zip(&self.trace.items()[first..]).zip(is_hit) {
            *is_hit = self.rule.serve_steadily(Access { item, row, size: 1.0 }, is_cached);
            evictions += usize::from(!*is_hit);
        }
        self.evictions += evictions;
    }
}

impl<R: Rule> Replay for Cache<'_, R> {
    fn replay(&mut self, end: usize) -> Tally {
        // An engine moves to its optimised wasm only between calls, so the work is cut into many.
        const BATCH: usize = 1024;
        let (rows, sizes, evicted_before) = (self.row..end, self.trace.sizes(), self.evictions);
        let (mut hits, mut bytes, mut hit_bytes) = (0, 0.0, 0.0);
        let mut outcomes = [false; BATCH];
        while self.row < end {
            let (first, next_deletion) = (self.row, self.catch_up());
            let is_hit = &mut outcomes[..BATCH.min(end.min(next_deletion) - first)];
            if self.is_steady() {
                self.serve_steadily(is_hit);
            } else {
                self.serve_many(is_hit);
            }
            hits += is_hit.iter().filter(|&&is_hit| is_hit).count();
            for (size, &is_hit) in sizes.map_or(&[][..], |sizes| &sizes[first..]).iter().zip(&*is_hit) {
                bytes += size;
                hit_bytes += size * f64::from(is_hit);
            }
        }
        let share = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.0 };
        Tally {
            hits,
            misses: rows.len() - hits,
            hit_ratio: share(hits as f64, rows.len() as f64),
            byte_hit_ratio: sizes.map(|_| share(hit_bytes, bytes)),
            evictions: self.evictions - evicted_before,
        }
    }
}
