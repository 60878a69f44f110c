//! Replaying all the caches of a run: one, or one on each server, and perhaps a parent that gets their misses.
//!
//! No cache depends on another of its tier, nor on the parent. So they are replayed one after the other, and only one
//! is in memory at a time.

pub mod feed;
pub mod future;
pub mod player;
pub mod split;
pub mod watch;

use super::setup::Setup;
use super::{Tally, tuned};
use crate::Result;
use crate::trace::Trace;
use feed::{Batch, Selection};
use player::{Counts, Observer, Player};

pub struct Outcome {
    /// For each end that was asked for, the counts since the end before it.
    pub stretches: Vec<Counts>,
    /// For each cache of the first tier, the counts of the stretches after the warm-up.
    pub caches: Vec<Counts>,
}

/// Notes for each row of a trace whether it hit.
pub struct HitsByRow(pub Vec<bool>);

impl HitsByRow {
    pub fn of(trace: &Trace) -> Self {
        Self(vec![false; trace.len()])
    }
}

impl Observer for HitsByRow {
    fn served(&mut self, batch: &Batch, is_hit: &[bool]) {
        is_hit.iter().enumerate().for_each(|(index, &is_hit)| self.0[batch.row(index)] = is_hit);
    }
}

/// Both observers hear every batch.
impl Observer for (&mut dyn Observer, &mut HitsByRow) {
    fn served(&mut self, batch: &Batch, is_hit: &[bool]) {
        self.0.served(batch, is_hit);
        self.1.served(batch, is_hit);
    }
}

/// The counts of the rows after the warm-up.
pub fn tally(setup: &Setup, observer: &mut dyn Observer) -> Result<Tally> {
    let outcome = replay(setup, &[setup.warmup, setup.trace.len()], observer)?;
    Ok(outcome.stretches[1].tally(setup.trace.has_sizes(), setup.design.capacity.unit))
}

/// Replays the trace up to the last of `ends`, which are rows in rising order. `observer` hears the first tier.
pub fn replay(setup: &Setup, ends: &[usize], observer: &mut dyn Observer) -> Result<Outcome> {
    let Some(parent) = setup.design.of_parent() else { return replay_tier(setup, ends, observer) };
    let mut hits = HitsByRow::of(setup.trace);
    let mut outcome = replay_tier(setup, ends, &mut (observer, &mut hits))?;
    let misses = Selection::new(setup.trace, |row| !hits.0[row]);
    let parent = setup.with(parent).fed_with(misses.feed());
    for (own, parent) in outcome.stretches.iter_mut().zip(replay_tier(&parent, ends, &mut ())?.stretches) {
        own.parent_hits = parent.hits;
    }
    Ok(outcome)
}

fn replay_tier(setup: &Setup, ends: &[usize], observer: &mut dyn Observer) -> Result<Outcome> {
    let mut outcome = Outcome { stretches: vec![Counts::default(); ends.len()], caches: Vec::new() };
    setup.for_each_cache(&mut |cache| {
        let mut player = Player::new(cache.feed, tuned::start(cache)?);
        let mut own = Counts::default();
        // A cache with few requests passes over the stretches in which it has none.
        while let Some(row) = player.next_row() {
            let stretch = ends.partition_point(|&end| end <= row);
            let Some(&end) = ends.get(stretch) else { break };
            let counts = player.play(end, observer);
            outcome.stretches[stretch] += counts;
            if end > setup.warmup {
                own += counts;
            }
        }
        outcome.caches.push(own);
        Ok(())
    })?;
    Ok(outcome)
}
