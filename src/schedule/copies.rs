//! The live copies of an online algorithm, and their timers.
//!
//! An item's clock moves only when the item is requested. So a request costs O(1) amortised, and the
//! item's bill ends by itself at its last request.

mod directory;

use super::Ledger;
use super::problem::Point;
use super::record::Timeout;
use crate::float::{greater, lesser};
use crate::trace::{ItemId, ServerId};
use directory::Directory;

const NONE: u32 = u32::MAX;

/// A copy, as a node of its item's list. The list runs from the least to the most recently used, which is
/// also the order of expiry: even a renewed copy expires within Δt, so before any that is used after it.
#[derive(Debug, Clone, Copy)]
struct Replica {
    made: Point,
    expiry: f64,
    older: u32,
    newer: u32,
    /// Whether it has outlived its timer since its last use.
    is_renewed: bool,
}

#[derive(Debug, Clone, Copy)]
struct List {
    oldest: u32,
    newest: u32,
    /// The item's clock.
    now: f64,
}

pub struct Copies {
    origin: Point,
    lifetime: f64,
    /// One for each item seen so far. None is ever empty.
    lists: Vec<List>,
    nodes: Vec<Replica>,
    free_nodes: Vec<u32>,
    node_of: Directory,
}

impl Copies {
    pub(super) fn new(origin: Point, lifetime: f64, servers: usize) -> Self {
        Self {
            origin,
            lifetime,
            lists: vec![],
            nodes: vec![],
            free_nodes: vec![],
            node_of: Directory::new(servers),
        }
    }

    pub fn holds(&self, server: ServerId, item: ItemId) -> bool {
        self.node_of.get(item, server).is_some()
    }

    /// The servers that hold an item, the most recently used first.
    pub fn holders(&self, item: ItemId) -> impl Iterator<Item = ServerId> {
        self.copies(item).map(|copy| copy.made.server)
    }

    pub fn newest_holder(&self, item: ItemId) -> ServerId {
        self.nodes[self.lists[item.index()].newest as usize].made.server
    }

    fn copies(&self, item: ItemId) -> impl Iterator<Item = &Replica> {
        let newest = self.nodes.get(self.lists[item.index()].newest as usize);
        std::iter::successors(newest, |copy| self.nodes.get(copy.older as usize))
    }

    /// Runs an item's timers up to `now`. A copy that expires at that very instant is still there.
    pub(super) fn advance(&mut self, item: ItemId, now: f64, ledger: &mut Ledger) {
        while self.lists.len() <= item.index() {
            self.lists.push(List { oldest: NONE, newest: NONE, now: self.origin.time });
            self.touch(ItemId(self.lists.len() as u32 - 1), self.origin);
        }
        let before = std::mem::replace(&mut self.lists[item.index()].now, now);
        // 0.7 + 0.1 is a little less than 0.8 in floating point, but it is the same instant.
        let deadline = now - 2.0 * f64::EPSILON * (now.abs() + self.lifetime);
        loop {
            let node = self.lists[item.index()].oldest;
            let copy = &mut self.nodes[node as usize];
            let at = Point { time: copy.expiry, ..copy.made };
            if copy.expiry >= deadline {
                return;
            }
            if copy.newer == NONE {
                // The last copy is renewed again and again: all of that in one step.
                let renewals = ((deadline - copy.expiry) / self.lifetime).ceil();
                let renewed = copy.expiry + renewals * self.lifetime;
                copy.expiry = if renewed.is_finite() { lesser(renewed, now + self.lifetime) } else { now };
                copy.is_renewed = true;
                ledger.timeout(Timeout { item, at, renewals });
                return;
            }
            // The copy was there at the request before, if only by the slack above, and may have been a source.
            self.drop_oldest(item, greater(at.time, before), ledger);
        }
    }

    #[inline(always)]
    fn drop_oldest(&mut self, item: ItemId, time: f64, ledger: &mut Ledger) {
        let node = self.lists[item.index()].oldest;
        let made = self.nodes[node as usize].made;
        ledger.timeout(Timeout { item, at: Point { time, ..made }, renewals: 0.0 });
        ledger.hold(&[item], made, time);
        self.unlink(item, node);
        self.node_of.set(item, made.server, None);
        self.free_nodes.push(node);
    }

    /// Drops a copy that was renewed only for being the last, if it no longer is.
    pub(super) fn drop_lingering(&mut self, item: ItemId, now: f64, ledger: &mut Ledger) {
        let oldest = self.nodes[self.lists[item.index()].oldest as usize];
        if oldest.is_renewed && oldest.newer != NONE {
            self.drop_oldest(item, now, ledger);
        }
    }

    /// Makes or refreshes the copy at `point`.
    pub(super) fn touch(&mut self, item: ItemId, point: Point) {
        let (node, made) = match self.node_of.get(item, point.server) {
            Some(node) => {
                self.unlink(item, node);
                (node, self.nodes[node as usize].made)
            }
            None => {
                let node = self.free_nodes.pop().unwrap_or(self.nodes.len() as u32);
                self.node_of.set(item, point.server, Some(node));
                (node, point)
            }
        };
        let list = &mut self.lists[item.index()];
        let copy = Replica {
            made,
            expiry: point.time + self.lifetime,
            older: list.newest,
            newer: NONE,
            is_renewed: false,
        };
        match self.nodes.get_mut(list.newest as usize) {
            Some(newest) => newest.newer = node,
            None => list.oldest = node,
        }
        list.newest = node;
        match self.nodes.get_mut(node as usize) {
            Some(slot) => *slot = copy,
            None => self.nodes.push(copy),
        }
    }

    #[inline(always)]
    fn unlink(&mut self, item: ItemId, node: u32) {
        let Replica { older, newer, .. } = self.nodes[node as usize];
        let list = &mut self.lists[item.index()];
        match self.nodes.get_mut(older as usize) {
            Some(copy) => copy.newer = newer,
            None => list.oldest = newer,
        }
        match self.nodes.get_mut(newer as usize) {
            Some(copy) => copy.older = older,
            None => list.newest = older,
        }
    }

    /// Bills the copies that are still alive, each up to its item's last request.
    pub(super) fn close(self, ledger: &mut Ledger) {
        for (item, list) in (0..).map(ItemId).zip(&self.lists) {
            self.copies(item).for_each(|copy| ledger.hold(&[item], copy.made, list.now));
        }
    }
}
