//! Least recently used. O(1) a request.

use super::Policy;
use super::cache::{Access, Rule};
use super::queue::{Queue, Queues};
use crate::settings::About;
use crate::trace::ItemId;

pub const LRU: Policy = Policy {
    about: About { name: "lru", label: "LRU", help: "Evicts the item that has gone unused the longest." },
    start: |setup| {
        let mut queues = Queues::new(setup.items);
        setup.cache(Lru { by_recency: queues.add_queue(), queues })
    },
};

struct Lru {
    queues: Queues,
    by_recency: Queue,
}

impl Rule for Lru {
    fn hit(&mut self, access: Access) {
        self.queues.remove(access.item);
        self.admit(access);
    }

    fn evict(&mut self) -> ItemId {
        self.queues.pop(self.by_recency)
    }

    fn admit(&mut self, access: Access) {
        self.queues.push(self.by_recency, access.item);
    }

    /// A hit and a miss differ only in which item leaves the queue before this one joins it.
    fn exchange(&mut self, access: Access, is_hit: bool) -> ItemId {
        let oldest = self.queues.oldest(self.by_recency).expect("the cache is not empty");
        let leaving = std::hint::select_unpredictable(is_hit, access.item, oldest);
        self.queues.remove(leaving);
        self.admit(access);
        leaving
    }
}
