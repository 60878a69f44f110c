//! Dense numbers for the 64-bit ids of a binary trace. Each id lies beside its number and its size, so a look-up waits for memory
//! once, where a general hash table waits twice.

use crate::trace::ItemId;

const FREE: u32 = u32::MAX;

/// Open addressing with linear probing. Its length is a power of two.
pub struct IdTable {
    slots: Vec<Slot>,
    filled: usize,
}

#[derive(Clone, Copy)]
struct Slot {
    id: u64,
    item: u32,
    size: u32,
}

const EMPTY: Slot = Slot { id: 0, item: FREE, size: 0 };

impl IdTable {
    pub fn new() -> Self {
        Self { slots: vec![EMPTY; 1024], filled: 0 }
    }

    /// The slot that holds an id, or else the one for it.
    #[inline(always)]
    fn place_of(&self, id: u64) -> usize {
        let (hash, mask) = ((id ^ id >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15), self.slots.len() - 1);
        let mut place = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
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
