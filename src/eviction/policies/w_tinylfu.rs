//! W-TinyLFU (Einziger, Friedman and Manes). New items pass through a small LRU window. One that leaves it may
//! displace the main cache's next victim only if it has been requested more often. O(1) amortised a request.
//!
//! The counts are exact here. A real cache estimates them with a sketch, to save memory.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::lists::Lists;
use crate::eviction::policy::{Policy, SCAN_RESISTANT};
use crate::plot::Colour;
use crate::settings::About;
use crate::support::words::number;
use crate::trace::ItemId;

pub const W_TINYLFU: Policy = Policy {
    about: About {
        name: "w-tinylfu",
        label: "W-TinyLFU",
        help: "A new item displaces an old one only if it has been requested more often.",
    },
    colour: Colour::Navy,
    reads: &[],
    family: SCAN_RESISTANT,
    needs_whole_trace: false,
    start: |setup| {
        let window = (setup.capacity() / 100.0).floor().max(1.0).min(setup.capacity());
        let main = setup.capacity() - window;
        setup.cache(WTinyLfu {
            lists: Lists::new(setup),
            counts: Counts {
                by_item: vec![(0, 0); setup.items()],
                halvings: 0,
                traffic: 0.0,
                period: PERIOD * setup.capacity(),
            },
            window,
            main,
            protected: (main * 0.8).floor(),
        })
    },
};

const WINDOW: usize = 0;
const PROBATION: usize = 1;
const PROTECTED: usize = 2;

/// All counts are halved each time that this many times the capacity has been requested.
const PERIOD: f64 = 12.0;

struct Counts {
    /// Each item's count, and the number of halvings when it was written. It catches up when it is next read.
    by_item: Vec<(u32, u32)>,
    halvings: u32,
    traffic: f64,
    period: f64,
}

impl Counts {
    fn of(&self, item: ItemId) -> u32 {
        let (count, halvings) = self.by_item[item.index()];
        count.unbounded_shr(self.halvings - halvings)
    }

    #[inline(always)]
    fn add(&mut self, access: Access) {
        self.by_item[access.item.index()] = (self.of(access.item) + 1, self.halvings);
        self.traffic += access.size;
        if self.traffic >= self.period {
            (self.halvings, self.traffic) = (self.halvings + 1, 0.0);
        }
    }
}

struct WTinyLfu {
    lists: Lists<3>,
    counts: Counts,
    /// The parts' shares. Probation has what the protected items leave of the main cache.
    window: f64,
    main: f64,
    protected: f64,
}

impl WTinyLfu {
    /// The item that must leave the window, if one must.
    fn candidate(&self) -> Option<ItemId> {
        self.lists.oldest(WINDOW).filter(|_| self.lists.space(WINDOW) > self.window)
    }

    /// Candidates pass into the main cache unopposed while it has room.
    #[inline(always)]
    fn settle(&mut self) {
        while let Some(candidate) = self.candidate()
            && self.lists.space(PROBATION) + self.lists.space(PROTECTED) + self.lists.size(candidate)
                <= self.main
        {
            self.lists.move_to(PROBATION, candidate);
        }
    }
}

impl Rule for WTinyLfu {
    const ADMITS_FIRST: bool = true;

    #[inline(always)]
    fn hit(&mut self, access: Access) {
        let is_new = self.lists.list_of(access.item) == Some(WINDOW);
        // A burst while an item is still in the window says little of its popularity.
        if !is_new {
            self.counts.add(access);
        }
        self.lists.move_to(if is_new { WINDOW } else { PROTECTED }, access.item);
        while self.lists.space(PROTECTED) > self.protected
            && let Some(item) = self.lists.pop(PROTECTED)
        {
            self.lists.push(PROBATION, item);
        }
    }

    #[inline(always)]
    fn admit(&mut self, access: Access) {
        self.counts.add(access);
        self.lists.admit(WINDOW, access);
        self.settle();
    }

    #[inline(always)]
    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let resident = self.lists.oldest(PROBATION).or_else(|| self.lists.oldest(PROTECTED));
        let count = |item| number(self.counts.of(item).into());
        let victim = match (self.candidate(), resident) {
            (Some(candidate), Some(resident)) if self.counts.of(candidate) > self.counts.of(resident) => {
                why.because(|| {
                    let (own, other) = (count(resident), count(candidate));
                    format!("it is next in the main cache, and its count of {own} loses to the {other} of the item that leaves the window")
                });
                resident
            }
            (Some(candidate), Some(resident)) => {
                why.because(|| {
                    let (own, other) = (count(candidate), count(resident));
                    format!("it leaves the window, and its count of {own} does not beat the {other} of the main cache's next victim")
                });
                candidate
            }
            (candidate, _) => {
                why.because(|| "it leaves the window, and the main cache cannot hold it".into());
                candidate.or(self.lists.oldest(WINDOW)).expect("the main cache alone fits")
            }
        };
        self.lists.remove(victim);
        self.settle();
        victim
    }

    fn remove(&mut self, item: ItemId) {
        self.lists.remove(item);
    }
}

impl Shown for WTinyLfu {
    fn state(&self, _: Vec<ItemId>) -> State {
        State::of([
            List::of("Window, least recent first", self.lists.members(WINDOW)),
            List::of("Main cache: on probation", self.lists.members(PROBATION)),
            List::of("Main cache: protected", self.lists.members(PROTECTED)),
        ])
    }

    fn label(&self, item: ItemId) -> String {
        format!("count {}", number(self.counts.of(item).into()))
    }
}
