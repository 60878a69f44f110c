//! A faster replay of LRU, whose plain rule is in `policies/lru.rs`. O(1) amortised a request.
//!
//! The usual linked list is not needed when the cache's feed is at hand, for its requests are in order of recency
//! already. Each cached item marks the place of its latest request, and the first marked place names the victim.

use crate::eviction::cache::rule::{Access, Rule, Why};
use crate::eviction::cache::{Cache, Serve};
use crate::eviction::setup::Setup;
use crate::trace::ItemId;

pub fn start<'a>(setup: &Setup<'a>) -> impl Serve + 'a {
    let items = setup.feed.items;
    let latest = vec![items.len() as u32; setup.items()];
    Cache::new(setup, Lru { items, latest, marks: vec![0; items.len() / 32 + 1], first: 0 })
}

struct Lru<'a> {
    /// The item of each place.
    items: &'a [ItemId],
    /// The latest place of each item. Before its first, it is the place past the end, which is never marked.
    latest: Vec<u32>,
    /// One bit for each place.
    marks: Vec<u32>,
    /// The words of `marks` before this one are all 0.
    first: usize,
}

impl Lru<'_> {
    fn flip(&mut self, place: usize) {
        self.marks[place / 32] ^= 1 << (place % 32);
    }

    fn is_marked(&self, place: usize) -> bool {
        self.marks[place / 32] >> (place % 32) & 1 == 1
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
    const RELOADS_ON_SET: bool = true;

    #[inline(always)]
    fn hit(&mut self, access: Access) {
        self.flip(self.latest[access.item.index()] as usize);
        self.admit(access);
    }

    #[inline(always)]
    fn evict(&mut self, _: &mut impl Why) -> ItemId {
        let place = self.first_word().trailing_zeros() as usize + 32 * self.first;
        self.flip(place);
        self.items[place]
    }

    fn remove(&mut self, item: ItemId) {
        self.flip(self.latest[item.index()] as usize);
    }

    #[inline(always)]
    fn admit(&mut self, Access { item, place, .. }: Access) {
        self.latest[item.index()] = place as u32;
        self.flip(place);
    }

    /// Hit or miss, one mark goes and one comes. A processor cannot predict which it is, so this has no branch for it.
    /// The marks say what is cached, so the cache's own record is left to go out of date.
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
}
