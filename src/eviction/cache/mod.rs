//! A cache under any rule: which items it holds, and the space that they take. It is handed its requests, and does not
//! know where they come from.

pub mod expiry;
mod gate;
pub mod lifetimes;
pub mod rule;

use crate::eviction::replay::feed::Batch;
use crate::eviction::setup::{Setup, Spaces};
use crate::trace::{ItemId, RowKind};
use expiry::Deadlines;
use gate::Gate;
use rule::{Access, Rule, Unheard, Why};

/// Hears what a cache does with a request, besides its rule's reasons.
pub trait Witness: Why {
    fn evicted(&mut self, _: ItemId) {}
    /// Before the request was looked at, so that it may be the very item that is asked for.
    fn evicted_beforehand(&mut self, _: ItemId) {}
    fn refused(&mut self, _reason: &'static str) {}
}

impl Witness for Unheard {}

/// How many items have left so far, by the reason.
#[derive(Debug, Clone, Copy, Default)]
pub struct Departures {
    pub evictions: usize,
    pub expirations: usize,
}

/// The most that a real server has held so far.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Peak {
    pub bytes: f64,
    /// In nginx, also those that have no page.
    pub entries: usize,
}

/// What every cache does. Requests come many at a time, so that a call through this trait costs next to nothing.
pub trait Serve {
    /// Serves the requests in order, and notes for each whether it hit.
    fn serve(&mut self, batch: &Batch, is_hit: &mut [bool]);
    /// Drops an item, if it is cached.
    fn delete(&mut self, item: ItemId);
    fn departures(&self) -> Departures;
    fn peak(&self) -> Option<Peak> {
        None
    }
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
    gate: Option<Gate<'a>>,
    deadlines: Option<Deadlines<'a>>,
    stays_full: bool,
    /// Until an item has found no room, the shares of a policy's parts turn nothing away and push nothing out.
    has_been_full: bool,
}

impl<R: Rule> Serve for Cache<'_, R> {
    fn serve(&mut self, batch: &Batch, is_hit: &mut [bool]) {
        if self.is_steady() {
            self.serve_steadily(batch, is_hit);
        } else if self.gate.is_none() && self.deadlines.is_none() && batch.kinds.is_none() {
            self.serve_plainly::<true>(batch, is_hit);
        } else {
            self.serve_plainly::<false>(batch, is_hit);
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
            is_cached: vec![false; setup.items()],
            departures: Departures::default(),
            by_size: setup.counts_bytes(),
            capacity: setup.design.capacity.room(),
            used: 0.0,
            cached: 0,
            space: Spaces::new(setup),
            gate: Gate::new(setup),
            deadlines: Deadlines::new(setup),
            stays_full: setup.shortcuts().stays_full,
            has_been_full: false,
        }
    }

    #[inline(always)]
    pub fn access(&self, batch: &Batch, index: usize) -> Access {
        let size = batch.sizes.filter(|_| self.by_size).map_or(1.0, |sizes| sizes[index]);
        Access { item: batch.items[index], place: batch.first + index, row: batch.row(index), size }
    }

    #[inline(never)]
    fn serve_plainly<const IS_SIMPLE: bool>(&mut self, batch: &Batch, is_hit: &mut [bool]) {
        for (index, is_hit) in is_hit.iter_mut().enumerate() {
            *is_hit = self.step::<IS_SIMPLE>(self.access(batch, index), batch.kind(index), &mut Unheard);
        }
        if let Some(deadlines) = &mut self.deadlines {
            deadlines.tidy(self.cached, &self.is_cached);
        }
    }

    /// Whether it is full of equal items and will stay so, which leaves no space to count.
    fn is_steady(&self) -> bool {
        R::IS_STEADY && self.stays_full && self.cached > 0 && self.used + 1.0 > self.capacity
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

    /// Serves one row, in a replay or under a watcher's eyes. Returns whether it hit. Where every row is a read, every item
    /// may come in and none can expire, it `IS_SIMPLE`, and a few per cent faster without asking.
    #[inline(always)]
    pub fn step<const IS_SIMPLE: bool>(
        &mut self,
        access: Access,
        kind: RowKind,
        witness: &mut impl Witness,
    ) -> bool {
        if IS_SIMPLE {
            return self.hit_or_load(access, witness);
        }
        self.expire(access.row);
        let (item, was_cached) = (access.item, self.is_cached[access.item.index()]);
        let stays_as_it_is =
            kind.replaces() && was_cached && !R::RELOADS_ON_SET && self.space.of(item) == access.size;
        if let Some(reason) = self.gate.as_mut().and_then(|gate| gate.refuses(access, kind, was_cached)) {
            // If it was cached, this is a set, and the old value is out of date.
            self.delete(item);
            witness.refused(reason);
        } else if kind.stores() && !stays_as_it_is {
            if kind.replaces() {
                self.delete(item);
            }
            self.hit_or_load(access, witness);
            if let Some(gate) = self.gate.as_mut().filter(|_| self.is_cached[item.index()]) {
                gate.note_cached(item);
            }
        }
        if let Some(deadlines) = &mut self.deadlines {
            deadlines.note(access, kind, was_cached, self.is_cached[item.index()]);
        }
        was_cached && kind.can_hit()
    }

    /// Drops the items whose time is up when a row is served.
    #[inline(always)]
    pub fn expire(&mut self, row: usize) {
        while let Some(item) =
            self.deadlines.as_mut().and_then(|deadlines| deadlines.next_due(row, &self.is_cached))
        {
            self.delete(item);
            self.departures.expirations += 1;
        }
    }

    #[inline(always)]
    fn hit_or_load(&mut self, access: Access, witness: &mut impl Witness) -> bool {
        if self.is_cached[access.item.index()] {
            self.rule.hit(access);
            while self.is_overfull() {
                self.evict(access, witness);
            }
            return true;
        }
        if let Some(reason) = self.refuses(access) {
            witness.refused(reason);
        } else {
            self.bring_in(access, witness);
        }
        false
    }

    #[inline(always)]
    fn refuses(&mut self, access: Access) -> Option<&'static str> {
        if access.size > self.capacity {
            return Some("it is larger than the whole cache");
        }
        self.has_been_full |= self.used + access.size > self.capacity;
        self.rule.refuses(access).filter(|_| self.has_been_full)
    }

    #[inline(always)]
    fn is_overfull(&self) -> bool {
        self.rule.is_overfull() && self.has_been_full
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
        while (R::ADMITS_FIRST && self.used > self.capacity) || self.is_overfull() {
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
