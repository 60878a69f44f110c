//! Finds the copy of an item on a server.

use crate::trace::{ItemId, ServerId};
use rustc_hash::FxHashMap;

/// The plain table has up to this many slots, or more if that is too few for this many items.
const MOST_SLOTS: usize = 1 << 12;
const LEAST_ITEMS: usize = 4;

/// The first items, which tend to be the busiest, have a slot for each server. The others share a hash map.
pub struct Directory {
    servers: usize,
    first_items: usize,
    slots: Vec<Option<u32>>,
    others: FxHashMap<(ItemId, ServerId), u32>,
}

impl Directory {
    pub fn new(servers: usize) -> Self {
        Self {
            servers,
            first_items: (MOST_SLOTS / servers).max(LEAST_ITEMS),
            slots: Vec::new(),
            others: Default::default(),
        }
    }

    fn slot(&self, item: ItemId, server: ServerId) -> Option<usize> {
        (item.index() < self.first_items).then(|| item.index() * self.servers + server.index())
    }

    #[inline(always)]
    pub fn get(&self, item: ItemId, server: ServerId) -> Option<u32> {
        match self.slot(item, server) {
            Some(slot) => *self.slots.get(slot)?,
            None => self.others.get(&(item, server)).copied(),
        }
    }

    #[inline(always)]
    pub fn set(&mut self, item: ItemId, server: ServerId, copy: Option<u32>) {
        match (self.slot(item, server), copy) {
            (Some(slot), _) => {
                if self.slots.len() <= slot {
                    self.slots.resize(slot + 1, None);
                }
                self.slots[slot] = copy;
            }
            (None, Some(copy)) => drop(self.others.insert((item, server), copy)),
            (None, None) => drop(self.others.remove(&(item, server))),
        }
    }
}

#[test]
fn agrees_with_a_plain_map() {
    let mut random = crate::support::random::Random::new(1);
    // Four items fit in the table, and four do not.
    let (mut directory, mut plain) = (Directory::new(1000), std::collections::BTreeMap::new());
    for step in 0..5000 {
        let (item, server) = (ItemId(random.below(8) as u32), ServerId(random.below(4) as u32 * 333));
        assert_eq!(directory.get(item, server), plain.get(&(item, server)).copied().flatten());
        let copy = (random.below(2) == 0).then_some(step);
        directory.set(item, server, copy);
        plain.insert((item, server), copy);
    }
}
