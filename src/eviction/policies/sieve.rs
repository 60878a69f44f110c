//! SIEVE (Zhang, Yang, Yue, Vigfusson and Rashmi): CLOCK in which spared items stay where they are, so that
//! new items reach the hand sooner. O(1) amortised a request.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, Sign, State, Why};
use crate::eviction::lists::queue::{Queue, Queues};
use crate::eviction::policy::{Policy, SCAN_RESISTANT};
use crate::plot::Colour;
use crate::settings::About;
use crate::trace::ItemId;

pub const SIEVE: Policy = Policy {
    about: About {
        name: "sieve",
        label: "SIEVE",
        help: "A hand sweeps from old to new, and spares items that were hit.",
    },
    colour: Colour::Violet,
    reads: &[],
    family: SCAN_RESISTANT,
    needs_whole_trace: false,
    start: |setup| {
        let mut queues = Queues::new(setup.items());
        setup.cache(Sieve {
            by_arrival: queues.add_queue(),
            queues,
            was_hit: vec![false; setup.items()],
            hand: None,
        })
    },
};

struct Sieve {
    queues: Queues,
    by_arrival: Queue,
    was_hit: Vec<bool>,
    /// The next item to look at. `None` starts again from the oldest.
    hand: Option<ItemId>,
}

impl Rule for Sieve {
    fn hit(&mut self, access: Access) {
        self.was_hit[access.item.index()] = true;
    }

    #[inline(always)]
    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        loop {
            let item =
                self.hand.or_else(|| self.queues.oldest(self.by_arrival)).expect("the cache is not empty");
            self.hand = self.queues.newer_than(item);
            if !std::mem::take(&mut self.was_hit[item.index()]) {
                why.because(|| "the hand finds its bit at 0".into());
                self.queues.remove(item);
                return item;
            }
            why.spares(item, "clears the bit of");
        }
    }

    fn remove(&mut self, item: ItemId) {
        if self.hand == Some(item) {
            self.hand = self.queues.newer_than(item);
        }
        self.was_hit[item.index()] = false;
        self.queues.remove(item);
    }

    fn admit(&mut self, access: Access) {
        self.queues.push(self.by_arrival, access.item);
    }
}

impl Shown for Sieve {
    fn state(&self, _: Vec<ItemId>) -> State {
        State {
            lists: vec![List::of("By arrival, oldest first", self.queues.members(self.by_arrival))],
            hand: self.hand.or_else(|| self.queues.oldest(self.by_arrival)),
            remark: "A hit sets an item's bit. The hand moves towards the newest, and then starts again."
                .into(),
        }
    }

    fn label(&self, item: ItemId) -> String {
        format!("bit {}", u8::from(self.was_hit[item.index()]))
    }

    fn sign(&self, item: ItemId) -> Sign {
        Sign::Bit(self.was_hit[item.index()])
    }
}
