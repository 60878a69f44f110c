//! Belady's rule, which knows the future. Among policies that admit every miss it has the fewest misses, but
//! only when all items are the same size and none expires. O(log M) amortised a request, for M cached items.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, Sign, State, Why, request};
use crate::eviction::policy::{INFORMED, Policy};
use crate::eviction::replay::future::{NEVER, next_uses};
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
    needs_whole_trace: true,
    start: |setup| {
        let mut next_use = next_uses(&setup.feed);
        if let Some(rows) = setup.feed.rows {
            next_use.iter_mut().filter(|next| **next != NEVER).for_each(|next| *next = rows[*next as usize]);
        }
        setup.cache(Belady {
            next_use,
            due: vec![NEVER; setup.items()],
            heap: BinaryHeap::new(),
            has_removed: false,
            tidy_at: 0,
        })
    },
};

/// Stands for the next use of an item that has left. The first row is nobody's next use.
const GONE: u32 = 0;

struct Belady {
    /// For each place, the row of the next request for its item.
    next_use: Vec<u32>,
    /// The same, by item.
    due: Vec<u32>,
    /// Cached items by next use. An entry that disagrees with `due` is left from before a hit or a removal.
    heap: BinaryHeap<(u32, ItemId)>,
    /// Until an item is removed, such entries lie in the past and never come first, so none need be checked.
    has_removed: bool,
    /// The heap is tidied when it has doubled since the last time.
    tidy_at: usize,
}

impl Belady {
    fn forget(&mut self, item: ItemId) {
        self.due[item.index()] = GONE;
    }

    fn tidy(&mut self, now: usize) {
        let Self { heap, due, has_removed, .. } = self;
        heap.retain(|&(next, item)| next as usize > now && (!*has_removed || due[item.index()] == next));
        self.tidy_at = 2 * heap.len() + 64;
    }

    fn look_ahead(&mut self, Access { item, place, .. }: Access) {
        self.due[item.index()] = self.next_use[place];
        self.heap.push((self.next_use[place], item));
    }
}

impl Rule for Belady {
    const RELOADS_ON_SET: bool = true;

    fn hit(&mut self, access: Access) {
        if self.heap.len() > self.tidy_at {
            self.tidy(access.row);
        }
        self.look_ahead(access);
    }

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let (_, victim) = std::iter::from_fn(|| self.heap.pop())
            .find(|&(next, item)| !self.has_removed || self.due[item.index()] == next)
            .expect("the cache is not empty");
        why.because(|| match self.due[victim.index()] {
            NEVER => "it is never needed again".into(),
            _ => format!("it is needed last, at {}", self.label(victim)),
        });
        self.forget(victim);
        victim
    }

    fn admit(&mut self, access: Access) {
        self.look_ahead(access);
    }

    fn remove(&mut self, item: ItemId) {
        self.has_removed = true;
        self.forget(item);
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
