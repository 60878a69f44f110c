//! The live copies of an online algorithm, and their timers.
//!
//! An item's clock moves only when the item is requested, so its bill ends by itself at its last request, unless
//! [`Copies::close`] runs it on. With one or two lengths of timer a request costs O(1) amortised. Otherwise it also walks to its place in its item's
//! list, from the newest copy or from where the last such walk ended.
//!
//! Where each server has its own fixed expiry, that walk could pass thousands of copies. But then the list need not be in order. It is
//! enough that its newest copy is the one that lasts longest, since only that one is ever a source or the last. Another copy may
//! then stay listed past its expiry. It is dropped, as of its expiry, once it is the oldest or its server is asked.

pub(super) mod directory;

use crate::schedule::model::record::Timeout;
use crate::schedule::model::{Ledger, Point, Problem};
use crate::support::float::{greater, lesser};
use crate::trace::{ItemId, ServerId};
use directory::Directory;

const NONE: u32 = u32::MAX;

/// A copy, as a node of its item's list. The list is in order of expiry, and then of use.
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
    /// The latest copy to be put in before the end, or an older one. The next short timer belongs soon after it.
    finger: u32,
    /// The item's clock.
    now: f64,
}

/// The earliest expiry with which a copy is still there at `now`. 0.7 + 0.1 is a little less than 0.8 in floating point, but it is
/// the same instant. How much rounding there can be depends on Δt and on the time at which the trace starts.
#[inline(always)]
pub(super) fn deadline(now: f64, lifetime: f64, start: f64) -> f64 {
    now - 2.0 * f64::EPSILON * (now.abs() + lesser(lifetime, start.abs()))
}

/// Writes down a copy that ends at `time`.
#[inline(always)]
fn bill(item: ItemId, made: Point, time: f64, ledger: &mut Ledger) {
    ledger.timeout(Timeout { item, at: Point { time, ..made }, renewals: 0.0 });
    ledger.hold(&[item], made, time);
}

pub struct Copies {
    origin: Point,
    /// An origin that keeps everything. It has no node.
    keeper: Option<ServerId>,
    /// Δt, by which a last copy is renewed. Unequal rates have no one Δt, so there it is renewed once, for as long as it takes.
    renewal: f64,
    /// Whether the lists are in order only as far as their newest copies go.
    is_loose: bool,
    /// One for each item seen so far.
    lists: Vec<List>,
    nodes: Vec<Replica>,
    free_nodes: Vec<u32>,
    node_of: Directory,
}

impl Copies {
    /// The lists may be loose only if all timers on one server have the same length.
    pub(super) fn new(problem: &Problem, is_loose: bool) -> Self {
        Self {
            is_loose,
            origin: problem.origin,
            keeper: problem.keeper(),
            renewal: if problem.prices().are_equal() { problem.lifetime() } else { f64::INFINITY },
            lists: vec![],
            nodes: vec![],
            free_nodes: vec![],
            node_of: Directory::new(problem.server_slots()),
        }
    }

    pub fn holds(&self, server: ServerId, item: ItemId) -> bool {
        self.keeper == Some(server) || self.node_of.get(item, server).is_some()
    }

    /// The servers that hold an item, the one that keeps it longest first.
    pub fn holders(&self, item: ItemId) -> impl Iterator<Item = ServerId> {
        self.keeper.into_iter().chain(self.copies(item).map(|copy| copy.made.server))
    }

    /// The first of its holders.
    pub fn best_holder(&self, item: ItemId) -> ServerId {
        self.keeper.unwrap_or_else(|| self.nodes[self.lists[item.index()].newest as usize].made.server)
    }

    /// Whether no server but that of `point` keeps an item beyond then.
    #[inline(always)]
    pub(super) fn is_last(&self, item: ItemId, point: Point) -> bool {
        self.keeper.is_none()
            && self
                .copies(item)
                .find(|copy| copy.made.server != point.server)
                .is_none_or(|other| other.expiry <= point.time)
    }

    /// Whether an item has yet to [`begin`](Self::begin).
    pub(super) fn is_new(&self, item: ItemId) -> bool {
        self.lists.get(item.index()).is_none_or(|list| list.now.is_nan())
    }

