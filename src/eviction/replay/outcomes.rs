//! What the advice needs beyond a tally.

use super::player::{Counts, Player};
use crate::Result;
use crate::eviction::setup::Setup;
use crate::eviction::{Options, Tally, fewest};
use crate::trace::Trace;

/// The tally of the first tier over all rows, and whether each row hit.
pub fn outcomes(trace: &Trace, options: &Options) -> Result<(Tally, Vec<bool>)> {
    let (mut counts, mut is_hit) = (Counts::default(), vec![false; trace.len()]);
    Setup::new(trace, None, options)?.for_each_cache(&mut |cache| {
        let mut player = Player::new(cache.feed, options.policy.start_counting(cache)?);
        counts += player.play(trace.len(), &mut |batch, hits| {
            hits.iter().enumerate().for_each(|(index, &hit)| is_hit[batch.row(index)] = hit)
        });
        Ok(())
    })?;
    Ok((counts.tally(trace.sizes().is_some()), is_hit))
}

/// The lower bound of [`crate::eviction::fewest_misses`], with less work.
pub fn fewest_misses_at_least(trace: &Trace, options: &Options) -> Result<usize> {
    fewest::quick_lower_bound(&Setup::new(trace, None, options)?)
}
