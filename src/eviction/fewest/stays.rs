//! A trace as the stays that a cache could keep, and the moments at which they compete.

use crate::eviction::replay::future::{NEVER, next_uses};
use crate::eviction::setup::Setup;
use std::ops::Range;

/// An item's time in the cache from one request to its next, which is then a hit.
#[derive(Debug, Clone)]
pub struct Stay {
    pub row: u32,
    /// Whether that hit comes after the warm-up.
    pub counts: bool,
    /// The crowded moments that it spans.
    pub moments: Range<u32>,
    /// As its own row gives it.
    pub size: f64,
}

pub struct Stays {
    pub rows: usize,
    pub capacity: f64,
    /// How many crowded moments there are: those at which not all stays fit, and more have begun than just before.
    pub moments: usize,
    /// The rows of the stays that compete with none, and can all be kept.
    pub free: Vec<u32>,
    /// Those of items with one size, in order of their rows.
    pub single: Vec<Stay>,
    /// An item keeps the size with which it came in. So if its size changes, its stays depend on each other, and
    /// are kept together here, in order.
    pub chains: Vec<Vec<Stay>>,
}

impl Stays {
    pub fn new(setup: &Setup) -> Self {
        let (next, capacity) = (next_uses(&setup.feed), setup.design.capacity.room());
        let warmup = setup.uncounted() as u32;
        let sizes = setup.feed.sizes.filter(|_| setup.counts_bytes());
        let size = |row: usize| sizes.map_or(1.0, |sizes| sizes[row]);
        // The rows that begin a stay, from one request of an item until it is deleted or never needed again.
        let life = |first: usize| {
            std::iter::successors(Some(first), |&row| Some(next[row] as usize))
                .take_while(|&row| next[row] != NEVER)
        };

        // For each row that begins a stay, the most space that it can take. For other rows it is negative.
        let mut most = vec![-1.0; next.len()];
        let (mut is_seen, mut in_chain, mut chain_starts) =
            (vec![false; next.len()], vec![false; next.len()], Vec::new());
        for first in 0..next.len() {
            if is_seen[first] {
                continue;
            }
            let varies = sizes.is_some() && life(first).any(|row| size(row) != size(first));
            chain_starts.extend(varies.then_some(first));
            let mut largest = -1.0;
            for row in life(first) {
                largest = if size(row) <= capacity { size(row).max(largest) } else { largest };
                (is_seen[row], in_chain[row], most[row]) = (true, varies, largest);
            }
        }

        let before = crowded_before(&next, &most, capacity);
        let stay = |row: usize| Stay {
            row: row as u32,
            counts: next[row] >= warmup,
            moments: before[row]..before[next[row] as usize],
            size: size(row),
        };
        let (mut free, mut single) = (Vec::new(), Vec::new());
        for stay in (0..next.len())
            .filter(|&row| most[row] >= 0.0 && !in_chain[row])
            .map(stay)
            .filter(|stay| stay.counts)
        {
            if stay.moments.is_empty() || stay.size == 0.0 {
                free.push(stay.row);
            } else {
                single.push(stay);
            }
        }
        let chains = chain_starts.into_iter().map(|first| life(first).map(stay).collect()).collect();
        Self { rows: next.len(), capacity, moments: before[next.len()] as usize, free, single, chains }
    }

    /// The size of every stay that competes, if they all have the same.
    pub fn common_size(&self) -> Option<f64> {
        let size = self.single.first().map_or(1.0, |stay| stay.size);
        (self.chains.is_empty() && self.single.iter().all(|stay| stay.size == size)).then_some(size)
    }

    /// The single stays, and then those of each chain.
    pub fn competing(&self) -> impl Iterator<Item = &Stay> {
        self.single.iter().chain(self.chains.iter().flatten())
    }

    pub fn free_plan(&self) -> Plan {
        let mut kept = vec![false; self.rows];
        self.free.iter().for_each(|&row| kept[row as usize] = true);
        Plan { kept, hits: self.free.len() }
    }
}

pub struct Plan {
    /// For each row, whether its stay is kept.
    pub kept: Vec<bool>,
    pub hits: usize,
}

/// For each row and for the end, how many crowded moments come before it.
///
/// A moment lies between a row and the next. It counts only if a stay ends right after it, and one has begun since the
/// last such moment: any other holds a subset of the stays of one that counts.
fn crowded_before(next: &[u32], most: &[f64], capacity: f64) -> Vec<u32> {
    let mut ending = vec![-1.0; next.len() + 1];
    let mut before = vec![0; next.len() + 1];
    let (mut load, mut has_grown) = (0.0, false);
    for row in 0..next.len() {
        if most[row] >= 0.0 {
            (load, has_grown, ending[next[row] as usize]) = (load + most[row], true, most[row]);
        }
        let ends = ending[row + 1] >= 0.0;
        before[row + 1] = before[row] + u32::from(ends && std::mem::take(&mut has_grown) && load > capacity);
        load -= ending[row + 1].max(0.0);
    }
    before
}
