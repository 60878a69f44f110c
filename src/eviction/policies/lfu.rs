//! Least frequently used, counting from when an item came in. Ties go to the least recent.
//! O(log f) a request, for f distinct counts.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::lists::queue::{Queue, Queues};
use crate::eviction::policy::{Policy, TEXTBOOK};
use crate::plot::Colour;
use crate::settings::About;
use crate::support::words::count;
use crate::trace::ItemId;
use std::collections::BTreeMap;

pub const LFU: Policy = Policy {
    about: About {
        name: "lfu",
        label: "LFU",
        help: "Evicts the item with the fewest hits since it came in.",
    },
    colour: Colour::Pink,
    reads: &[],
    family: TEXTBOOK,
    needs_whole_trace: false,
    start: |setup| {
        setup.cache(Lfu {
            queues: Queues::new(setup.items()),
            hits: vec![0; setup.items()],
            by_hits: BTreeMap::new(),
            spare: vec![],
        })
    },
};

struct Lfu {
    queues: Queues,
    hits: Vec<u32>,
    /// One queue for each count that some cached item has.
    by_hits: BTreeMap<u32, Queue>,
    spare: Vec<Queue>,
}

impl Lfu {
    fn enter(&mut self, item: ItemId, hits: u32) {
        self.hits[item.index()] = hits;
        let queue = *self
            .by_hits
            .entry(hits)
            .or_insert_with(|| self.spare.pop().unwrap_or_else(|| self.queues.add_queue()));
        self.queues.push(queue, item);
    }

    fn leave(&mut self, item: ItemId) -> u32 {
        let hits = self.hits[item.index()];
        self.queues.remove(item);
        if self.queues.oldest(self.by_hits[&hits]).is_none() {
            self.spare.extend(self.by_hits.remove(&hits));
        }
        hits
    }
}

impl Rule for Lfu {
    fn hit(&mut self, access: Access) {
        let hits = self.leave(access.item);
        self.enter(access.item, hits + 1);
    }

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let rarest = self.by_hits.values().next().and_then(|&queue| self.queues.oldest(queue));
        let victim = rarest.expect("the cache is not empty");
        why.because(|| {
            let tie = if self.queues.newer_than(victim).is_some() {
                ", and is the least recent of those"
            } else {
                ""
            };
            format!("with {} it has the fewest{tie}", self.label(victim))
        });
        self.leave(victim);
        victim
    }

    fn remove(&mut self, item: ItemId) {
        self.leave(item);
    }

    fn admit(&mut self, access: Access) {
        self.enter(access.item, 0);
    }
}

impl Shown for Lfu {
    fn state(&self, _: Vec<ItemId>) -> State {
        let items = self.by_hits.values().flat_map(|&queue| self.queues.members(queue));
        State::of([List::of("By hits since coming in, fewest first", items.collect())])
    }

    fn label(&self, item: ItemId) -> String {
        count(self.hits[item.index()] as usize, "hit")
    }
}
