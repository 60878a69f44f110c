//! A faster replay of SLRU for equal items that do not expire. The plain rule is in `policies/slru.rs`. O(1) a request.
//!
//! With equal items, one that is lifted pushes at most one other down, and that one takes the place that was freed.

use super::counted_lists::{CountedLists, NOWHERE};
use crate::eviction::cache::{Departures, Serve};
use crate::eviction::policies::slru::SEGMENTS;
use crate::eviction::replay::feed::Batch;
use crate::trace::ItemId;

/// Each segment needs a slot.
pub fn start(items: usize, capacity: u32) -> impl Serve {
    Slru { lists: CountedLists::new(items), capacity, evictions: 0 }
}

const TOP: usize = SEGMENTS - 1;

struct Slru {
    lists: CountedLists,
    capacity: u32,
    evictions: usize,
}

impl Serve for Slru {
    fn serve(&mut self, batch: &Batch, is_hit: &mut [bool]) {
        let (mut lists, capacity, share) =
            (self.lists.open(), self.capacity, self.capacity / SEGMENTS as u32);
        let lowest_share = capacity - TOP as u32 * share;
        for (&item, is_hit) in batch.items.iter().zip(is_hit) {
            let segment = lists.list_of(item);
            *is_hit = segment != NOWHERE;
            if segment == TOP {
                lists.renew(TOP, item);
            } else if segment < TOP {
                lists.take(segment, item);
                lists.push(segment + 1, item);
                if lists.lengths[segment + 1] > share {
                    let sinking = lists.take_oldest(segment + 1);
                    lists.push(segment, sinking);
                }
            } else {
                // The upper segments alone cannot fill the cache, so the lowest is not empty.
                if lists.lengths.iter().sum::<u32>() >= capacity {
                    lists.drop_oldest(0);
                    self.evictions += 1;
                }
                let has_room = |&segment: &usize| {
                    lists.lengths[segment] < if segment == 0 { lowest_share } else { share }
                };
                lists.push((0..SEGMENTS).find(has_room).unwrap_or(0), item);
            }
        }
    }

    fn delete(&mut self, item: ItemId) {
        let mut lists = self.lists.open();
        if let segment @ 0..SEGMENTS = lists.list_of(item) {
            lists.take(segment, item);
            lists.forget(item);
        }
    }

    fn departures(&self) -> Departures {
        Departures { evictions: self.evictions, expirations: 0 }
    }
}
