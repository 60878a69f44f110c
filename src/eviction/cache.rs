//! What all policies share: the replay, the book-keeping of space, and the counts.

use super::graph::Graph;
use super::{Options, Unit};
use crate::trace::{ItemId, Trace};
use crate::{Error, Result};

/// One request, as a policy sees it.
#[derive(Debug, Clone, Copy)]
pub struct Access {
    pub item: ItemId,
    pub row: usize,
    /// In the capacity's unit, so 1 when that is items.
    pub size: f64,
}

/// The part of a cache that differs between policies. A miss is `miss`, then `evict` until the item
/// fits, then `admit`. An item larger than the whole cache is a miss that the policy never sees.
pub trait Rule {
    fn hit(&mut self, access: Access);
    /// Whether a missed item is turned away before anything is evicted for it.
    fn refuses(&mut self, _: Access) -> bool {
        false
    }
    fn miss(&mut self, _: Access) {}
    /// Forgets one cached item and returns it. The cache is not empty.
    fn evict(&mut self) -> ItemId;
    fn admit(&mut self, access: Access);
    /// Forgets a cached item that the trace deletes.
    fn remove(&mut self, item: ItemId);

    /// Serves a request when the cache is full of equal items, so that a miss evicts just one. Returns whether it hit.
    #[inline(always)]
    fn serve_steadily(&mut self, access: Access, is_cached: &mut [bool]) -> bool {
        if is_cached[access.item.index()] {
            self.hit(access);
            return true;
        }
        self.miss(access);
        is_cached[self.evict().index()] = false;
        self.admit(access);
        is_cached[access.item.index()] = true;
        false
    }

    /// A policy whose `serve_steadily` does not keep `is_cached` up to date must answer this itself.
    fn holds(&self, item: ItemId, is_cached: &[bool]) -> bool {
        is_cached[item.index()]
    }
}

/// What a policy is built from.
pub struct Setup<'a> {
    pub trace: &'a Trace,
    pub graph: Option<&'a Graph>,
    pub options: Options,
    pub capacity: f64,
    /// How many distinct items there are.
    pub items: usize,
}

impl<'a> Setup<'a> {
    pub fn new(trace: &'a Trace, graph: Option<&'a Graph>, options: &Options) -> Result<Self> {
        let capacity = options.capacity.0;
        match options.unit {
            Unit::Bytes if trace.sizes().is_none() => {
                Err(Error::option("unit", "is bytes, but the trace has no size column"))
            }
            Unit::Items if capacity.fract() != 0.0 => {
                Err(Error::option("capacity", format!("must be a whole number of items, not {capacity}")))
            }
            _ => {
                Ok(Self { trace, graph, options: options.clone(), capacity, items: trace.item_names().len() })
            }
        }
    }

    pub fn cache(&self, rule: impl Rule + 'a) -> Result<Box<dyn Replay + 'a>> {
        Ok(Box::new(Cache {
            rule,
            trace: self.trace,
            by_size: self.options.unit == Unit::Bytes,
            // Sums of fractional sizes round, and 0.1 + 0.2 must fit in 0.3.
            capacity: self.capacity * (1.0 + 1e-13),
            used: 0.0,
            cached: 0,
            is_cached: vec![false; self.items],
            space: Spaces::new(self),
            row: 0,
            deleted: 0,
        }))
    }
}

/// The size with which each item came in. It keeps that until it leaves. When capacity is in items, there is no table.
pub struct Spaces(Vec<f64>);

impl Spaces {
    pub fn new(setup: &Setup) -> Self {
        Self(vec![0.0; if setup.options.unit == Unit::Bytes { setup.items } else { 0 }])
    }

    pub fn of(&self, item: ItemId) -> f64 {
        self.0.get(item.index()).copied().unwrap_or(1.0)
    }

    pub fn note(&mut self, access: Access) {
        if let Some(space) = self.0.get_mut(access.item.index()) {
            *space = access.size;
        }
    }
}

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
    /// Carries out the deletions before the next row, which [`Replay::replay`] would otherwise begin with.
    fn catch_up(&mut self);
    fn holds(&self, item: ItemId) -> bool;
}

struct Cache<'a, R> {
    rule: R,
    trace: &'a Trace,
    by_size: bool,
    capacity: f64,
    used: f64,
    cached: usize,
    is_cached: Vec<bool>,
    space: Spaces,
    row: usize,
    /// How many of the trace's deletions are done.
    deleted: usize,
}

