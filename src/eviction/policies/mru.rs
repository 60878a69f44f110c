//! Most recently used: LRU's queue, emptied from the other end. In a loop that is too long for the cache, the item
//! just used is the one needed last. O(1) a request.

use super::lru::Lru;
use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::policy::{Policy, TEXTBOOK};
use crate::plot::Colour;
use crate::settings::About;
use crate::trace::ItemId;

pub const MRU: Policy = Policy {
    about: About {
        name: "mru",
        label: "MRU",
        help: "Evicts the item that was used last, which suits a loop.",
    },
    colour: Colour::Red,
    reads: &[],
    family: TEXTBOOK,
    needs_whole_trace: false,
    start: |setup| setup.cache(Mru(Lru::new(setup.items()))),
};

struct Mru(Lru);

impl Rule for Mru {
    const RELOADS_ON_SET: bool = true;

    fn hit(&mut self, access: Access) {
        self.0.hit(access);
    }

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let victim = self.0.queues.newest(self.0.by_recency).expect("the cache is not empty");
        why.because(|| format!("it was used most recently, at {}", self.label(victim)));
        self.remove(victim);
        victim
    }

    fn admit(&mut self, access: Access) {
        self.0.admit(access);
    }

    fn remove(&mut self, item: ItemId) {
        self.0.remove(item);
    }
}

impl Shown for Mru {
    fn state(&self, _: Vec<ItemId>) -> State {
        let mut items = self.0.queues.members(self.0.by_recency);
        items.reverse();
        State::of([List::of("By last use, most recent first", items)])
    }

    fn label(&self, item: ItemId) -> String {
        self.0.label(item)
    }
}
