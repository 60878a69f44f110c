//! A faster replay of ARC for equal items that do not expire. The plain rule is in `policies/arc.rs`. O(1) a request.

use super::counted_lists::{CountedLists, NOWHERE};
use crate::eviction::cache::{Departures, Serve};
use crate::eviction::policies::arc::{B1, B2, T1, T2};
use crate::eviction::replay::feed::Batch;
use crate::support::float::{greater, lesser, positive};
use crate::trace::ItemId;

pub fn start(items: usize, capacity: u32) -> impl Serve {
    Arc { lists: CountedLists::new(items), capacity, target: 0.0, evictions: 0 }
}

struct Arc {
    lists: CountedLists,
    capacity: u32,
    target: f64,
    evictions: usize,
}

impl Serve for Arc {
    fn serve(&mut self, batch: &Batch, is_hit: &mut [bool]) {
        let (mut lists, capacity) = (self.lists.open(), self.capacity);
        for (&item, is_hit) in batch.items.iter().zip(is_hit) {
            let was_in = lists.list_of(item);
            *is_hit = was_in <= T2;
            if *is_hit {
                lists.take(was_in, item);
                lists.push(T2, item);
                continue;
            }
            let [t1, t2, b1, b2] = [T1, T2, B1, B2].map(|list| lists.lengths[list]);
            let mut leaves_ghost = true;
            if was_in != NOWHERE {
                let (sign, other, own) = if was_in == B1 { (1.0, b2, b1) } else { (-1.0, b1, b2) };
                let moved = self.target + sign * greater(f64::from(other) / f64::from(own), 1.0);
                self.target = lesser(positive(moved), capacity.into());
                lists.take(was_in, item);
            } else if t1 + b1 >= capacity {
                leaves_ghost = b1 > 0;
                if leaves_ghost {
                    lists.drop_oldest(B1);
                }
            } else if t1 + t2 + b1 + b2 >= 2 * capacity && b2 > 0 {
                lists.drop_oldest(B2);
            }
            if t1 + t2 >= capacity {
                self.evictions += 1;
                if leaves_ghost {
                    // Without an early end, these choices need no branches, which a processor could not predict.
                    let length = f64::from(t1);
                    let is_too_large = (length > self.target) | ((length == self.target) & (was_in == B2));
                    let from_t1 = (t1 > 0) & (is_too_large | (t2 == 0));
                    let victim = lists.take_oldest(T2 - usize::from(from_t1));
                    lists.push(B2 - usize::from(from_t1), victim);
                } else {
                    lists.drop_oldest(T1);
                }
            }
            lists.push(T2 - usize::from(was_in == NOWHERE), item);
        }
    }

    fn delete(&mut self, item: ItemId) {
        let mut lists = self.lists.open();
        if let list @ (T1 | T2) = lists.list_of(item) {
            lists.take(list, item);
            lists.forget(item);
        }
    }

    fn departures(&self) -> Departures {
        Departures { evictions: self.evictions, expirations: 0 }
    }
}
