//! Segmented LRU (Karedla, Love and Wherry), with four equal segments as in libCacheSim. A hit lifts an item by one
//! segment, what overflows a segment sinks by one, and what sinks out of the lowest is evicted. O(1) a request.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::lists::Lists;
use crate::eviction::policy::{Policy, SCAN_RESISTANT};
use crate::plot::Colour;
use crate::settings::About;
use crate::trace::ItemId;

pub const SLRU: Policy = Policy {
    about: About {
        name: "slru",
        label: "SLRU",
        help: "Four LRU segments. A hit lifts an item by one, and the lowest evicts.",
    },
    colour: Colour::Teal,
    reads: &[],
    family: SCAN_RESISTANT,
    needs_whole_trace: false,
    start: |setup| {
        // A cache of under four items has one segment for each.
        let segments = (setup.capacity() as usize).clamp(1, SEGMENTS);
        let share = (setup.capacity() / segments as f64).floor();
        let lowest_share = setup.capacity() - share * (segments - 1) as f64;
        setup.cache(Slru { lists: Lists::new(setup), segments, share, lowest_share, has_sunk: false })
    },
};

pub const SEGMENTS: usize = 4;

struct Slru {
    lists: Lists<SEGMENTS>,
    segments: usize,
    share: f64,
    /// The lowest segment also has what is left over when the capacity is divided.
    lowest_share: f64,
    /// Whether this request has pushed an item down into the lowest segment. Until one does, that segment may also
    /// use the room that the others leave.
    has_sunk: bool,
}

impl Slru {
    #[inline(always)]
    fn sink_from(&mut self, top: usize) {
        for segment in (1..=top).rev() {
            if !self.lists.exceeds(segment, self.share) {
                return;
            }
            while self.lists.space(segment) > self.share
                && let Some(item) = self.lists.pop(segment)
            {
                self.lists.push(segment - 1, item);
            }
        }
        self.has_sunk = true;
    }
}

impl Rule for Slru {
    const IS_STEADY: bool = false;

    #[inline(always)]
    fn hit(&mut self, access: Access) {
        let above = self.lists.list_of(access.item).expect("the item is cached") + 1;
        self.has_sunk = false;
        if above == self.segments {
            self.lists.renew(above - 1, access.item);
        } else {
            self.lists.move_to(above, access.item);
            self.sink_from(above);
        }
    }

    fn refuses(&self, access: Access) -> Option<&'static str> {
        (access.size > self.share).then_some("it is larger than a segment")
    }

    #[inline(always)]
    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let lowest = (0..self.segments)
            .find(|&segment| !self.lists.is_empty(segment))
            .expect("the cache is not empty");
        why.because(|| format!("it is the least recent in segment {}, the lowest in use", lowest + 1));
        self.lists.pop(lowest).expect("the segment is not empty")
    }

    #[inline(always)]
    fn admit(&mut self, access: Access) {
        let share = |segment| if segment == 0 { self.lowest_share } else { self.share };
        let has_room = |&segment: &usize| self.lists.space(segment) + access.size <= share(segment);
        self.lists.admit((0..self.segments).find(has_room).unwrap_or(0), access);
        self.has_sunk = false;
    }

    fn remove(&mut self, item: ItemId) {
        self.lists.remove(item);
    }

    #[inline(always)]
    fn is_overfull(&self) -> bool {
        self.has_sunk && self.lists.exceeds(0, self.lowest_share)
    }
}

impl Shown for Slru {
    fn state(&self, _: Vec<ItemId>) -> State {
        let list = |segment: usize| {
            let order = if segment == 0 { ", the lowest: least recent first" } else { "" };
            List::of(format!("Segment {}{order}", segment + 1), self.lists.members(segment))
        };
        State::of((0..self.segments).map(list).collect::<Vec<_>>())
    }
}
