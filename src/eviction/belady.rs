//! Belady's rule, which knows the future. Among policies that admit every miss it has the fewest misses, but
//! only when all items are the same size. O(log M) amortised a request, for M cached items.

use super::Policy;
use super::cache::{Access, Rule};
use super::stale::Stale;
use crate::settings::About;
use crate::trace::{ItemId, Trace};
use std::collections::BinaryHeap;

pub const BELADY: Policy = Policy {
    about: About {
        name: "belady",
        label: "Belady",
        help: "Evicts the item needed furthest in the future. Optimal for equal sizes only.",
    },
    start: |setup| {
        setup.cache(Belady {
            next_use: next_uses(setup.trace),
            heap: BinaryHeap::new(),
            deleted: Default::default(),
            cached: 0,
        })
    },
};

const NEVER: u32 = u32::MAX;

/// For each row, the next row with the same item. An item that is deleted before then is never needed again.
fn next_uses(trace: &Trace) -> Vec<u32> {
    let mut upcoming = vec![NEVER; trace.item_names().len()];
    let mut next = vec![NEVER; trace.len()];
    let mut deletions = trace.deletions().iter().rev().peekable();
    for (row, item) in trace.items().iter().enumerate().rev() {
        while let Some(deletion) = deletions.next_if(|deletion| deletion.row as usize > row) {
            upcoming[deletion.item.index()] = NEVER;
        }
        next[row] = std::mem::replace(&mut upcoming[item.index()], row as u32);
    }
    next
}

struct Belady {
    next_use: Vec<u32>,
    /// Cached items by next use. A hit leaves a stale entry, but that lies in the past and so never comes first.
    heap: BinaryHeap<(u32, ItemId)>,
    /// A deleted item's entry says never, and so does come first.
    deleted: Stale,
    cached: usize,
}

impl Rule for Belady {
    fn hit(&mut self, access: Access) {
        if self.heap.len() > 2 * self.cached + 64 {
            self.heap.retain(|&(next, _)| next as usize > access.row);
        }
        self.heap.push((self.next_use[access.row], access.item));
    }

    fn evict(&mut self) -> ItemId {
        self.cached -= 1;
        self.deleted.first_live(|| self.heap.pop().map(|(_, item)| item))
    }

    fn remove(&mut self, item: ItemId) {
        self.deleted.add(item);
    }

    fn admit(&mut self, access: Access) {
        self.cached += 1;
        self.heap.push((self.next_use[access.row], access.item));
    }
}
