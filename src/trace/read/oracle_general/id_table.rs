//! Dense numbers for the 64-bit ids of a binary trace. Each id lies beside its number and its size, so a look-up waits for memory
//! once, where a general hash table waits twice.

use crate::trace::ItemId;

const FREE: u32 = u32::MAX;
pub const UNKNOWN: ItemId = ItemId(FREE);
pub const BLOCK: usize = 256;

/// Open addressing with linear probing. Its length is a power of two.
pub struct IdTable {
    slots: Vec<Slot>,
    filled: usize,
}

#[derive(Clone, Copy)]
pub struct Slot {
    id: u64,
    item: u32,
    size: u32,
}

pub const EMPTY: Slot = Slot { id: 0, item: FREE, size: 0 };

impl Slot {
    /// [`UNKNOWN`] unless this is the slot of that id, and the size is its usual one.
    #[inline(always)]
    pub fn item_for(self, id: u64, size: u32) -> ItemId {
        if (self.id == id) & (self.size == size) { ItemId(self.item) } else { UNKNOWN }
    }
}

impl IdTable {
    pub fn new() -> Self {
        Self { slots: vec![EMPTY; 1024], filled: 0 }
    }

    #[inline(always)]
    fn home_of(&self, id: u64) -> usize {
        ((id ^ id >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - self.slots.len().trailing_zeros()))
            as usize
    }

    /// For each of up to `BLOCK` ids, the slot in which it is most likely to be. The loop that fetches them does nothing
    /// else, so that many fetches wait for memory at once.
    #[inline(always)]
    pub fn peek(&self, ids: impl Iterator<Item = u64>, slots: &mut [Slot; BLOCK]) {
        let mut homes = [0; BLOCK];
        homes.iter_mut().zip(ids).for_each(|(home, id)| *home = self.home_of(id));
        slots.iter_mut().zip(&homes).for_each(|(slot, &home)| *slot = self.slots[home]);
    }

    /// The slot that holds an id, or else the one for it.
    #[inline(always)]
    fn place_of(&self, id: u64) -> usize {
        let (mut place, mask) = (self.home_of(id), self.slots.len() - 1);
        while self.slots[place].id != id && self.slots[place].item != FREE {
            place = (place + 1) & mask;
        }
        place
    }

    #[inline(always)]
    pub fn get(&self, id: u64) -> Option<(ItemId, u32)> {
        let Slot { item, size, .. } = self.slots[self.place_of(id)];
        (item != FREE).then_some((ItemId(item), size))
    }

    /// The id must be new.
    pub fn insert(&mut self, id: u64, ItemId(item): ItemId, size: u32) {
        // A small table can afford to be half empty.
        let most = if self.slots.len() < 1 << 22 { self.slots.len() / 2 } else { self.slots.len() / 4 * 3 };
        if self.filled == most {
            let larger = vec![EMPTY; 2 * self.slots.len()];
            for slot in
                std::mem::replace(&mut self.slots, larger).into_iter().filter(|slot| slot.item != FREE)
            {
                let place = self.place_of(slot.id);
                self.slots[place] = slot;
            }
        }
        let place = self.place_of(id);
        self.slots[place] = Slot { id, item, size };
        self.filled += 1;
    }
}
