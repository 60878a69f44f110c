//! Queues from which any item can be taken in O(1): doubly linked lists in one array, indexed by item.

use crate::trace::ItemId;

#[derive(Debug, Clone, Copy, Default)]
struct Link {
    older: u32,
    newer: u32,
}

/// Names one queue. It is the index of a sentinel link, which closes that queue into a ring.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Queue(u32);

/// Any number of queues. An item is in at most one of them.
pub struct Queues {
    links: Vec<Link>,
    items: u32,
}

impl Queues {
    pub fn new(items: usize) -> Self {
        Self { links: vec![Link::default(); items], items: items as u32 }
    }

    pub fn add_queue(&mut self) -> Queue {
        let sentinel = self.links.len() as u32;
        self.links.push(Link { older: sentinel, newer: sentinel });
        Queue(sentinel)
    }

    pub fn push(&mut self, Queue(sentinel): Queue, item: ItemId) {
        let newest = std::mem::replace(&mut self.links[sentinel as usize].older, item.0);
        self.links[newest as usize].newer = item.0;
        self.links[item.index()] = Link { older: newest, newer: sentinel };
    }

    pub fn remove(&mut self, item: ItemId) {
        let Link { older, newer } = self.links[item.index()];
        self.links[older as usize].newer = newer;
        self.links[newer as usize].older = older;
    }

    pub fn oldest(&self, Queue(sentinel): Queue) -> Option<ItemId> {
        self.newer_than(ItemId(sentinel))
    }

    pub fn newest(&self, Queue(sentinel): Queue) -> Option<ItemId> {
        Some(ItemId(self.links[sentinel as usize].older)).filter(|newest| newest.0 < self.items)
    }

    /// Oldest first.
    pub fn members(&self, queue: Queue) -> Vec<ItemId> {
        std::iter::successors(self.oldest(queue), |&item| self.newer_than(item)).collect()
    }

    pub fn newer_than(&self, item: ItemId) -> Option<ItemId> {
        Some(ItemId(self.links[item.index()].newer)).filter(|newer| newer.0 < self.items)
    }
}
