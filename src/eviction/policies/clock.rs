//! CLOCK with one bit an item, also known as second chance. O(1) amortised a request.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, Sign, State, Why};
use crate::eviction::lists::stale::Stale;
use crate::eviction::policy::{Policy, TEXTBOOK};
use crate::plot::Colour;
use crate::settings::About;
use crate::trace::ItemId;
use std::collections::VecDeque;

pub const CLOCK: Policy = Policy {
    about: About {
        name: "clock",
        label: "CLOCK",
        help: "A hand goes round a ring, and evicts the first item that has not been used since the hand last passed.",
    },
    colour: Colour::Gold,
    reads: &["setBitOnLoad"],
    family: TEXTBOOK,
    needs_whole_trace: false,
    start: |setup| {
        setup.cache(Clock {
            ring: VecDeque::new(),
            deleted: Stale::default(),
            bits: vec![false; setup.items()],
            bit_on_load: setup.design.model.sets_bit_on_load,
            turns: 0,
        })
    },
};

struct Clock {
    /// The hand is at the front.
    ring: VecDeque<ItemId>,
    deleted: Stale,
    /// By item. A hit sets the bit, and the hand clears it.
    bits: Vec<bool>,
    bit_on_load: bool,
    /// How many times the hand has moved on. It serves only to draw the ring.
    turns: usize,
}

impl Rule for Clock {
    fn hit(&mut self, access: Access) {
        self.bits[access.item.index()] = true;
    }

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        loop {
            let item = self.deleted.first_live(|| self.ring.pop_front());
            self.turns += 1;
            if !std::mem::take(&mut self.bits[item.index()]) {
                why.because(|| "the hand finds its bit at 0".into());
                return item;
            }
            why.spares(item, "clears the bit of");
            self.ring.push_back(item);
        }
    }

    fn admit(&mut self, access: Access) {
        self.bits[access.item.index()] = self.bit_on_load;
        self.ring.push_back(access.item);
    }

    fn remove(&mut self, item: ItemId) {
        self.deleted.add(item);
    }
}

impl Shown for Clock {
    fn state(&self, _: Vec<ItemId>) -> State {
        let ring = self.deleted.live(&self.ring);
        State {
            hand: ring.first().copied(),
            lists: vec![List::of("The ring, from the hand onwards", ring)],
            remark: format!("A new item gets the bit {}. A hit sets it to 1.", u8::from(self.bit_on_load)),
        }
    }

    fn label(&self, item: ItemId) -> String {
        format!("bit {}", u8::from(self.bits[item.index()]))
    }

    fn sign(&self, item: ItemId) -> Sign {
        Sign::Bit(self.bits[item.index()])
    }

    fn turns(&self) -> Option<usize> {
        Some(self.turns)
    }
}
