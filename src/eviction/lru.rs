//! Least recently used. O(1) amortised a request.
//!
//! The usual linked list is not needed when the whole trace is at hand, for its rows are in order of recency
//! already. Each cached item marks the row of its latest request, and the first marked row names the victim.

use super::Policy;
use super::cache::{Access, Rule};
use crate::settings::About;
use crate::trace::ItemId;

pub const LRU: Policy = Policy {
    about: About { name: "lru", label: "LRU", help: "Evicts the item that has gone unused the longest." },
    start: |setup| {
        let items = setup.trace.items();
        setup.cache(Lru {
            items,
            latest: vec![0; setup.items],
            marks: vec![0; items.len().div_ceil(32)],
            first: 0,
        })
    },
};

struct Lru<'a> {
    /// The item of each row.
    items: &'a [ItemId],
    /// The latest row of each item.
    latest: Vec<u32>,
    /// One bit for each row.
    marks: Vec<u32>,
    /// The words of `marks` before this one are all 0.
    first: usize,
}

impl Lru<'_> {
    fn flip(&mut self, row: usize) {
        self.marks[row / 32] ^= 1 << (row % 32);
    }
}

impl Rule for Lru<'_> {
    #[inline(always)]
    fn hit(&mut self, access: Access) {
        self.flip(self.latest[access.item.index()] as usize);
        self.admit(access);
    }

    #[inline(always)]
    fn evict(&mut self) -> ItemId {
        while self.marks[self.first] == 0 {
            self.first += 1;
        }
        let row = 32 * self.first + self.marks[self.first].trailing_zeros() as usize;
        self.flip(row);
        self.items[row]
    }

    #[inline(always)]
    fn admit(&mut self, Access { item, row, .. }: Access) {
        self.latest[item.index()] = row as u32;
        self.flip(row);
    }
}
