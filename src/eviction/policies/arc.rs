//! The adaptive replacement cache (Megiddo and Modha). It splits the cache between items seen once and items
//! seen again, and remembers what each part evicted. A request for such a ghost gives its part more room.
//! O(1) a request.
//!
//! The paper has equal sizes only. By bytes this follows libCacheSim: the lists are measured in bytes, and the
//! target still moves by the ratio of the two ghost lists, and so by a few bytes at a time.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::lists::Lists;
use crate::eviction::policy::{Policy, SCAN_RESISTANT};
use crate::plot::Colour;
use crate::settings::About;
use crate::support::float::{greater, lesser, positive};
use crate::support::words::spoken;
use crate::trace::ItemId;

pub const ARC: Policy = Policy {
    about: About {
        name: "arc",
        label: "ARC",
        help: "Keeps items that were used once apart from those used again, and learns how much room each kind deserves.",
    },
    colour: Colour::Sky,
    reads: &[],
    family: SCAN_RESISTANT,
    needs_whole_trace: false,
    start: |setup| {
        setup.cache(Arc {
            lists: Lists::new(setup),
            capacity: setup.capacity(),
            by_size: setup.counts_bytes(),
            target: 0.0,
            was_in: None,
            incoming: 0.0,
            leaves_no_ghost: false,
        })
    },
};

/// Seen once, seen again, and the ghosts of each.
pub const T1: usize = 0;
pub const T2: usize = 1;
pub const B1: usize = 2;
pub const B2: usize = 3;

struct Arc {
    lists: Lists<4>,
    capacity: f64,
    by_size: bool,
    /// p: how large T1 should be.
    target: f64,
    /// Where the item being brought in was remembered, and its size.
    was_in: Option<usize>,
    incoming: f64,
    leaves_no_ghost: bool,
}

impl Arc {
    /// For an unknown item: T1 and B1 together stay within the capacity, and all four lists within twice that.
    #[inline(always)]
    fn forget_a_ghost(&mut self) {
        let [t1, t2, b1, b2] = [T1, T2, B1, B2].map(|list| self.lists.space(list));
        self.leaves_no_ghost = false;
        if self.was_in.is_some() {
            return;
        }
        if t1 + b1 + self.incoming > self.capacity {
            self.leaves_no_ghost = self.lists.pop(B1).is_none();
        } else if t1 + t2 + b1 + b2 >= 2.0 * self.capacity {
            self.lists.pop(B2);
        }
    }
}

impl Rule for Arc {
    #[inline(always)]
    fn hit(&mut self, access: Access) {
        self.lists.move_to(T2, access.item);
    }

    #[inline(always)]
    fn miss(&mut self, access: Access, why: &mut impl Why) {
        let [b1, b2] = [B1, B2].map(|list| self.lists.space(list));
        let step = |other: f64, own: f64| if own > 0.0 { greater(other / own, 1.0) } else { 1.0 };
        (self.was_in, self.incoming) = (self.lists.remove(access.item), access.size);
        if let Some(ghosts) = self.was_in {
            let (name, moved) = if ghosts == B1 {
                ("B1", self.target + step(b2, b1))
            } else {
                ("B2", self.target - step(b1, b2))
            };
            let before = std::mem::replace(&mut self.target, lesser(positive(moved), self.capacity));
            why.notes(|| match [before, self.target].map(spoken) {
                [before, after] if before == after => {
                    format!("It is a ghost in {name}, and the target stays at {after}.")
                }
                [before, after] => {
                    format!("It is a ghost in {name}, so the target moves from {before} to {after}.")
                }
            });
        }
        // The paper forgets one ghost for each miss. With sizes, a miss may need many evictions, and each forgets one.
        if !self.by_size {
            self.forget_a_ghost();
        }
    }

    #[inline(always)]
    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        if self.by_size {
            self.forget_a_ghost();
        }
        if self.leaves_no_ghost
            && let Some(victim) = self.lists.pop(T1)
        {
            why.because(|| "it is the least recent in T1, which leaves no room for a ghost".into());
            return victim;
        }
        let t1 = self.lists.space(T1);
        let is_too_large = t1 > self.target || (t1 == self.target && self.was_in == Some(B2));
        let from_t1 = !self.lists.is_empty(T1) && (is_too_large || self.lists.is_empty(T2));
        why.because(|| {
            let (t1, target) = (spoken(t1), spoken(self.target));
            match (from_t1, is_too_large) {
                (true, true) => {
                    format!("it is the least recent in T1, which holds {t1} against a target of {target}")
                }
                (true, false) => "it is the least recent in T1, and T2 is empty".into(),
                (false, _) => {
                    format!("it is the least recent in T2, and T1 holds {t1}, within its target of {target}")
                }
            }
        });
        let (list, ghosts) = if from_t1 { (T1, B1) } else { (T2, B2) };
        let victim = self.lists.pop(list).expect("the cache is not empty");
        self.lists.push(ghosts, victim);
        victim
    }

    #[inline(always)]
    fn admit(&mut self, access: Access) {
        self.lists.admit(if self.was_in.is_some() { T2 } else { T1 }, access);
    }

    fn remove(&mut self, item: ItemId) {
        self.lists.remove(item);
    }
}

impl Shown for Arc {
    fn state(&self, _: Vec<ItemId>) -> State {
        State {
            lists: vec![
                List::of("T1: seen once, least recent first", self.lists.members(T1)),
                List::of("T2: seen again", self.lists.members(T2)),
                List::of_ghosts("B1: ghosts from T1", self.lists.members(B1)),
                List::of_ghosts("B2: ghosts from T2", self.lists.members(B2)),
            ],
            hand: None,
            remark: format!("The target for T1 is {}.", spoken(self.target)),
        }
    }
}