    /// Puts an item on the origin for `keep`, as if it had been requested there at the start. A keeping origin has no timer.
    pub(super) fn begin(&mut self, item: ItemId, keep: Option<f64>) {
        let unseen = List { oldest: NONE, newest: NONE, finger: NONE, now: f64::NAN };
        self.lists.resize(self.lists.len().max(item.index() + 1), unseen);
        self.lists[item.index()].now = self.origin.time;
        if let Some(keep) = keep {
            self.touch(item, self.origin, keep);
        }
    }

    fn copies(&self, item: ItemId) -> impl Iterator<Item = &Replica> {
        let newest = self.nodes.get(self.lists[item.index()].newest as usize);
        std::iter::successors(newest, |copy| self.nodes.get(copy.older as usize))
    }

    /// Runs an item's timers up to `now`. A copy that expires at that very instant is still there.
    /// `parking_for` says where a last copy goes from a server, if anywhere. Returns where and when one was parked.
    pub(super) fn advance(
        &mut self,
        item: ItemId,
        now: f64,
        parking_for: impl Fn(ServerId) -> Option<ServerId>,
        ledger: &mut Ledger,
    ) -> Option<Point> {
        let before = std::mem::replace(&mut self.lists[item.index()].now, now);
        let deadline = deadline(now, self.renewal, self.origin.time);
        while let Some(copy) = self.nodes.get_mut(self.lists[item.index()].oldest as usize) {
            let at = Point { time: copy.expiry, ..copy.made };
            if copy.expiry >= deadline {
                return None;
            }
            // The copy was there at the request before, if only by the slack of the deadline, and may have been a source.
            let until = if self.is_loose { at.time } else { greater(at.time, before) };
            if copy.newer == NONE && self.keeper.is_none() {
                if let Some(server) = parking_for(at.server) {
                    let to = Point { time: until, server };
                    self.park(item, to, now, ledger);
                    return Some(to);
                }
                // The last copy is renewed again and again: all of that in one step.
                let renewals = ((deadline - copy.expiry) / self.renewal).ceil().max(1.0);
                let renewed = copy.expiry + renewals * self.renewal;
                copy.expiry = if renewed.is_finite() { lesser(renewed, now + self.renewal) } else { now };
                copy.is_renewed = true;
                ledger.timeout(Timeout { item, at, renewals });
                return None;
            }
            self.drop_oldest(item, until, ledger);
        }
        None
    }

    /// After [`advance`](Self::advance), whether a request finds a live copy on its server. An expired one that is still listed
    /// is billed here. Its node stays, for the copy that the request is about to make.
    #[inline(always)]
    pub(super) fn is_hit(&mut self, item: ItemId, point: Point, ledger: &mut Ledger) -> bool {
        if !self.is_loose {
            return self.holds(point.server, item);
        }
        // It may be about to be a source, even if only the slack of the deadline keeps it alive.
        if let Some(newest) = self.nodes.get_mut(self.lists[item.index()].newest as usize) {
            newest.expiry = greater(newest.expiry, point.time);
        }
        let Some(node) = self.node_of.get(item, point.server) else {
            return self.keeper == Some(point.server);
        };
        let Some(expiry) = self.expired_at(item, &self.nodes[node as usize]) else { return true };
        bill(item, std::mem::replace(&mut self.nodes[node as usize].made, point), expiry, ledger);
        false
    }

    /// When a listed copy expired, if it has.
    #[inline(always)]
    fn expired_at(&self, item: ItemId, copy: &Replica) -> Option<f64> {
        let deadline = deadline(self.lists[item.index()].now, self.renewal, self.origin.time);
        Some(copy.expiry).filter(|&expiry| expiry < deadline)
    }

    /// Moves an item's only copy. It then waits until `now`, as a renewed copy does.
    fn park(&mut self, item: ItemId, to: Point, now: f64, ledger: &mut Ledger) {
        ledger.transfer(&[item], self.best_holder(item), to);
        self.drop_oldest(item, to.time, ledger);
        self.touch(item, to, 0.0);
        let copy = &mut self.nodes[self.lists[item.index()].newest as usize];
        (copy.expiry, copy.is_renewed) = (now, true);
    }

