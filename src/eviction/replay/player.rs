//! Handing a cache its requests as fast as may be, and counting.

use super::feed::{Batch, Feed};
use crate::eviction::Unit;
use crate::eviction::cache::{Peak, Serve};
use crate::trace::ItemId;

#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Tally {
    pub hits: usize,
    /// With the passes, such as POSTs. A set is neither a hit nor a miss.
    pub misses: usize,
    /// 0 when there are no requests.
    pub hit_ratio: f64,
    /// The share of requested bytes that were hits. Absent when the trace has no sizes.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub byte_hit_ratio: Option<f64>,
    pub evictions: usize,
    /// The items that left because their time was up. They are not among the evictions.
    pub expirations: usize,
    /// The misses that the parent cache answered. Every other count leaves the parent out.
    pub parent_hits: usize,
    /// With `software`, the most disk or memory that a cache used, also in the warm-up. nginx can pass its capacity.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub peak_bytes: Option<f64>,
    /// What the capacity counted.
    pub unit: Unit,
}

/// What a [`Tally`] is made from. Unlike ratios, these can be added up.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Counts {
    pub requests: usize,
    pub hits: usize,
    pub bytes: f64,
    pub hit_bytes: f64,
    pub evictions: usize,
    pub expirations: usize,
    pub parent_hits: usize,
    /// Since the start. Of several, the greatest counts.
    pub peak: Option<Peak>,
}

impl std::ops::AddAssign for Counts {
    fn add_assign(&mut self, more: Self) {
        self.requests += more.requests;
        self.hits += more.hits;
        self.bytes += more.bytes;
        self.hit_bytes += more.hit_bytes;
        self.evictions += more.evictions;
        self.expirations += more.expirations;
        self.parent_hits += more.parent_hits;
        let greater =
            |a: Peak, b: Peak| Peak { bytes: a.bytes.max(b.bytes), entries: a.entries.max(b.entries) };
        self.peak = self.peak.into_iter().chain(more.peak).reduce(greater);
    }
}

fn share(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 0.0 }
}

impl Counts {
    pub fn misses(&self) -> usize {
        self.requests - self.hits
    }

    pub fn hit_ratio(&self) -> f64 {
        share(self.hits as f64, self.requests as f64)
    }

    pub fn byte_hit_ratio(&self) -> f64 {
        share(self.hit_bytes, self.bytes)
    }

    pub fn tally(&self, has_sizes: bool, unit: Unit) -> Tally {
        Tally {
            hits: self.hits,
            misses: self.misses(),
            hit_ratio: self.hit_ratio(),
            byte_hit_ratio: has_sizes.then(|| self.byte_hit_ratio()),
            evictions: self.evictions,
            expirations: self.expirations,
            parent_hits: self.parent_hits,
            peak_bytes: self.peak.map(|peak| peak.bytes),
            unit,
        }
    }
}

/// Hears which requests hit, a batch at a time.
pub trait Observer {
    fn served(&mut self, batch: &Batch, is_hit: &[bool]);
}

/// Nobody.
impl Observer for () {
    fn served(&mut self, _: &Batch, _: &[bool]) {}
}

/// The bytes of some requests, and of those that hit.
fn bytes_by_item(sizes: &[u32], items: &[ItemId], is_hit: &[bool]) -> [u64; 2] {
    if let &[size] = sizes {
        return [items.len(), is_hit.iter().filter(|&&is_hit| is_hit).count()]
            .map(|count| count as u64 * u64::from(size));
    }
    items.iter().zip(is_hit).fold([0, 0], |[all, of_hits], (item, &is_hit)| {
        let size = u64::from(sizes[item.index()]);
        [all + size, of_hits + size * u64::from(is_hit)]
    })
}

/// A cache, and how far it has come in its feed.
pub struct Player<'a, C: ?Sized> {
    pub cache: Box<C>,
    pub feed: Feed<'a>,
    /// The place of the next request.
    pub place: usize,
    /// How many of the feed's deletions are done.
    deleted: usize,
}

impl<'a, C: Serve + ?Sized> Player<'a, C> {
    pub fn new(feed: Feed<'a>, cache: Box<C>) -> Self {
        Self { cache, feed, place: 0, deleted: 0 }
    }

    pub fn next_row(&self) -> Option<usize> {
        (self.place < self.feed.len()).then(|| self.feed.row(self.place))
    }

    /// Carries out the deletions that come before the next request. Returns the place of the next deletion.
    pub fn catch_up(&mut self) -> usize {
        while let Some(deletion) = self.feed.deletions.get(self.deleted) {
            if deletion.row as usize > self.place {
                return deletion.row as usize;
            }
            self.deleted += 1;
            self.cache.delete(deletion.item);
        }
        usize::MAX
    }

    /// Goes on up to row `end` of the trace.
    pub fn play(&mut self, end: usize, observer: &mut dyn Observer) -> Counts {
        // An engine moves to its optimised wasm only between calls, so the work is cut into many.
        const BATCH: usize = 1024;
        let (first, end, before) = (self.place, self.feed.before(end), self.cache.departures());
        let (mut hits, mut bytes, mut hit_bytes) = (0, 0.0, 0.0);
        let mut outcomes = [false; BATCH];
        while self.place < end {
            let stop = self.catch_up().min(end).min(self.place + BATCH);
            let (batch, is_hit) = (self.feed.batch(self.place..stop), &mut outcomes[..stop - self.place]);
            self.cache.serve(&batch, is_hit);
            self.place = stop;
            hits += is_hit.iter().filter(|&&is_hit| is_hit).count();
            for (index, (size, &is_hit)) in batch.sizes.unwrap_or_default().iter().zip(&*is_hit).enumerate() {
                bytes += if batch.kind(index).is_request() { *size } else { 0.0 };
                hit_bytes += size * f64::from(is_hit);
            }
            if let Some(sizes) = self.feed.size_by_item {
                let [all, of_hits] = bytes_by_item(sizes, batch.items, is_hit);
                (bytes, hit_bytes) = (bytes + all as f64, hit_bytes + of_hits as f64);
            }
            observer.served(&batch, is_hit);
        }
        let after = self.cache.departures();
        Counts {
            requests: self.feed.requests_in(first..self.place),
            hits,
            bytes,
            hit_bytes,
            evictions: after.evictions - before.evictions,
            expirations: after.expirations - before.expirations,
            parent_hits: 0,
            peak: self.cache.peak(),
        }
    }
}
