//! 2Q (Johnson and Shasha). New items pass through a FIFO queue, where hits count for nothing. Only one that comes
//! back after it has left, while it is still remembered, joins the main LRU list. O(1) a request.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::lists::Lists;
use crate::eviction::policy::{Policy, SCAN_RESISTANT};
use crate::plot::Colour;
use crate::settings::About;
use crate::trace::ItemId;

pub const TWO_Q: Policy = Policy {
    about: About {
        name: "2q",
        label: "2Q",
        help: "Only an item that returns soon after its eviction joins the main list.",
    },
    colour: Colour::Purple,
    reads: &[],
    family: SCAN_RESISTANT,
    needs_whole_trace: false,
    start: |setup| {
        let new = (setup.capacity() / 4.0).floor();
        setup.cache(TwoQ {
            lists: Lists::new(setup),
            new,
            main: setup.capacity() - new,
            ghosts: (setup.capacity() / 2.0).floor(),
            largest: setup.largest_for(new),
            was_ghost: false,
        })
    },
};

/// The paper's A1in, Am and A1out.
const NEW: usize = 0;
const MAIN: usize = 1;
const GHOSTS: usize = 2;

struct TwoQ {
    lists: Lists<3>,
    /// The lists' shares. New items may also use whatever the main list does not.
    new: f64,
    main: f64,
    ghosts: f64,
    largest: f64,
    was_ghost: bool,
}

impl Rule for TwoQ {
    const IS_STEADY: bool = false;

    #[inline(always)]
    fn hit(&mut self, access: Access) {
        if self.lists.list_of(access.item) == Some(MAIN) {
            self.lists.move_to(MAIN, access.item);
        }
    }

    fn refuses(&self, access: Access) -> Option<&'static str> {
        (access.size > self.largest).then_some("it is larger than the queue of new items")
    }

    #[inline(always)]
    fn miss(&mut self, access: Access, why: &mut impl Why) {
        self.was_ghost = self.lists.remove(access.item).is_some();
        if self.was_ghost {
            why.notes(|| "It is a ghost, so it joins the main list.".into());
        }
    }

    #[inline(always)]
    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let is_main_s_turn = self.is_overfull() || !self.lists.exceeds(NEW, self.new);
        if is_main_s_turn && let Some(victim) = self.lists.pop(MAIN) {
            why.because(|| "it is the least recent in the main list, which must make room".into());
            return victim;
        }
        why.because(|| "it is first in the queue of new items, which must make room".into());
        let victim = self.lists.pop(NEW).expect("the cache is not empty");
        self.lists.push(GHOSTS, victim);
        self.lists.trim(GHOSTS, self.ghosts);
        victim
    }

    #[inline(always)]
    fn admit(&mut self, access: Access) {
        self.lists.admit(if self.was_ghost { MAIN } else { NEW }, access);
    }

    fn remove(&mut self, item: ItemId) {
        self.lists.remove(item);
    }

    #[inline(always)]
    fn is_overfull(&self) -> bool {
        self.lists.exceeds(MAIN, self.main)
    }
}

impl Shown for TwoQ {
    fn state(&self, _: Vec<ItemId>) -> State {
        State::of([
            List::of("New items, oldest first", self.lists.members(NEW)),
            List::of("Main list, least recent first", self.lists.members(MAIN)),
            List::of_ghosts("Ghosts of new items", self.lists.members(GHOSTS)),
        ])
    }
}
