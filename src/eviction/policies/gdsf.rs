//! Greedy-Dual-Size-Frequency (Cherkasova). At each request an item's priority becomes
//!
//! ```text
//! L + requests since it came in / size
//! ```
//!
//! and the lowest goes, which may be the newcomer. L is the priority of the latest victim, so what is not requested
//! falls behind. Ties go to the least recent. O(log M) amortised a request, for M cached items.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::policy::{INFORMED, Policy};
use crate::plot::Colour;
use crate::settings::About;
use crate::support::words::plain;
use crate::trace::ItemId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

pub const GDSF: Policy = Policy {
    about: About { name: "gdsf", label: "GDSF", help: "Keeps the items with the most hits for their size." },
    colour: Colour::Rust,
    reads: &[],
    family: INFORMED,
    needs_whole_trace: false,
    start: |setup| {
        setup.cache(Gdsf {
            entries: vec![Entry::default(); setup.items()],
            heap: BinaryHeap::new(),
            floor: 0.0,
            // So that priorities can be read. It changes no order.
            scale: if setup.counts_bytes() { 1e6 } else { 1.0 },
        })
    },
};

/// A priority's bits, which for a positive number rise with it, and then the row that set it.
type Rank = (u64, u32);

#[derive(Debug, Clone, Copy, Default)]
struct Entry {
    priority: f64,
    size: f64,
    last_use: u32,
    /// 0 if it is not cached.
    requests: u32,
    /// The row that brought it in. Anything older in the heap is left from before it was deleted.
    admitted: u32,
}

struct Gdsf {
    entries: Vec<Entry>,
    /// A hit only raises a priority, so an entry can wait until it comes first, and be put right then.
    heap: BinaryHeap<Reverse<(Rank, ItemId)>>,
    /// L.
    floor: f64,
    scale: f64,
}

impl Entry {
    fn rank(&self) -> Rank {
        (self.priority.to_bits(), self.last_use)
    }
}

impl Rule for Gdsf {
    const ADMITS_FIRST: bool = true;

    #[inline(always)]
    fn hit(&mut self, access: Access) {
        let entry = &mut self.entries[access.item.index()];
        (entry.requests, entry.last_use) = (entry.requests + 1, access.row as u32);
        entry.priority = self.floor + f64::from(entry.requests) * self.scale / entry.size;
    }

    #[inline(always)]
    fn admit(&mut self, access: Access) {
        self.entries[access.item.index()] =
            Entry { size: access.size.abs(), admitted: access.row as u32, ..Entry::default() };
        self.hit(access);
        self.heap.push(Reverse((self.entries[access.item.index()].rank(), access.item)));
    }

    #[inline(always)]
    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        loop {
            let Reverse((rank, item)) = self.heap.pop().expect("the cache is not empty");
            let entry = self.entries[item.index()];
            if entry.requests == 0 || rank.1 < entry.admitted {
                continue;
            }
            if rank != entry.rank() {
                self.heap.push(Reverse((entry.rank(), item)));
                continue;
            }
            why.because(|| format!("it has the lowest score, {}", plain(entry.priority)));
            self.floor = entry.priority;
            self.remove(item);
            return item;
        }
    }

    fn remove(&mut self, item: ItemId) {
        self.entries[item.index()].requests = 0;
    }
}

impl Shown for Gdsf {
    fn state(&self, mut cached: Vec<ItemId>) -> State {
        cached.sort_by_key(|item| self.entries[item.index()].rank());
        let size = if self.scale > 1.0 { " for each MB" } else { "" };
        State {
            remark: format!(
                "A request sets a priority to L plus the item's requests{size}. L, the latest victim's, is {}.",
                plain(self.floor)
            ),
            ..State::of([List::of("By score, lowest first", cached)])
        }
    }

    fn label(&self, item: ItemId) -> String {
        plain(self.entries[item.index()].priority)
    }
}
