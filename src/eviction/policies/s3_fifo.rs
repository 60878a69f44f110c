//! S3-FIFO (Yang, Zhang, Qiu, Yue and Rashmi). New items wait in a small queue, and most leave from there.
//! Those that are hit twice, or that come back while still remembered, join the main queue. O(1) amortised.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::lists::Lists;
use crate::eviction::policy::{Policy, SCAN_RESISTANT};
use crate::plot::Colour;
use crate::settings::About;
use crate::support::words::count;
use crate::trace::ItemId;

pub const S3_FIFO: Policy = Policy {
    about: About {
        name: "s3-fifo",
        label: "S3-FIFO",
        help: "A new item waits in a small queue. It joins the main queue only if it is used again.",
    },
    colour: Colour::Brown,
    reads: &[],
    family: SCAN_RESISTANT,
    needs_whole_trace: false,
    start: |setup| {
        let small = (setup.capacity() / 10.0).floor();
        setup.cache(S3Fifo {
            lists: Lists::new(setup),
            hits: vec![0; setup.items()],
            small,
            main: setup.capacity() - small,
            too_large: setup.largest_for(small),
            was_ghost: false,
            has_evicted: false,
        })
    },
};

const SMALL: usize = 0;
const MAIN: usize = 1;
const GHOSTS: usize = 2;
const HITS_TO_PROMOTE: u8 = 2;
const MOST_HITS: u8 = 3;

struct S3Fifo {
    lists: Lists<3>,
    hits: Vec<u8>,
    /// The small queue's share of the capacity.
    small: f64,
    /// The rest. The ghosts stand for as much again.
    main: f64,
    too_large: f64,
    /// Whether the item being brought in was a ghost.
    was_ghost: bool,
    has_evicted: bool,
}

impl S3Fifo {
    #[inline(always)]
    fn evict_from_small(&mut self, why: &mut impl Why) -> Option<ItemId> {
        loop {
            let item = self.lists.pop(SMALL)?;
            if self.hits[item.index()] < HITS_TO_PROMOTE {
                why.because(|| "it is first in the small queue, with under 2 hits".into());
                self.lists.push(GHOSTS, item);
                self.lists.trim(GHOSTS, self.main);
                return Some(item);
            }
            why.spares(item, "promotes");
            self.hits[item.index()] = 0;
            self.lists.push(MAIN, item);
        }
    }

    #[inline(always)]
    fn evict_from_main(&mut self, why: &mut impl Why) -> ItemId {
        loop {
            let item = self.lists.pop(MAIN).expect("the cache is not empty");
            if self.hits[item.index()] == 0 {
                why.because(|| "it is first in the main queue, with no hits left".into());
                return item;
            }
            why.spares(item, "takes a hit from");
            self.hits[item.index()] -= 1;
            self.lists.push(MAIN, item);
        }
    }
}

impl Rule for S3Fifo {
    fn hit(&mut self, access: Access) {
        let hits = &mut self.hits[access.item.index()];
        *hits = (*hits + 1).min(MOST_HITS);
    }

    fn refuses(&self, access: Access) -> Option<&'static str> {
        (access.size >= self.too_large).then_some("it is as large as the small queue")
    }

    #[inline(always)]
    fn miss(&mut self, access: Access, why: &mut impl Why) {
        self.was_ghost = self.lists.remove(access.item).is_some();
        if self.was_ghost {
            why.notes(|| "It is a ghost, so it joins the main queue.".into());
        }
    }

    #[inline(always)]
    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        self.has_evicted = true;
        if !self.lists.exceeds(MAIN, self.main)
            && let Some(item) = self.evict_from_small(why)
        {
            return item;
        }
        self.evict_from_main(why)
    }

    #[inline(always)]
    fn admit(&mut self, access: Access) {
        // While the cache first fills, what the small queue has no room for goes straight on.
        let overflows = !self.has_evicted && self.lists.space(SMALL) >= self.small;
        self.hits[access.item.index()] = 0;
        self.lists.admit(if self.was_ghost || overflows { MAIN } else { SMALL }, access);
    }

    fn remove(&mut self, item: ItemId) {
        self.lists.remove(item);
    }
}

impl Shown for S3Fifo {
    fn state(&self, _: Vec<ItemId>) -> State {
        State::of([
            List::of("Small queue: new items wait here", self.lists.members(SMALL)),
            List::of("Main queue: items that proved useful", self.lists.members(MAIN)),
            List::of_ghosts("Ghosts: names of items that left", self.lists.members(GHOSTS)),
        ])
    }

    fn label(&self, item: ItemId) -> String {
        if self.lists.list_of(item) == Some(GHOSTS) {
            String::new()
        } else {
            count(self.hits[item.index()].into(), "hit")
        }
    }
}
