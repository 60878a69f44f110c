//! LIRS (Jiang and Zhang) judges an item by the distance between its last two requests, and not by its last alone.
//!
//! Hot items (the paper's LIR) take up to 99% of the cache, and cold ones (HIR) pass through a queue in the rest. A stack
//! holds, by recency, every item used since the least recent hot one. So a cold item that is requested while in the
//! stack has come back sooner than that hot one can, and they change places. O(1) amortised a request.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::lists::Lists;
use crate::eviction::policy::{Policy, SCAN_RESISTANT};
use crate::plot::Colour;
use crate::settings::About;
use crate::trace::ItemId;

pub const LIRS: Policy = Policy {
    about: About {
        name: "lirs",
        label: "LIRS",
        help: "Keeps the items whose last two requests were closest together.",
    },
    colour: Colour::Leaf,
    reads: &[],
    family: SCAN_RESISTANT,
    needs_whole_trace: false,
    start: |setup| {
        let cold = (setup.capacity() / 100.0).floor().max(1.0).min(setup.capacity());
        setup.cache(Lirs {
            stack: Lists::new(setup),
            others: Lists::new(setup),
            hot_space: 0.0,
            hot_share: setup.capacity() - cold,
            stack_share: 2.0 * setup.capacity(),
        })
    },
};

const STACK: usize = 0;
/// The cold items that are cached, and those that are only in the stack.
const COLD: usize = 0;
const GHOSTS: usize = 1;

struct Lirs {
    stack: Lists<1>,
    /// An item that is in the stack and in neither of these is hot.
    others: Lists<2>,
    hot_space: f64,
    hot_share: f64,
    /// Past this, the oldest ghosts are forgotten.
    stack_share: f64,
}

impl Lirs {
    fn is_in_stack(&self, item: ItemId) -> bool {
        self.stack.list_of(item).is_some()
    }

    /// Cuts the stack back to its least recent hot item.
    #[inline(always)]
    fn prune(&mut self) {
        while let Some(bottom) = self.stack.oldest(STACK)
            && let Some(list) = self.others.list_of(bottom)
        {
            self.stack.remove(bottom);
            if list == GHOSTS {
                self.others.remove(bottom);
            }
        }
    }

    /// Makes the item on top of the stack hot, and the least recent hot ones cold until it fits.
    fn heat(&mut self, item: ItemId) {
        self.others.remove(item);
        self.hot_space += self.stack.size(item);
        while self.hot_space > self.hot_share
            && let Some(bottom) = self.stack.pop(STACK)
        {
            self.hot_space -= self.stack.size(bottom);
            self.others.push(COLD, bottom);
            self.prune();
        }
    }

    #[inline(always)]
    fn limit_stack(&mut self) {
        while self.stack.space(STACK) > self.stack_share
            && let Some(ghost) = self.others.pop(GHOSTS)
        {
            self.stack.remove(ghost);
        }
    }
}

impl Rule for Lirs {
    const ADMITS_FIRST: bool = true;

    #[inline(always)]
    fn hit(&mut self, Access { item, .. }: Access) {
        let was_in_stack = self.is_in_stack(item);
        self.stack.move_to(STACK, item);
        if self.others.list_of(item).is_some() {
            if was_in_stack {
                self.heat(item);
            } else {
                self.others.move_to(COLD, item);
                self.limit_stack();
            }
        }
        self.prune();
    }

    fn miss(&mut self, access: Access, why: &mut impl Why) {
        if self.is_in_stack(access.item) {
            why.notes(|| "It is still in the stack, so it comes in hot.".into());
        }
    }

    #[inline(always)]
    fn admit(&mut self, access: Access) {
        let was_ghost = self.stack.remove(access.item).is_some();
        self.others.remove(access.item);
        self.stack.admit(STACK, access);
        self.others.admit(COLD, access);
        if was_ghost || self.hot_space + access.size <= self.hot_share {
            self.heat(access.item);
        }
        self.prune();
        self.limit_stack();
    }

    #[inline(always)]
    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        why.because(|| "it is first in the queue of cold items".into());
        let victim = self.others.pop(COLD).expect("the hot items alone fit");
        if self.is_in_stack(victim) {
            self.others.push(GHOSTS, victim);
            self.limit_stack();
        }
        victim
    }

    fn remove(&mut self, item: ItemId) {
        self.stack.remove(item);
        if self.others.remove(item).is_none() {
            self.hot_space -= self.stack.size(item);
        }
        self.prune();
    }
}

impl Shown for Lirs {
    fn state(&self, _: Vec<ItemId>) -> State {
        let in_stack = |list| {
            self.stack.members(STACK).into_iter().filter(move |&item| self.others.list_of(item) == list)
        };
        State::of([
            List::of("Cold items, next to go first", self.others.members(COLD)),
            List::of("Hot items, least recent first", in_stack(None).collect()),
            List::of_ghosts("Ghosts in the stack", in_stack(Some(GHOSTS)).collect()),
        ])
    }

    fn label(&self, item: ItemId) -> String {
        if self.others.list_of(item) == Some(COLD) && self.is_in_stack(item) {
            "in stack".into()
        } else {
            String::new()
        }
    }
}
