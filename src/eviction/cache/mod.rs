//! A cache under any rule: which items it holds, and the space that they take. It is handed its requests, and does not
//! know where they come from.

pub mod expiry;
pub mod rule;

use crate::eviction::replay::feed::Batch;
use crate::eviction::setup::{Setup, Spaces};
use crate::trace::ItemId;
use expiry::Expiry;
use rule::{Access, Rule, Unheard, Why};

/// Hears what a cache does with a request, besides its rule's reasons.
pub trait Witness: Why {
    fn evicted(&mut self, _: ItemId) {}
    fn refused(&mut self, _reason: &'static str) {}
}

impl Witness for Unheard {}

/// How many items have left so far, by the reason.
#[derive(Debug, Clone, Copy, Default)]
pub struct Departures {
    pub evictions: usize,
    pub expirations: usize,
}

/// What every cache does. Requests come many at a time, so that a call through this trait costs next to nothing.
pub trait Serve {
    /// Serves the requests in order, and notes for each whether it hit.
    fn serve(&mut self, batch: &Batch, is_hit: &mut [bool]);
    /// Drops an item, if it is cached.
    fn delete(&mut self, item: ItemId);
    fn departures(&self) -> Departures;
}

pub struct Cache<'a, R> {
    pub rule: R,
    pub is_cached: Vec<bool>,
    departures: Departures,
    /// Whether the capacity counts bytes.
    by_size: bool,
    capacity: f64,
    used: f64,
    cached: usize,
    space: Spaces,
    expiry: Option<Expiry<'a>>,
    hears_deletes: bool,
}

impl<R: Rule> Serve for Cache<'_, R> {
    fn serve(&mut self, batch: &Batch, is_hit: &mut [bool]) {
        if self.expiry.is_some() {
            self.serve_expiring(batch, is_hit);
        } else if self.is_steady() {
            self.serve_steadily(batch, is_hit);
        } else {
            self.serve_many(batch, 0, is_hit);
        }
    }

    fn delete(&mut self, item: ItemId) {
        if self.is_cached[item.index()] {
            self.rule.remove(item);
            self.release(item);
        }
    }

    fn departures(&self) -> Departures {
        self.departures
    }
}

impl<'a, R: Rule> Cache<'a, R> {
    pub fn new(setup: &Setup<'a>, rule: R) -> Self {
        Self {
            rule,
            is_cached: vec![false; setup.items],
            departures: Departures::default(),
            by_size: setup.by_size,
            capacity: setup.room(),
            used: 0.0,
            cached: 0,
            space: Spaces::new(setup),
            expiry: setup.lifetimes.clone().map(|lifetimes| Expiry::new(lifetimes, setup.items)),
            hears_deletes: !setup.feed.deletions.is_empty(),
        }
    }

    #[inline(always)]
    pub fn access(&self, batch: &Batch, index: usize) -> Access {
        let size = batch.sizes.filter(|_| self.by_size).map_or(1.0, |sizes| sizes[index]);
        Access { item: batch.items[index], place: batch.first + index, row: batch.row(index), size }
    }

    /// Serves a request for each of `is_hit`, beginning with the batch's `first`.
    #[inline(never)]
    fn serve_many(&mut self, batch: &Batch, first: usize, is_hit: &mut [bool]) {
        for (index, is_hit) in (first..).zip(is_hit) {
            *is_hit = self.serve_one(self.access(batch, index), &mut Unheard);
        }
    }

    /// Whether it is full of equal items and will stay so, which leaves no space to count.
    fn is_steady(&self) -> bool {
        R::IS_STEADY
            && !self.by_size
            && !self.hears_deletes
            && self.cached > 0
            && self.used + 1.0 > self.capacity
    }

    #[inline(never)]
    fn serve_steadily(&mut self, batch: &Batch, is_hit: &mut [bool]) {
        let (is_cached, mut evictions) = (&mut self.is_cached[..], 0);
        for (index, (&item, is_hit)) in batch.items.iter().zip(is_hit).enumerate() {
            let access = Access { item, place: batch.first + index, row: batch.row(index), size: 1.0 };
            *is_hit = self.rule.serve_steadily(access, is_cached);
            evictions += usize::from(!*is_hit);
        }
        self.departures.evictions += evictions;
    }

    /// It calls `serve_many` for each request, so that every policy's code is not compiled once more.
    #[inline(never)]
    fn serve_expiring(&mut self, batch: &Batch, is_hit: &mut [bool]) {
        for (index, is_hit) in is_hit.iter_mut().enumerate() {
            self.expire(batch.row(index));
            self.serve_many(batch, index, std::slice::from_mut(is_hit));
            self.set_deadline(self.access(batch, index), *is_hit);
        }
        if let Some(expiry) = &mut self.expiry {
            expiry.tidy(self.cached, &self.is_cached);
        }
    }

    /// Drops the items whose time is up when a row is served.
    #[inline(always)]
    pub fn expire(&mut self, row: usize) {
        while let Some(item) = self.expiry.as_mut().and_then(|expiry| expiry.next_due(row, &self.is_cached)) {
            self.delete(item);
            self.departures.expirations += 1;
        }
    }

    /// For a request that has just been served.
    #[inline(always)]
    pub fn set_deadline(&mut self, access: Access, is_hit: bool) {
        if let Some(expiry) = self.expiry.as_mut().filter(|_| self.is_cached[access.item.index()]) {
            expiry.note(access, is_hit);
        }
    }

    /// Returns whether the request hit.
    #[inline(always)]
    pub fn serve_one(&mut self, access: Access, witness: &mut impl Witness) -> bool {
        if self.is_cached[access.item.index()] {
            self.rule.hit(access);
            while self.rule.is_overfull() {
                self.evict(access, witness);
            }
            return true;
        }
        if access.size > self.capacity {
            witness.refused("it is larger than the whole cache");
        } else if let Some(reason) = self.rule.refuses(access) {
            witness.refused(reason);
        } else {
            self.bring_in(access, witness);
        }
        false
    }

    #[inline(always)]
    fn bring_in(&mut self, access: Access, witness: &mut impl Witness) {
        self.rule.miss(access, witness);
        while !R::ADMITS_FIRST && self.cached > 0 && self.used + access.size > self.capacity {
            self.evict(access, witness);
        }
        self.rule.admit(access);
        self.is_cached[access.item.index()] = true;
        self.cached += 1;
        self.used += access.size;
        self.space.note(access);
        while (R::ADMITS_FIRST && self.used > self.capacity) || self.rule.is_overfull() {
            self.evict(access, witness);
        }
    }

    #[inline(always)]
    fn evict(&mut self, access: Access, witness: &mut impl Witness) {
        let victim = self.rule.evict(witness);
        self.release(victim);
        // A newcomer that goes at once was not admitted, which is no eviction.
        self.departures.evictions += usize::from(victim != access.item);
        witness.evicted(victim);
    }

    #[inline(always)]
    fn release(&mut self, item: ItemId) {
        self.is_cached[item.index()] = false;
        self.cached -= 1;
        self.used = if self.cached == 0 { 0.0 } else { self.used - self.space.of(item) };
    }
}