impl<R: Rule> Cache<'_, R> {
    /// Carries out the deletions that come before a row. Returns the row of the next one.
    fn delete_up_to(&mut self, row: usize) -> usize {
        while let Some(deletion) = self.trace.deletions().get(self.deleted) {
            if deletion.row as usize > row {
                return deletion.row as usize;
            }
            self.deleted += 1;
            if self.is_cached[deletion.item.index()] {
                self.rule.remove(deletion.item);
                self.release(deletion.item);
            }
        }
        usize::MAX
    }

    #[inline(always)]
    fn release(&mut self, item: ItemId) {
        self.is_cached[item.index()] = false;
        self.cached -= 1;
        self.used = if self.cached == 0 { 0.0 } else { self.used - self.space.of(item) };
    }
    /// Serves a row for each of `is_hit`, from row `first` on. Returns the number of evictions.
    #[inline(never)]
    fn serve(&mut self, first: usize, is_hit: &mut [bool]) -> usize {
        let (sizes, mut evictions) = (self.trace.sizes().filter(|_| self.by_size), 0);
        for ((row, &item), is_hit) in (first..).zip(&self.trace.items()[first..]).zip(is_hit) {
            let access = Access { item, row, size: sizes.map_or(1.0, |sizes| sizes[row]) };
            *is_hit = self.is_cached[item.index()];
            if *is_hit {
                self.rule.hit(access);
            } else if access.size <= self.capacity && !self.rule.refuses(access) {
                evictions += self.bring_in(access);
            }
        }
        evictions
    }

    /// The same for a cache that is full of equal items. It stays so, and there is no more space to count.
    #[inline(never)]
    fn serve_steadily(&mut self, first: usize, is_hit: &mut [bool]) -> usize {
        let (is_cached, mut evictions) = (&mut self.is_cached[..], 0);
        for ((row, &item), is_hit) in (first..).zip(&self.trace.items()[first..]).zip(is_hit) {
            *is_hit = self.rule.serve_steadily(Access { item, row, size: 1.0 }, is_cached);
            evictions += usize::from(!*is_hit);
        }
        evictions
    }

    /// Returns the number of evictions.
    fn bring_in(&mut self, access: Access) -> usize {
        let before = self.cached;
        self.rule.miss(access);
        while self.cached > 0 && self.used + access.size > self.capacity {
            let victim = self.rule.evict();
            self.release(victim);
        }
        let evictions = before - self.cached;
        self.rule.admit(access);
        self.is_cached[access.item.index()] = true;
        self.cached += 1;
        self.used += access.size;
        self.space.note(access);
        evictions
    }
}

impl<R: Rule> Replay for Cache<'_, R> {
    fn catch_up(&mut self) {
        self.delete_up_to(self.row);
    }
    fn replay(&mut self, end: usize) -> Tally {
        // An engine moves to its optimised wasm only between calls, so the work is cut into many.
        const BATCH: usize = 1024;
        let (rows, sizes) = (self.row..end, self.trace.sizes());
        let (mut hits, mut evictions, mut bytes, mut hit_bytes) = (0, 0, 0.0, 0.0);
        let mut outcomes = [false; BATCH];
        let mut first = self.row;
        while first < end {
            let next_deletion = self.delete_up_to(first);
            let is_hit = &mut outcomes[..BATCH.min(end.min(next_deletion) - first)];
            let is_steady = !self.by_size
                && self.trace.deletions().is_empty()
                && self.cached > 0
                && self.used + 1.0 > self.capacity;
            evictions +=
                if is_steady { self.serve_steadily(first, is_hit) } else { self.serve(first, is_hit) };
            hits += is_hit.iter().filter(|&&is_hit| is_hit).count();
            for (size, &is_hit) in sizes.map_or(&[][..], |sizes| &sizes[first..]).iter().zip(&*is_hit) {
                bytes += size;
                hit_bytes += size * f64::from(is_hit);
            }
            first += is_hit.len();
        }
        self.row = end;
        let share = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.0 };
        let (hit_ratio, byte_hit_ratio) =
            (share(hits as f64, rows.len() as f64), sizes.map(|_| share(hit_bytes, bytes)));
        Tally { hits, misses: rows.len() - hits, hit_ratio, byte_hit_ratio, evictions }
    }

    fn holds(&self, item: ItemId) -> bool {
        self.rule.holds(item, &self.is_cached)
    }
}

#[cfg(test)]
mod tests {
    use crate::eviction::{Options, Policy, start};
    use crate::settings::Choice;
    use crate::trace::Builder;

    #[test]
    fn a_cache_holds_just_what_would_hit() {
        let mut builder = Builder::default();
        (0..300u32).for_each(|row| builder.add(row.into(), "s", &(row * row % 97 % 11).to_string()));
        let trace = builder.finish(Default::default());
        for &policy in Policy::ALL.iter().filter(|policy| policy.about.name != "urb") {
            let mut cache =
                start(&trace, None, &Options { policy, capacity: 4.0.into(), ..Options::default() }).unwrap();
            for (row, &item) in trace.items().iter().enumerate() {
                assert_eq!(
                    cache.holds(item),
                    cache.replay(row + 1).hits == 1,
                    "{} at row {row}",
                    policy.about.name
                );
            }
        }
    }
}
