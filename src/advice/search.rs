//! The smallest capacity at which a policy has enough hits.
//!
//! It first tries the capacities of `eviction/sizing.rs` from below, since a larger cache may have fewer hits, and then halves.
//! What it finds is always true of the capacity itself: it has enough hits, and the next smaller one has not.

use super::ladder::{Ladder, lowest};
use super::study::{SHORT, Study};
use crate::Result;
use crate::eviction::setup::Setup;
use crate::eviction::{curve, replay, sizing};
use crate::trace::Trace;
use std::rc::Rc;

/// Some of the items with all their requests. A cache of the same share behaves much as the whole one does.
pub struct Sample {
    pub trace: Trace,
    pub share: f64,
}

impl Sample {
    pub fn is_telling(&self) -> bool {
        self.trace.item_names().len() >= 100
    }
}

const SAMPLE_ROWS: usize = 100_000;

impl Study<'_> {
    fn hits(&self, trace: &Trace, policy: &str, capacity: f64) -> Result<usize> {
        Ok(replay::tally(&Setup::of(trace, self.with(policy, capacity)?), &mut ())?.hits)
    }

    /// The hits of a cache that never evicts.
    pub fn most_hits(&self, trace: &Trace) -> Result<usize> {
        curve::most_hits(&Setup::of(trace, self.cache.clone()))
    }

    pub fn sample(&self) -> Result<Rc<Sample>> {
        self.trace.memo.get(0, || {
            let trace = self.trace.sampled(SAMPLE_ROWS as f64 / self.trace.len() as f64);
            Ok(Sample {
                share: trace.item_names().len() as f64 / self.trace.item_names().len() as f64,
                trace,
            })
        })
    }

    /// Roughly the capacity at which a policy has at most `spare` fewer hits than a cache that never evicts. A sample may
    /// lack the most popular items, or have too many of them. That changes its hits greatly, but hardly its misses.
    /// `None` if the sample is too small to tell.
    pub fn estimate(&self, policy: &str, spare: usize) -> Result<Option<f64>> {
        let (sample, ladder) = (self.sample()?, Ladder { is_exact: false });
        let Sample { trace, share } = &*sample;
        if !sample.is_telling() {
            return Ok(None);
        }
        let wanted = self.most_hits(trace)? as f64 - spare as f64 * share;
        // Every eighth rung is fine enough for a guess.
        let capacity = |step: u64| ladder.capacity(8 * step);
        let top = ladder.rung(self.everything).div_ceil(8);
        let is_enough =
            |step| Ok(self.hits(trace, policy, (capacity(step) * share).ceil())? as f64 >= wanted);
        Ok(Some(capacity(lowest((0, top), top.saturating_sub(60), 60, is_enough)?)))
    }

    /// The capacity and its hits. `None` if no capacity under `below` has enough.
    pub fn smallest(
        &self,
        policy: &str,
        wanted: usize,
        guess: Option<f64>,
        below: Option<f64>,
    ) -> Result<Option<(f64, usize)>> {
        let (trace, counts_items) = (self.trace, !self.cache.capacity.counts_bytes());
        let setup = Setup::of(trace, self.with(policy, self.capacity())?);
        if let Some(misses) = curve::misses_in_one_pass(&setup)? {
            let hits = misses.iter().map(|&misses| self.requests - misses as usize);
            return Ok((0..).map(f64::from).zip(hits).find(|&(_, hits)| hits >= wanted));
        }
        let ladder = Ladder { is_exact: counts_items && trace.len() <= SHORT };
        let mut best = None;
        let mut is_enough = |rung: u64| {
            let hits = self.hits(trace, policy, ladder.capacity(rung))?;
            best = if hits >= wanted { Some((ladder.capacity(rung), hits)) } else { best };
            Ok(hits >= wanted)
        };
        let top = below.map_or(ladder.rung(self.everything), |below| ladder.rung(below).saturating_sub(1));
        let (mut low, mut high) = (0, None);
        let suspects = sizing::suspects(&setup, wanted)?.into_iter().map(|capacity| ladder.rung(capacity));
        for rung in suspects.take_while(|&rung| rung < top) {
            if is_enough(rung)? {
                high = Some(rung);
                break;
            }
            low = rung;
        }
        // All that fits is enough for LRU. That needs no replay unless nothing smaller is.
        let is_sure = policy == "lru" && below.is_none() && high.is_none();
        if high.is_some() || is_sure || is_enough(top)? {
            let top = high.unwrap_or(top);
            let (guess, stride) = guess.map_or((top / 2, top), |guess| (ladder.rung(guess), 8));
            if lowest((low, top), guess, stride, &mut is_enough)? == top && is_sure {
                is_enough(top)?;
            }
        }
        Ok(best)
    }
}
