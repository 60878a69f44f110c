//! The adaptive replacement cache (Megiddo and Modha). It splits the cache between items seen once and items
//! seen again, and remembers what each part evicted. A request for such a ghost gives its part more room.
//! O(1) a request. It is defined for equal sizes only.

use super::cache::{Access, Rule};
use super::queue::{Queue, Queues};
use super::{Policy, Unit};
use crate::Error;
use crate::float::{lesser, positive};
use crate::settings::About;
use crate::trace::ItemId;

pub const ARC: Policy = Policy {
    about: About {
        name: "arc",
        label: "ARC",
        help: "Balances recency against frequency as it goes. Equal sizes only.",
    },
    start: |setup| {
        if setup.options.unit == Unit::Bytes {
            return Err(Error::option(
                "unit",
                "must be items for ARC, which is defined for equal sizes only",
            ));
        }
        let mut queues = Queues::new(setup.items);
        let lists = [(); 4].map(|()| (queues.add_queue(), 0));
        setup.cache(Arc {
            queues,
            lists,
            list_of: vec![None; setup.items],
            capacity: setup.capacity.min(1e9) as u32,
            target: 0.0,
            incoming: None,
        })
    },
};

/// The paper's T1, T2, B1 and B2.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum List {
    Once,
    Again,
    OnceGhosts,
    AgainGhosts,
}

struct Arc {
    queues: Queues,
    /// Each list's queue and length.
    lists: [(Queue, u32); 4],
    list_of: Vec<Option<List>>,
    capacity: u32,
    /// p: how long `Once` should be.
    target: f64,
    /// Where the item being brought in was remembered.
    incoming: Option<List>,
}

impl Arc {
    fn len(&self, list: List) -> u32 {
        self.lists[list as usize].1
    }

    #[inline(always)]
    fn enter(&mut self, list: List, item: ItemId) {
        self.list_of[item.index()] = Some(list);
        self.queues.push(self.lists[list as usize].0, item);
        self.lists[list as usize].1 += 1;
    }

    #[inline(always)]
    fn leave(&mut self, list: List, item: ItemId) {
        self.list_of[item.index()] = None;
        self.queues.remove(item);
        self.lists[list as usize].1 -= 1;
    }

    #[inline(always)]
    fn take_oldest(&mut self, list: List) -> ItemId {
        let oldest = self.queues.oldest(self.lists[list as usize].0).expect("the list is not empty");
        self.leave(list, oldest);
        oldest
    }
}

impl Rule for Arc {
    #[inline(always)]
    fn hit(&mut self, Access { item, .. }: Access) {
        self.leave(self.list_of[item.index()].expect("the item is cached"), item);
        self.enter(List::Again, item);
    }

    #[inline(always)]
    fn miss(&mut self, Access { item, .. }: Access) {
        let [once, again, once_ghosts, again_ghosts] = self.lists.map(|(_, length)| length);
        let step = |others: u32, own: u32| f64::from(others.max(own)) / f64::from(own);
        self.incoming = self.list_of[item.index()];
        match self.incoming {
            Some(List::OnceGhosts) => {
                self.target = lesser(self.target + step(again_ghosts, once_ghosts), self.capacity.into());
                self.leave(List::OnceGhosts, item);
            }
            Some(_) => {
                self.target = positive(self.target - step(once_ghosts, again_ghosts));
                self.leave(List::AgainGhosts, item);
            }
            None if once + once_ghosts >= self.capacity && once_ghosts > 0 => {
                self.take_oldest(List::OnceGhosts);
            }
            // With no ghost to forget, `evict` drops the oldest of `Once` for good.
            None if once >= self.capacity => {}
            None if once + again + once_ghosts + again_ghosts >= 2 * self.capacity => {
                self.take_oldest(List::AgainGhosts);
            }
            None => {}
        }
    }

    #[inline(always)]
    fn evict(&mut self) -> ItemId {
        let once = self.len(List::Once);
        if self.incoming.is_none() && once >= self.capacity {
            return self.take_oldest(List::Once);
        }
        let too_long = f64::from(once) > self.target
            || (f64::from(once) == self.target && self.incoming == Some(List::AgainGhosts));
        let (list, ghosts) = if (once > 0 && too_long) || self.len(List::Again) == 0 {
            (List::Once, List::OnceGhosts)
        } else {
            (List::Again, List::AgainGhosts)
        };
        let victim = self.take_oldest(list);
        self.enter(ghosts, victim);
        victim
    }

    fn remove(&mut self, item: ItemId) {
        self.leave(self.list_of[item.index()].expect("the item is cached"), item);
    }

    #[inline(always)]
    fn admit(&mut self, access: Access) {
        self.enter(if self.incoming.is_some() { List::Again } else { List::Once }, access.item);
    }
}
