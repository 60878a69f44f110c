//! Belady's rule, which knows the future. Among policies that admit every miss it has the fewest misses, but
//! only when all items are the same size. O(log M) amortised a request, for M cached items.

use crate::eviction::future::{NEVER, next_uses};
use crate::eviction::policy::{INFORMED, Policy};
use crate::eviction::rule::{Access, List, Rule, Shown, Sign, State, Why, request};
use crate::eviction::stale::Stale;
use crate::plot::Colour;
use crate::settings::About;
use crate::trace::ItemId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub const BELADY: Policy = Policy {
    about: About {
        name: "belady",
        label: "Belady",
        help: "Evicts the item needed furthest in the future: the textbook's optimum, for equal sizes.",
    },
    colour: Colour::Grey,
    reads: &[],
    family: INFORMED,
    start: |setup| {
        setup.cache(Belady {
            next_use: next_uses(setup.trace),
            due: vec![NEVER; setup.items],
            heap: BinaryHeap::new(),
            deleted: Stale::default(),
            cached: 0,
        })
    },
    tuned: None,
};

struct Belady {
    /// By row.
    next_use: Vec<u32>,
    /// The same, by item.
    due: Vec<u32>,
    /// Cached items by next use. A hit leaves a stale entry, but that lies in the past and so never comes first.
    heap: BinaryHeap<(u32, ItemId)>,
    /// A deleted item's entry says never, and so does come first.
    deleted: Stale,
    cached: usize,
}

impl Belady {
    fn look_ahead(&mut self, Access { item, row, .. }: Access) {
        self.due[item.index()] = self.next_use[row];
        self.heap.push((self.next_use[row], item));
    }
}

impl Rule for Belady {
    fn hit(&mut self, access: Access) {
        if self.heap.len() > 2 * self.cached + 64 {
            self.heap.retain(|&(next, _)| next as usize > access.row);
        }
        self.look_ahead(access);
    }

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        self.cached -= 1;
        let victim = self.deleted.first_live(|| self.heap.pop().map(|(_, item)| item));
        why.because(|| match self.due[victim.index()] {
            NEVER => "it is never needed again".into(),
            _ => format!("it is needed last, at {}", self.label(victim)),
        });
        victim
    }

    fn admit(&mut self, access: Access) {
        self.cached += 1;
        self.look_ahead(access);
    }

    fn remove(&mut self, item: ItemId) {
        self.deleted.add(item);
    }
}

impl Shown for Belady {
    fn state(&self, mut cached: Vec<ItemId>) -> State {
        cached.sort_by_key(|&item| Reverse((self.due[item.index()], item)));
        State::of([List::of("Arrows point to next requests", cached)])
    }

    fn label(&self, item: ItemId) -> String {
        match self.due[item.index()] {
            NEVER => "never".into(),
            row => request(row as usize),
        }
    }

    fn sign(&self, item: ItemId) -> Sign {
        match self.due[item.index()] {
            NEVER => Sign::None,
            row => Sign::NextUse(row as usize),
        }
    }
}
