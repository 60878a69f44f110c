//! A faster replay of SLRU for equal items that do not expire. The plain rule is in `slru.rs`. O(1) a request.
//!
//! With equal items, one that is lifted pushes at most one other down, and that one takes the place that was freed.

use super::slru::SEGMENTS;
use crate::eviction::cache::{Departures, Serve};
use crate::eviction::lists::counted::{CountedLists, NOWHERE};
use crate::eviction::replay::feed::Batch;
use crate::eviction::setup::Setup;
use crate::trace::ItemId;

pub fn start<'a>(setup: &Setup<'a>) -> Option<Box<dyn Serve + 'a>> {
    let capacity = setup.slots().filter(|&slots| slots >= SEGMENTS as u32 && setup.lifetimes.is_none())?;
    Some(Box::new(Slru { lists: CountedLists::new(setup.items), capacity, evictions: 0 }))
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
                    // Only the lowest segment can be over its share.
                    while lists.lengths[segment] > share {
                        lists.drop_oldest(segment);
                        self.evictions += 1;
                    }
                }
            } else {
                // The upper segments alone cannot fill the cache, so the lowest is not empty.
                if lists.lengths.iter().sum::<u32>() >= capacity {
                    lists.drop_oldest(0);
                    self.evictions += 1;
                }
                lists.push(lists.lengths.iter().position(|&length| length < share).unwrap_or(0), item);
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