    #[inline(always)]
    fn drop_oldest(&mut self, item: ItemId, time: f64, ledger: &mut Ledger) {
        let node = self.lists[item.index()].oldest;
        bill(item, self.nodes[node as usize].made, time, ledger);
        self.release(item, node);
    }

    #[inline(always)]
    fn release(&mut self, item: ItemId, node: u32) {
        self.unlink(item, node);
        self.node_of.set(item, self.nodes[node as usize].made.server, None);
        self.free_nodes.push(node);
    }

    /// Drops a copy that was renewed only for being the last, when another is about to be made at `point`.
    pub(super) fn drop_lingering(&mut self, item: ItemId, point: Point, ledger: &mut Ledger) {
        let oldest = self.nodes.get(self.lists[item.index()].oldest as usize);
        if oldest.is_some_and(|copy| copy.is_renewed && copy.made.server != point.server) {
            self.drop_oldest(item, point.time, ledger);
        }
    }

    /// The neighbours between which an expiry belongs.
    #[inline(always)]
    fn place_for(&self, item: ItemId, expiry: f64) -> (u32, u32) {
        let List { oldest, newest, finger, .. } = self.lists[item.index()];
        let is_past_finger = self.nodes.get(finger as usize).is_some_and(|copy| copy.expiry <= expiry);
        let (mut from_back, mut from_front) = ((newest, NONE), if is_past_finger { finger } else { oldest });
        while let Some(back) = self.nodes.get(from_back.0 as usize).filter(|back| back.expiry > expiry) {
            if self.is_loose {
                return (back.older, newest);
            }
            let front = &self.nodes[from_front as usize];
            if front.expiry > expiry {
                return (front.older, from_front);
            }
            (from_back, from_front) = ((back.older, from_back.0), front.newer);
        }
        from_back
    }

    /// Makes or refreshes the copy at `point`, to stay for `keep`.
    pub(super) fn touch(&mut self, item: ItemId, point: Point, keep: f64) {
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
        let expiry = point.time + keep;
        let (older, newer) = self.place_for(item, expiry);
        let (list, copy) =
            (&mut self.lists[item.index()], Replica { made, expiry, older, newer, is_renewed: false });
        match self.nodes.get_mut(older as usize) {
            Some(before) => before.newer = node,
            None => list.oldest = node,
        }
        match self.nodes.get_mut(newer as usize) {
            Some(after) => (after.older, list.finger) = (node, node),
            None => list.newest = node,
        }
        match self.nodes.get_mut(node as usize) {
            Some(slot) => *slot = copy,
            None => self.nodes.push(copy),
        }
    }

    #[inline(always)]
    fn unlink(&mut self, item: ItemId, node: u32) {
        let Replica { older, newer, .. } = self.nodes[node as usize];
        let list = &mut self.lists[item.index()];
        if list.finger == node {
            list.finger = older;
        }
        match self.nodes.get_mut(older as usize) {
            Some(copy) => copy.newer = newer,
            None => list.oldest = newer,
        }
        match self.nodes.get_mut(newer as usize) {
            Some(copy) => copy.older = older,
            None => list.newest = older,
        }
    }

    /// Bills the copies that are still alive: each until it expires or until `end`, or without an end up to its item's last request.
    pub(super) fn close(
        &mut self,
        items: impl Iterator<Item = ItemId> + Clone,
        end: Option<f64>,
        ledger: &mut Ledger,
    ) {
        if let Some(end) = end {
            for item in items.clone() {
                if !self.is_new(item) {
                    self.advance(item, end, |_| None, ledger);
                }
            }
        }
        for item in items.filter(|&item| !self.is_new(item)) {
            for copy in self.copies(item) {
                match self.expired_at(item, copy).filter(|_| self.is_loose) {
                    Some(expiry) => bill(item, copy.made, expiry, ledger),
                    None => ledger.hold(&[item], copy.made, self.lists[item.index()].now),
                }
            }
        }
    }

    /// Frees the copies of an item that has been closed, for the next item to use.
    pub(super) fn forget(&mut self, item: ItemId) {
        while let Some(node) =
            self.lists.get(item.index()).map(|list| list.oldest).filter(|&node| node != NONE)
        {
            self.release(item, node);
        }
    }
}
