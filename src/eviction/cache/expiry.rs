//! When each cached item must leave. O(1) amortised a request with one lifetime for all, and O(log M) with TTLs.

use super::rule::Access;
use crate::Result;
use crate::eviction::design::Expiry;
use crate::trace::{ItemId, Trace};
use std::cmp::{Ordering, Reverse};
use std::collections::{BinaryHeap, VecDeque};
use std::rc::Rc;

/// For each row, the TTL of the latest row for its item that has one, itself included, or else 0.
struct LatestTtls(Vec<f64>);

impl LatestTtls {
    fn new(trace: &Trace, ttls: &[f64]) -> Self {
        let mut latest = vec![0.0; trace.item_names().len()];
        let carried = |(item, &ttl): (&ItemId, &f64)| {
            if ttl > 0.0 {
                latest[item.index()] = ttl;
            }
            latest[item.index()]
        };
        Self(trace.items().iter().zip(ttls).map(carried).collect())
    }
}

/// How long the item of each row may stay. That is the same for every cache that the row reaches.
#[derive(Clone)]
pub struct Lifetimes<'a> {
    times: &'a [f64],
    ttls: Option<(&'a [f64], Rc<LatestTtls>)>,
    /// For an item without a TTL.
    otherwise: Option<f64>,
}

impl<'a> Lifetimes<'a> {
    /// `None` if nothing expires.
    pub fn new(trace: &'a Trace, expiry: Expiry) -> Result<Option<Self>> {
        let ttls = match trace.ttls().filter(|_| expiry.uses_ttls) {
            Some(ttls) => Some((ttls, trace.memo.get(0, || Ok(LatestTtls::new(trace, ttls)))?)),
            None => None,
        };
        Ok(expiry.applies().then(|| Self { times: trace.times(), ttls, otherwise: expiry.after }))
    }

    fn has_own_ttl(&self, row: usize) -> bool {
        self.ttls.as_ref().is_some_and(|(ttls, _)| ttls[row] > 0.0)
    }

    fn of(&self, row: usize) -> Option<f64> {
        self.ttls.as_ref().map(|(_, latest)| latest.0[row]).filter(|&ttl| ttl > 0.0).or(self.otherwise)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Deadline {
    time: f64,
    /// The row that set it. Of two items that expire together, the one with the earlier row goes first.
    row: u32,
    item: ItemId,
}

impl Eq for Deadline {}

impl Ord for Deadline {
    fn cmp(&self, other: &Self) -> Ordering {
        self.time.total_cmp(&other.time).then(self.row.cmp(&other.row))
    }
}

impl PartialOrd for Deadline {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// One cache's deadlines. That of an item which has left, or has been given another, stays and is passed over.
pub struct Deadlines<'a> {
    lifetimes: Lifetimes<'a>,
    /// For each item, the row that set its present deadline.
    set_by: Vec<u32>,
    /// Deadlines mostly come in order, and then a queue is enough. The heap takes the others.
    in_order: VecDeque<Deadline>,
    others: BinaryHeap<Reverse<Deadline>>,
    /// The earliest time in either.
    soonest: f64,
}

impl<'a> Deadlines<'a> {
    pub fn new(lifetimes: Lifetimes<'a>, items: usize) -> Self {
        let (in_order, others) = Default::default();
        Self { lifetimes, set_by: vec![0; items], in_order, others, soonest: f64::INFINITY }
    }

    /// Hears of a request whose item is cached after it. A hit changes nothing, unless its row has a TTL.
    #[inline(always)]
    pub fn note(&mut self, Access { item, row, .. }: Access, is_hit: bool) {
        if is_hit && !self.lifetimes.has_own_ttl(row) {
            return;
        }
        self.set_by[item.index()] = row as u32;
        let Some(lifetime) = self.lifetimes.of(row) else { return };
        let deadline = Deadline { time: self.lifetimes.times[row] + lifetime, row: row as u32, item };
        if deadline.time < self.soonest {
            self.soonest = deadline.time;
        }
        if self.in_order.back().is_none_or(|last| last.time <= deadline.time) {
            self.in_order.push_back(deadline);
        } else {
            self.others.push(Reverse(deadline));
        }
    }

    /// The next cached item whose time is up when a row is served.
    #[inline(always)]
    pub fn next_due(&mut self, row: usize, is_cached: &[bool]) -> Option<ItemId> {
        while self.soonest <= self.lifetimes.times[row] {
            let deadline = self.pop()?;
            if deadline.counts(&self.set_by, is_cached) {
                return Some(deadline.item);
            }
        }
        None
    }

    fn pop(&mut self) -> Option<Deadline> {
        let first = match (self.in_order.front(), self.others.peek()) {
            (Some(queued), Some(Reverse(other))) if queued < other => self.in_order.pop_front(),
            (_, None) => self.in_order.pop_front(),
            _ => self.others.pop().map(|other| other.0),
        };
        self.find_soonest();
        first
    }

    /// Drops the deadlines that no longer count once they are many, so that memory follows the cache and not the trace.
    pub fn tidy(&mut self, cached: usize, is_cached: &[bool]) {
        if self.in_order.len() + self.others.len() > 4 * cached + 64 {
            self.in_order.retain(|deadline| deadline.counts(&self.set_by, is_cached));
            self.others.retain(|deadline| deadline.0.counts(&self.set_by, is_cached));
            self.find_soonest();
        }
    }

    fn find_soonest(&mut self) {
        let next = self.in_order.front().into_iter().chain(self.others.peek().map(|other| &other.0));
        self.soonest = next.min().map_or(f64::INFINITY, |deadline| deadline.time);
    }
}

impl Deadline {
    fn counts(&self, set_by: &[u32], is_cached: &[bool]) -> bool {
        is_cached[self.item.index()] && set_by[self.item.index()] == self.row
    }
}
