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
            latest: vec![items.len() as u32; setup.items],
            marks: vec![0; items.len() / 32 + 1],
            first: 0,
        })
    },
};

struct Lru<'a> {
    /// The item of each row.
    items: &'a [ItemId],
    /// The latest row of each item. Before its first, it is the row past the end, which is never marked.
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

    fn is_marked(&self, row: usize) -> bool {
        self.marks[row / 32] >> (row % 32) & 1 == 1
    }

    /// The word with the first mark. The cache is not empty.
    #[inline(always)]
    fn first_word(&mut self) -> &mut u32 {
        while self.marks[self.first] == 0 {
            self.first += 1;
        }
        &mut self.marks[self.first]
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
        let row = self.first_word().trailing_zeros() as usize + 32 * self.first;
        self.flip(row);
        self.items[row]
    }

    fn remove(&mut self, item: ItemId) {
        self.flip(self.latest[item.index()] as usize);
    }

    #[inline(always)]
    fn admit(&mut self, Access { item, row, .. }: Access) {
        self.latest[item.index()] = row as u32;
        self.flip(row);
    }

    /// Hit or miss, one mark goes and one comes. A processor cannot predict which it is, so this has no branch for it.
    #[inline(always)]
    fn serve_steadily(&mut self, access: Access, _: &mut [bool]) -> bool {
        let before = self.latest[access.item.index()] as usize;
        let is_hit = self.is_marked(before);
        let word = self.first_word();
        // On a miss this clears the first mark, and on a hit it changes nothing. The next line does the reverse.
        *word &= *word - u32::from(!is_hit);
        self.marks[before / 32] &= !(1 << (before % 32));
        self.admit(access);
        is_hit
    }

    fn holds(&self, item: ItemId, _: &[bool]) -> bool {
        self.is_marked(self.latest[item.index()] as usize)
    }
}
