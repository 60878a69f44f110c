//! All the caches of a run: one, or one on each server, and perhaps a parent that gets their misses.
//!
//! No cache depends on another of its tier, nor on the parent. So they are replayed one after the other, and only one
//! is in memory at a time.

pub mod feed;
pub mod future;
pub mod outcomes;
pub mod player;
pub mod split;
pub mod watch;

use crate::Result;
use crate::eviction::setup::Setup;
use feed::{Batch, Selection};
use player::{Counts, Player};

pub struct Outcome {
    /// For each end that was asked for, the counts since the end before it.
    pub stretches: Vec<Counts>,
    /// For each cache of the first tier, the counts of the stretches after the warm-up.
    pub caches: Vec<Counts>,
}

/// Replays the trace up to the last of `ends`, which are rows in rising order.
pub fn replay(setup: &Setup, ends: &[usize]) -> Result<Outcome> {
    let mut outcome = Outcome { stretches: vec![Counts::default(); ends.len()], caches: Vec::new() };
    let parent = setup.options.parent();
    let mut is_miss = vec![false; if parent.is_some() { setup.trace.len() } else { 0 }];
    setup.for_each_cache(&mut |cache| {
        let mut own = Counts::default();
        let mut note_misses = |batch: &Batch, is_hit: &[bool]| {
            if parent.is_some() {
                is_hit.iter().enumerate().for_each(|(index, is_hit)| is_miss[batch.row(index)] = !is_hit);
            }
        };
        replay_one(cache, ends, &mut note_misses, &mut |stretch, counts| {
            outcome.stretches[stretch] += counts;
            if ends[stretch] > setup.options.warmup as usize {
                own += counts;
            }
        })?;
        outcome.caches.push(own);
        Ok(())
    })?;
    if let Some(options) = parent {
        let misses = Selection::new(setup.trace, |row| is_miss[row]);
        let parent = Setup { capacity: options.capacity.0, options, ..setup.fed_with(misses.feed()) };
        replay_one(&parent, ends, &mut |_, _| (), &mut |stretch, counts| {
            outcome.stretches[stretch].parent_hits = counts.hits;
        })?;
    }
    Ok(outcome)
}

/// `add` hears the counts of each stretch in which the cache has requests.
fn replay_one(
    setup: &Setup,
    ends: &[usize],
    hear: &mut dyn FnMut(&Batch, &[bool]),
    add: &mut dyn FnMut(usize, Counts),
) -> Result<()> {
    let mut player = Player::new(setup.feed, setup.options.policy.start_counting(setup)?);
    while let Some(row) = player.next_row() {
        let stretch = ends.partition_point(|&end| end <= row);
        let Some(&end) = ends.get(stretch) else { break };
        add(stretch, player.play(end, hear));
    }
    Ok(())
}
