//! Where to look for the smallest cache that has enough hits.
//!
//! By bytes, a larger cache can hit less. An item that is larger than the cache is never stored, but one that just fits
//! pushes everything else out. So at each item's size the hit ratio may fall off a *cliff*, and a search by halving can
//! miss a smaller cache below one. The capacities that are named here must be tried first, from the smallest up.

use super::replay::future::{NEVER, next_uses};
use super::setup::Setup;
use crate::Result;
use crate::support::order::Arrange;
use std::rc::Rc;

/// Each capacity that is tried is at most this many times the one before.
const STEP: f64 = 1.07;
/// Some policies have cliffs of their own, up to this many times an item's size.
const HIGHEST_CLIFF: f64 = 10.0;
/// With more rows than this, only the capacities just below the cliffs are tried.
const MOST_ROWS_FOR_STEPS: usize = 200_000;
const MOST_CLIFFS_DRAWN: usize = 2;

/// A real server has none, since an item that is too large pushes the others out as well.
fn has_cliffs(setup: &Setup) -> bool {
    setup.counts_bytes() && setup.design.software.is_none()
}

/// The sizes of the items, rising, each with the bytes of all rows for items of that size.
struct Cliffs(Vec<(f64, f64)>);

fn cliffs(setup: &Setup) -> Result<Rc<Cliffs>> {
    let feed = setup.feed;
    setup.trace.memo.get(feed.kinds.is_some().into(), || {
        let mut by_item = vec![(0.0, 0.0); feed.distinct];
        for (place, (item, &size)) in feed.items.iter().zip(feed.sizes.unwrap_or_default()).enumerate() {
            let (largest, bytes) = &mut by_item[item.index()];
            if feed.kind(place).stores() {
                (*largest, *bytes) = (size.max(*largest), *bytes + size);
            }
        }
        by_item.sort_long_by(|a, b| a.0.total_cmp(&b.0));
        let together = |alike: &[(f64, f64)]| (alike[0].0, alike.iter().map(|cliff| cliff.1).sum());
        Ok(Cliffs(by_item.chunk_by(|a, b| a.0 == b.0).map(together).filter(|cliff| cliff.0 > 0.0).collect()))
    })
}

struct Floor(f64);

/// No smaller cache has so many hits. A hit takes its item's room from the request before, and a cache has only its
/// capacity times the trace's length to give, so at best it has the hits that take the least.
fn floor(setup: &Setup, hits: usize) -> Result<f64> {
    let key = 4 * hits as u64 + 2 * u64::from(setup.is_split()) + u64::from(setup.feed.kinds.is_some());
    let floor = setup.trace.memo.get(key, || {
        let (mut rooms, mut caches) = (Vec::<f32>::new(), 0.0);
        setup.for_each_cache(&mut |Setup { feed, .. }| {
            let mut least = vec![f64::INFINITY; feed.distinct];
            for (place, (next, &size)) in
                next_uses(feed).into_iter().zip(feed.sizes.unwrap_or_default()).enumerate()
            {
                // A copy has the size of the row that loaded it, which may be any earlier one.
                let least = &mut least[feed.items[place].index()];
                *least = size.min(*least);
                rooms.extend(
                    (next != NEVER)
                        .then(|| (*least * f64::from(next - place as u32) / feed.len() as f64) as f32),
                );
            }
            caches += 1.0;
            Ok(())
        })?;
        if hits < rooms.len() {
            rooms.select_nth_unstable_by(hits, f32::total_cmp);
        }
        Ok(Floor(rooms.into_iter().take(hits).map(f64::from).sum::<f64>() / caches))
    })?;
    Ok(floor.0)
}

/// The greatest number of three digits and then zeros that is below a size, so that a sentence can name it.
fn just_below(size: f64) -> f64 {
    let unit = libm::pow(10.0, libm::log10(size).ceil() - 3.0).max(1.0).round();
    ((size / unit).ceil() - 1.0) * unit
}

/// The capacities to try for so many hits, rising. Between two of them, and above the last, halving is safe enough.
pub fn suspects(setup: &Setup, hits: usize) -> Result<Vec<f64>> {
    if !has_cliffs(setup) {
        return Ok(Vec::new());
    }
    let cliffs = cliffs(setup)?;
    let [(smallest, _), .., (largest, _)] = cliffs.0[..] else { return Ok(Vec::new()) };
    let least = floor(setup, hits)?.max(smallest);
    let band = |size: f64| (libm::log(size / least) / libm::log(STEP)) as u32;
    let above = &cliffs.0[cliffs.0.partition_point(|cliff| cliff.0 <= least)..];
    let heaviest =
        |cliffs: &[(f64, f64)]| cliffs.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map(|cliff| cliff.0);
    let mut sizes: Vec<f64> = above.chunk_by(|a, b| band(a.0) == band(b.0)).filter_map(heaviest).collect();
    if setup.trace.len() <= MOST_ROWS_FOR_STEPS {
        let steps = std::iter::successors(Some(least * STEP), |size| Some(size * STEP));
        sizes.extend(steps.take_while(|&size| size < HIGHEST_CLIFF * largest));
    }
    let mut capacities: Vec<f64> =
        sizes.into_iter().map(just_below).filter(|&capacity| capacity > 0.0).collect();
    capacities.sort_long_by(f64::total_cmp);
    capacities.dedup();
    Ok(capacities)
}

/// For a chart from `least` up: the capacities just below and just above the cliffs that are likely to show.
pub fn around_cliffs(setup: &Setup, least: f64) -> Result<Vec<f64>> {
    if !has_cliffs(setup) {
        return Ok(Vec::new());
    }
    let mut cliffs = cliffs(setup)?.0.iter().copied().filter(|cliff| cliff.0 > least).collect::<Vec<_>>();
    // One that is asked for often empties the cache often.
    cliffs.retain(|&(size, bytes)| bytes >= 2.0 * size);
    cliffs.sort_long_by(|a, b| b.1.total_cmp(&a.1));
    let sides = |(size, _): (f64, f64)| [just_below(size), just_below(size * 1.011)];
    Ok(cliffs
        .into_iter()
        .take(MOST_CLIFFS_DRAWN)
        .flat_map(sides)
        .filter(|&capacity| capacity > 0.0)
        .collect())
}

/// A sentence on the deepest fall in a curve of capacities and hit ratios, if it has one that can be seen.
pub fn about_dip(policy: &str, curve: &[(f64, f64)]) -> Option<String> {
    let fall = |pair: &&[(f64, f64)]| pair[0].1 - pair[1].1;
    let pair =
        curve.windows(2).filter(|pair| fall(pair) >= 0.03).max_by(|a, b| fall(a).total_cmp(&fall(b)))?;
    let size = crate::support::words::bytes(pair[1].0);
    Some(format!("{policy} gets worse at {size}: a large item first fits there, and pushes the others out."))
}
