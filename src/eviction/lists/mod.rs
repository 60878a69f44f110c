//! The parts of a cache: a few queues that know their members, and the space that those take.

pub mod queue;
pub mod stale;

use crate::eviction::cache::rule::Access;
use crate::eviction::setup::{Setup, Spaces};
use crate::trace::ItemId;
use queue::{Queue, Queues};

const NOWHERE: u8 = u8::MAX;

/// `N` lists, numbered from 0. An item is in at most one of them.
pub struct Lists<const N: usize> {
    queues: Queues,
    heads: [Queue; N],
    space: [f64; N],
    list_of: Vec<u8>,
    sizes: Spaces,
}

impl<const N: usize> Lists<N> {
    pub fn new(setup: &Setup) -> Self {
        let mut queues = Queues::new(setup.items());
        let heads = [(); N].map(|()| queues.add_queue());
        Self {
            queues,
            heads,
            space: [0.0; N],
            list_of: vec![NOWHERE; setup.items()],
            sizes: Spaces::new(setup),
        }
    }

    #[inline(always)]
    pub fn list_of(&self, item: ItemId) -> Option<usize> {
        Some(usize::from(self.list_of[item.index()])).filter(|&list| list < N)
    }

    pub fn size(&self, item: ItemId) -> f64 {
        self.sizes.of(item)
    }

    /// In the capacity's unit.
    pub fn space(&self, list: usize) -> f64 {
        self.space[list]
    }

    /// Whether a list takes more than its share. Rounding may leave an empty list a trace of space, which is none.
    #[inline(always)]
    pub fn exceeds(&self, list: usize, share: f64) -> bool {
        self.space[list] > share && !self.is_empty(list)
    }

    #[inline(always)]
    pub fn is_empty(&self, list: usize) -> bool {
        self.oldest(list).is_none()
    }

    #[inline(always)]
    pub fn oldest(&self, list: usize) -> Option<ItemId> {
        self.queues.oldest(self.heads[list])
    }

    /// Oldest first.
    pub fn members(&self, list: usize) -> Vec<ItemId> {
        self.queues.members(self.heads[list])
    }

    /// Puts a requested item, which is in no list, at the new end of one.
    #[inline(always)]
    pub fn admit(&mut self, list: usize, access: Access) {
        self.sizes.note(access);
        self.push(list, access.item);
    }

    /// The same for an item that has been here before, with the size that it had.
    #[inline(always)]
    pub fn push(&mut self, list: usize, item: ItemId) {
        self.list_of[item.index()] = list as u8;
        self.space[list] += self.sizes.of(item);
        self.queues.push(self.heads[list], item);
    }

    /// Takes an item out of its list, if it is in one, and returns the list.
    #[inline(always)]
    pub fn remove(&mut self, item: ItemId) -> Option<usize> {
        let list = self.list_of(item)?;
        self.unlink(list, item);
        Some(list)
    }

    /// Takes the oldest.
    #[inline(always)]
    pub fn pop(&mut self, list: usize) -> Option<ItemId> {
        let item = self.oldest(list)?;
        self.unlink(list, item);
        Some(item)
    }

    /// Makes an item the newest of a list, from wherever it is.
    #[inline(always)]
    pub fn move_to(&mut self, list: usize, item: ItemId) {
        self.remove(item);
        self.push(list, item);
    }

    /// Makes an item the newest of the list that it is in.
    #[inline(always)]
    pub fn renew(&mut self, list: usize, item: ItemId) {
        self.queues.remove(item);
        self.queues.push(self.heads[list], item);
    }

    /// Drops the oldest until the list is within its share.
    #[inline(always)]
    pub fn trim(&mut self, list: usize, share: f64) {
        while self.space[list] > share && self.pop(list).is_some() {}
    }

    #[inline(always)]
    fn unlink(&mut self, list: usize, item: ItemId) {
        self.list_of[item.index()] = NOWHERE;
        self.space[list] -= self.sizes.of(item);
        self.queues.remove(item);
    }
}
