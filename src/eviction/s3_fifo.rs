//! S3-FIFO (Yang, Zhang, Qiu, Yue and Rashmi). New items wait in a small queue, and most leave from there.
//! Those that are hit twice, or that come back while still remembered, join the main queue. O(1) amortised.

use super::cache::{Access, Rule, Spaces};
use super::queue::{Queue, Queues};
use super::{Policy, Unit};
use crate::settings::About;
use crate::trace::ItemId;

pub const S3_FIFO: Policy = Policy {
    about: About {
        name: "s3-fifo",
        label: "S3-FIFO",
        help: "A small queue sifts out items that are used only once.",
    },
    start: |setup| {
        let mut queues = Queues::new(setup.items);
        let parts = [(); 3].map(|()| (queues.add_queue(), 0.0));
        let small = (setup.capacity / 10.0).floor();
        setup.cache(S3Fifo {
            queues,
            parts,
            hits: vec![0; setup.items],
            part_of: vec![NOWHERE; setup.items],
            sizes: Spaces::new(setup),
            small,
            main: setup.capacity - small,
            too_large: if setup.options.unit == Unit::Bytes { small } else { f64::INFINITY },
            returning: false,
            has_evicted: false,
        })
    },
};

const SMALL: usize = 0;
const MAIN: usize = 1;
const GHOSTS: usize = 2;
const NOWHERE: u8 = 3;
const HITS_TO_PROMOTE: u8 = 2;
const MOST_HITS: u8 = 3;

struct S3Fifo {
    queues: Queues,
    /// Each part's queue and the space that it takes.
    parts: [(Queue, f64); 3],
    hits: Vec<u8>,
    part_of: Vec<u8>,
    sizes: Spaces,
    /// The small queue's share of the capacity.
    small: f64,
    /// The rest. The ghosts stand for as much again.
    main: f64,
    /// An item as large as the small queue would flush it, and is not admitted, as in libCacheSim. Counting items
    /// there is no such rule, for a cache of under 20 would then hold nothing.
    too_large: f64,
    /// Whether the item being brought in was a ghost.
    returning: bool,
    has_evicted: bool,
}

impl S3Fifo {
    #[inline(always)]
    fn push(&mut self, part: usize, item: ItemId, hits: u8) {
        (self.hits[item.index()], self.part_of[item.index()]) = (hits, part as u8);
        self.parts[part].1 += self.sizes.of(item);
        self.queues.push(self.parts[part].0, item);
    }

    #[inline(always)]
    fn leave(&mut self, part: usize, item: ItemId) {
        self.part_of[item.index()] = NOWHERE;
        self.parts[part].1 -= self.sizes.of(item);
        self.queues.remove(item);
    }

    #[inline(always)]
    fn pop(&mut self, part: usize) -> Option<(ItemId, u8)> {
        let item = self.queues.oldest(self.parts[part].0)?;
        self.leave(part, item);
        Some((item, self.hits[item.index()]))
    }

    #[inline(always)]
    fn evict_from_small(&mut self) -> Option<ItemId> {
        loop {
            let (item, hits) = self.pop(SMALL)?;
            if hits < HITS_TO_PROMOTE {
                self.push(GHOSTS, item, 0);
                while self.parts[GHOSTS].1 > self.main && self.pop(GHOSTS).is_some() {}
                return Some(item);
            }
            self.push(MAIN, item, 0);
        }
    }
}

impl Rule for S3Fifo {
    fn hit(&mut self, access: Access) {
        let hits = &mut self.hits[access.item.index()];
        *hits = (*hits + 1).min(MOST_HITS);
    }

    fn remove(&mut self, item: ItemId) {
        self.leave(self.part_of[item.index()].into(), item);
    }

    fn refuses(&mut self, access: Access) -> bool {
        access.size >= self.too_large
    }

    #[inline(always)]
    fn miss(&mut self, access: Access) {
        self.returning = usize::from(self.part_of[access.item.index()]) == GHOSTS;
        if self.returning {
            self.leave(GHOSTS, access.item);
        }
    }

    #[inline(always)]
    fn evict(&mut self) -> ItemId {
        self.has_evicted = true;
        if (self.parts[MAIN].1 <= self.main || self.queues.oldest(self.parts[MAIN].0).is_none())
            && let Some(item) = self.evict_from_small()
        {
            return item;
        }
        loop {
            match self.pop(MAIN).expect("the cache is not empty") {
                (item, 0) => return item,
                (item, hits) => self.push(MAIN, item, hits - 1),
            }
        }
    }

    #[inline(always)]
    fn admit(&mut self, access: Access) {
        self.sizes.note(access);
        // While the cache first fills, what the small queue has no room for goes straight on.
        let overflows = !self.has_evicted && self.parts[SMALL].1 >= self.small;
        self.push(if self.returning || overflows { MAIN } else { SMALL }, access.item, 0);
    }
}
