//! When each cached item must leave. O(1) amortised a request with one lifetime for all, and O(log M) with TTLs.

use super::lifetimes::Lifetimes;
use super::rule::Access;
use crate::eviction::setup::Setup;
use crate::support::float::lesser;
use crate::trace::{ItemId, RowKind};
use std::cmp::{Ordering, Reverse};
use std::collections::{BinaryHeap, VecDeque};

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
    times: &'a [f64],
    lifetimes: Lifetimes<'a>,
    idle: Option<f64>,
    /// With an idle time, for each item the end of its life and the time at which it goes idle. Its deadline is the earlier.
    ends: Vec<(f64, f64)>,
    /// For each item, the row that set its present deadline.
    set_by: Vec<u32>,
    /// Deadlines mostly come in order, and then a queue is enough. The heap takes the others.
    in_order: VecDeque<Deadline>,
    others: BinaryHeap<Reverse<Deadline>>,
    /// The earliest time in either.
    soonest: f64,
}

impl<'a> Deadlines<'a> {
    /// `None` if nothing expires.
    pub fn new(setup: &Setup<'a>) -> Option<Self> {
        let expiry = setup.design.expiry;
        expiry.applies().then(|| Self {
            times: setup.trace.times(),
            lifetimes: Lifetimes::new(setup),
            idle: expiry.idle,
            ends: vec![(0.0, 0.0); expiry.idle.map_or(0, |_| setup.items())],
            set_by: vec![0; setup.items()],
            in_order: VecDeque::new(),
            others: BinaryHeap::new(),
            soonest: f64::INFINITY,
        })
    }

    /// Hears of each row, with whether its item was cached before it and after it. A hit renews only the idle time.
    #[inline(always)]
    pub fn note(
        &mut self,
        Access { item, row, .. }: Access,
        kind: RowKind,
        was_cached: bool,
        is_cached: bool,
    ) {
        let Some(lifetime) = self.lifetimes.at(item, row, kind).filter(|_| is_cached) else { return };
        let (now, begins) = (self.times[row], !was_cached || matches!(kind, RowKind::Set | RowKind::Renewal));
        let time = match self.idle {
            None if begins => now + lifetime,
            None => return,
            Some(idle) => {
                let (end, idle_at) = &mut self.ends[item.index()];
                *end = if begins { now + lifetime } else { *end };
                *idle_at = if kind.stores() { now + idle } else { *idle_at };
                lesser(*end, *idle_at)
            }
        };
        self.set_by[item.index()] = row as u32;
        if time < f64::INFINITY {
            self.push(Deadline { time, row: row as u32, item });
        }
    }

    #[inline(always)]
    fn push(&mut self, deadline: Deadline) {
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
        while self.soonest <= self.times[row] {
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
