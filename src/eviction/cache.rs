//! A cache under any rule: which items it holds, and the space that they take.

use super::rule::{Access, Rule, Why};
use super::setup::{Setup, Spaces};
use crate::trace::{ItemId, Trace};

/// Hears what a cache does with a request, besides its rule's reasons.
pub trait Witness: Why {
    fn evicted(&mut self, _: ItemId) {}
    fn refused(&mut self, _reason: &'static str) {}
}

impl Witness for super::rule::Unheard {}

pub struct Cache<'a, R> {
    pub rule: R,
    pub trace: &'a Trace,
    pub is_cached: Vec<bool>,
    /// The next row to serve.
    pub row: usize,
    pub evictions: usize,
    /// Each row's size, if the capacity counts bytes.
    sizes: Option<&'a [f64]>,
    capacity: f64,
    used: f64,
    cached: usize,
    space: Spaces,
    /// How many of the trace's deletions are done.
    deleted: usize,
}

impl<'a, R: Rule> Cache<'a, R> {
    pub fn new(setup: &Setup<'a>, rule: R) -> Self {
        Self {
            rule,
            trace: setup.trace,
            is_cached: vec![false; setup.items],
            row: 0,
            evictions: 0,
            sizes: setup.trace.sizes().filter(|_| setup.by_size),
            capacity: setup.room(),
            used: 0.0,
            cached: 0,
            space: Spaces::new(setup),
            deleted: 0,
        }
    }

    /// Serves the next row, and returns whether it hit.
    #[inline(always)]
    pub fn serve(&mut self, witness: &mut impl Witness) -> bool {
        let row = self.row;
        let access =
            Access { item: self.trace.items()[row], row, size: self.sizes.map_or(1.0, |sizes| sizes[row]) };
        self.row += 1;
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
        self.evictions += usize::from(victim != access.item);
        witness.evicted(victim);
    }

    #[inline(always)]
    fn release(&mut self, item: ItemId) {
        self.is_cached[item.index()] = false;
        self.cached -= 1;
        self.used = if self.cached == 0 { 0.0 } else { self.used - self.space.of(item) };
    }

    /// Carries out the deletions that come before the next row. Returns the row of the next deletion.
    pub fn catch_up(&mut self) -> usize {
        while let Some(deletion) = self.trace.deletions().get(self.deleted) {
            if deletion.row as usize > self.row {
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

    /// Whether it is full of equal items and will stay so, which leaves no space to count.
    pub fn is_steady(&self) -> bool {
        R::IS_STEADY
            && self.sizes.is_none()
            && self.trace.deletions().is_empty()
            && self.cached > 0
            && self.used + 1.0 > self.capacity
    }
}
