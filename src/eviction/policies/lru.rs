//! Least recently used: a request moves its item to the back of a queue, and the front goes. O(1) a request.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why, request};
use crate::eviction::lists::queue::{Queue, Queues};
use crate::eviction::policy::{Policy, TEXTBOOK};
use crate::plot::Colour;
use crate::settings::About;
use crate::trace::ItemId;

pub const LRU: Policy = Policy {
    about: About { name: "lru", label: "LRU", help: "Evicts the item that has gone unused the longest." },
    colour: Colour::Vermilion,
    reads: &[],
    family: TEXTBOOK,
    needs_whole_trace: false,
    start: |setup| setup.cache(Lru::new(setup.items())),
};

pub struct Lru {
    pub queues: Queues,
    pub by_recency: Queue,
    /// The row of each item's latest request. It serves only to explain.
    pub last_use: Vec<u32>,
}

impl Lru {
    pub fn new(items: usize) -> Self {
        let mut queues = Queues::new(items);
        Self { by_recency: queues.add_queue(), queues, last_use: vec![0; items] }
    }
}

impl Rule for Lru {
    const RELOADS_ON_SET: bool = true;

    fn hit(&mut self, access: Access) {
        self.remove(access.item);
        self.admit(access);
    }

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let victim = self.queues.oldest(self.by_recency).expect("the cache is not empty");
        why.because(|| format!("it was used least recently, at {}", self.label(victim)));
        self.remove(victim);
        victim
    }

    fn admit(&mut self, access: Access) {
        self.queues.push(self.by_recency, access.item);
        self.last_use[access.item.index()] = access.row as u32;
    }

    fn remove(&mut self, item: ItemId) {
        self.queues.remove(item);
    }
}

impl Shown for Lru {
    fn state(&self, _: Vec<ItemId>) -> State {
        State::of([List::of("By last use, least recent first", self.queues.members(self.by_recency))])
    }

    fn label(&self, item: ItemId) -> String {
        request(self.last_use[item.index()] as usize)
    }
}
