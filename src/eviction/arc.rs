//! The adaptive replacement cache (Megiddo and Modha). It splits the cache between items seen once and items
//! seen again, and remembers what each part evicted. A request for such a ghost gives its part more room.
//! O(1) a request. It is defined for equal sizes only.

use super::cache::{Access, Rule};
use super::queue::{Queue, Queues};
use super::{Policy, Unit};
use crate::Error;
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
        let lists = [(); 4].map(|()| (queues.add_queue(), 0.0));
        setup.cache(Arc {
            queues,
            lists,
            list_of: vec![None; setup.items],
            capacity: setup.capacity,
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
    lists: [(Queue, f64); 4],
    list_of: Vec<Option<List>>,
    capacity: f64,
    /// p: how long `Once` should be.
    target: f64,
    /// Where the item being brought in was remembered.
    incoming: Option<List>,
}

impl Arc {
    fn len(&self, list: List) -> f64 {
        self.lists[list as usize].1
    }

    fn put(&mut self, item: ItemId, to: Option<List>) {
        if let Some(from) = std::mem::replace(&mut self.list_of[item.index()], to) {
            self.queues.remove(item);
            self.lists[from as usize].1 -= 1.0;
        }
        if let Some(to) = to {
            self.queues.push(self.lists[to as usize].0, item);
            self.lists[to as usize].1 += 1.0;
        }
    }

    fn move_oldest(&mut self, from: List, to: Option<List>) -> ItemId {
        let oldest = self.queues.oldest(self.lists[from as usize].0).expect("the list is not empty");
        self.put(oldest, to);
        oldest
    }
}

impl Rule for Arc {
    fn hit(&mut self, access: Access) {
        self.put(access.item, Some(List::Again));
    }

    fn miss(&mut self, access: Access) {
        let [once, again, once_ghosts, again_ghosts] = self.lists.map(|(_, length)| length);
        self.incoming = self.list_of[access.item.index()];
        match self.incoming {
            Some(List::OnceGhosts) => {
                self.target = (self.target + (again_ghosts / once_ghosts).max(1.0)).min(self.capacity)
            }
            Some(_) => self.target = (self.target - (once_ghosts / again_ghosts).max(1.0)).max(0.0),
            None if once + once_ghosts >= self.capacity && once_ghosts > 0.0 => {
                self.move_oldest(List::OnceGhosts, None);
            }
            // With no ghost to forget, `evict` drops the oldest of `Once` for good.
            None if once >= self.capacity => {}
            None if once + again + once_ghosts + again_ghosts >= 2.0 * self.capacity => {
                self.move_oldest(List::AgainGhosts, None);
            }
            None => {}
        }
    }

    fn evict(&mut self) -> ItemId {
        let once = self.len(List::Once);
        let too_long =
            once > self.target || (once == self.target && self.incoming == Some(List::AgainGhosts));
        if self.incoming.is_none() && once >= self.capacity {
            self.move_oldest(List::Once, None)
        } else if (once > 0.0 && too_long) || self.len(List::Again) == 0.0 {
            self.move_oldest(List::Once, Some(List::OnceGhosts))
        } else {
            self.move_oldest(List::Again, Some(List::AgainGhosts))
        }
    }

    fn admit(&mut self, access: Access) {
        self.put(access.item, Some(if self.incoming.is_some() { List::Again } else { List::Once }));
    }
}
