//! CLOCK with one bit an item, also known as second chance. O(1) amortised a request.

use super::Policy;
use super::cache::{Access, Rule};
use super::stale::Stale;
use crate::settings::About;
use crate::trace::ItemId;
use std::collections::VecDeque;

pub const CLOCK: Policy = Policy {
    about: About {
        name: "clock",
        label: "CLOCK",
        help: "FIFO, but an item that was hit goes round once more.",
    },
    start: |setup| {
        setup.cache(Clock {
            ring: VecDeque::new(),
            stale: Stale::default(),
            was_hit: vec![false; setup.items],
        })
    },
};

struct Clock {
    ring: VecDeque<ItemId>,
    stale: Stale,
    was_hit: Vec<bool>,
}

impl Rule for Clock {
    fn hit(&mut self, access: Access) {
        self.was_hit[access.item.index()] = true;
    }

    fn evict(&mut self) -> ItemId {
        loop {
            let oldest = self.stale.first_live(|| self.ring.pop_front());
            if !std::mem::take(&mut self.was_hit[oldest.index()]) {
                return oldest;
            }
            self.ring.push_back(oldest);
        }
    }

    fn remove(&mut self, item: ItemId) {
        self.was_hit[item.index()] = false;
        self.stale.add(item);
    }

    fn admit(&mut self, access: Access) {
        self.ring.push_back(access.item);
    }
}
