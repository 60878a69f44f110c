//! The tuned LRU of `lru_tuned.rs`, for equal items that all expire after the same time. O(1) amortised a request.
//!
//! Items then expire in the order in which they were loaded, so a queue of the loads is enough. Whether a request hits,
//! and whether a load's item is still there when its time is up, cannot be predicted, so neither has a branch.

use crate::eviction::cache::{Departures, Serve};
use crate::eviction::feed::{Batch, Feed};
use crate::eviction::setup::Setup;
use crate::trace::ItemId;
use std::hint::select_unpredictable;

/// The places of an item's latest request and of its latest load.
#[derive(Clone, Copy)]
struct Entry {
    latest: u32,
    loaded: u32,
}

pub struct ExpiringLru<'a> {
    feed: Feed<'a>,
    times: &'a [f64],
    lifetime: f64,
    capacity: usize,
    cached: usize,
    entries: Vec<Entry>,
    /// One bit for each place, set at the latest request of each cached item.
    marks: Vec<u32>,
    /// The words of `marks` before this one are all 0.
    first: usize,
    /// The places of the loads. Those before `next_load` have had their time.
    loads: Vec<u32>,
    next_load: usize,
    departures: Departures,
}

impl<'a> ExpiringLru<'a> {
    /// The capacity is at least one item.
    pub fn new(setup: &Setup<'a>, lifetime: f64) -> Self {
        // The place past the end is never marked.
        let never = setup.feed.len() as u32;
        Self {
            feed: setup.feed,
            times: setup.trace.times(),
            lifetime,
            capacity: setup.capacity as usize,
            cached: 0,
            entries: vec![Entry { latest: never, loaded: never }; setup.items],
            marks: vec![0; setup.feed.len() / 32 + 1],
            first: 0,
            loads: Vec::new(),
            next_load: 0,
            departures: Departures::default(),
        }
    }
}

/// Clears a place's mark if `may`. Returns whether that changed it.
#[inline(always)]
fn unmark(marks: &mut [u32], place: u32, may: bool) -> bool {
    let word = &mut marks[place as usize / 32];
    let bit = *word & u32::from(may) << (place % 32);
    *word ^= bit;
    bit != 0
}

impl Serve for ExpiringLru<'_> {
    fn serve(&mut self, batch: &Batch, is_hit: &mut [bool]) {
        if self.next_load > self.loads.len() / 2 {
            self.loads.drain(..std::mem::take(&mut self.next_load));
        }
        let Self { feed, times, lifetime, capacity, mut cached, mut first, mut next_load, .. } = *self;
        let mut end = self.loads.len();
        self.loads.resize(end + is_hit.len() + 1, batch.first as u32);
        let (loads, entries, marks) = (&mut self.loads[..], &mut self.entries[..], &mut self.marks[..]);
        let (cached_before, end_before, mut expired) = (cached, end, 0);
        // With an empty queue this is some time that has come too early, which costs only a look.
        let mut due = times[feed.row(loads[next_load] as usize)] + lifetime;
        for (index, (item, is_hit)) in batch.items.iter().zip(is_hit).enumerate() {
            let (place, now) = (batch.first + index, times[batch.row(index)]);
            loads[end] = place as u32;
            while due <= now && next_load < end {
                let load = loads[next_load];
                if times[feed.row(load as usize)] + lifetime <= now {
                    let entry = entries[feed.items[load as usize].index()];
                    let goes = usize::from(unmark(marks, entry.latest, entry.loaded == load));
                    (cached, expired, next_load) = (cached - goes, expired + goes, next_load + 1);
                }
                due = times[feed.row(loads[next_load] as usize)] + lifetime;
            }

            let entry = &mut entries[item.index()];
            let hits = unmark(marks, entry.latest, true);
            *entry = Entry {
                latest: place as u32,
                loaded: select_unpredictable(hits, entry.loaded, place as u32),
            };
            marks[place / 32] |= 1 << (place % 32);
            (*is_hit, cached, end) = (hits, cached + usize::from(!hits), end + usize::from(!hits));
            while marks[first] == 0 {
                first += 1;
            }
            // This clears the first mark if the cache holds one too many, and otherwise changes nothing.
            let is_over = cached > capacity;
            marks[first] &= marks[first] - u32::from(is_over);
            cached -= usize::from(is_over);
        }
        self.loads.truncate(end);
        self.departures.evictions += cached_before + (end - end_before) - expired - cached;
        self.departures.expirations += expired;
        (self.cached, self.first, self.next_load) = (cached, first, next_load);
    }

    fn delete(&mut self, item: ItemId) {
        self.cached -= usize::from(unmark(&mut self.marks, self.entries[item.index()].latest, true));
    }

    fn departures(&self) -> Departures {
        self.departures
    }
}
