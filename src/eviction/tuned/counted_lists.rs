//! The lists of `lists/` for equal items, for tuned replays. A list's space is then a whole number, and there is no
//! table of sizes to look at.

use crate::trace::ItemId;

/// The list of an item that is in none.
pub const NOWHERE: usize = LISTS;
const LISTS: usize = 4;

#[derive(Clone, Copy)]
struct Link {
    older: u32,
    newer: u32,
}

/// Four lists, numbered from 0. An item is in at most one of them.
pub struct CountedLists {
    /// First a sentinel for each list, which closes it into a ring, and then the items.
    links: Vec<Link>,
    list_of: Vec<u8>,
    lengths: [u32; LISTS],
}

/// The same, borrowed for a batch. As a local value, its parts can stay in the processor's registers.
pub struct Open<'a> {
    links: &'a mut [Link],
    list_of: &'a mut [u8],
    pub lengths: &'a mut [u32; LISTS],
}

impl CountedLists {
    pub fn new(items: usize) -> Self {
        let links = (0..(LISTS + items) as u32).map(|node| Link { older: node, newer: node }).collect();
        Self { links, list_of: vec![NOWHERE as u8; items], lengths: [0; LISTS] }
    }

    #[inline(always)]
    pub fn open(&mut self) -> Open<'_> {
        Open { links: &mut self.links, list_of: &mut self.list_of, lengths: &mut self.lengths }
    }
}

impl Open<'_> {
    #[inline(always)]
    pub fn list_of(&self, item: ItemId) -> usize {
        self.list_of[item.index()].into()
    }

    /// Makes an item, which is in no list or has just been taken out, the newest of one.
    #[inline(always)]
    pub fn push(&mut self, list: usize, item: ItemId) {
        self.list_of[item.index()] = list as u8;
        self.lengths[list] += 1;
        self.link(list, item);
    }

    /// Takes an item out of its list, on its way to `push` or `forget`.
    #[inline(always)]
    pub fn take(&mut self, list: usize, item: ItemId) {
        self.lengths[list] -= 1;
        self.unlink(item);
    }

    /// The same for the oldest of a list that is not empty.
    #[inline(always)]
    pub fn take_oldest(&mut self, list: usize) -> ItemId {
        let node = self.links[list].newer;
        let next = self.links[node as usize].newer;
        self.links[list].newer = next;
        self.links[next as usize].older = list as u32;
        self.lengths[list] -= 1;
        ItemId(node - LISTS as u32)
    }

    #[inline(always)]
    pub fn forget(&mut self, item: ItemId) {
        self.list_of[item.index()] = NOWHERE as u8;
    }

    #[inline(always)]
    pub fn drop_oldest(&mut self, list: usize) {
        let item = self.take_oldest(list);
        self.forget(item);
    }

    /// Makes an item the newest of the list that it is in.
    #[inline(always)]
    pub fn renew(&mut self, list: usize, item: ItemId) {
        self.unlink(item);
        self.link(list, item);
    }

    #[inline(always)]
    fn link(&mut self, list: usize, item: ItemId) {
        let node = item.0 + LISTS as u32;
        let newest = std::mem::replace(&mut self.links[list].older, node);
        self.links[newest as usize].newer = node;
        self.links[node as usize] = Link { older: newest, newer: list as u32 };
    }

    #[inline(always)]
    fn unlink(&mut self, item: ItemId) {
        let Link { older, newer } = self.links[item.index() + LISTS];
        self.links[older as usize].newer = newer;
        self.links[newer as usize].older = older;
    }
}
