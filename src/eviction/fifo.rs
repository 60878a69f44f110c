//! First in, first out. O(1) a request.

use super::Policy;
use super::cache::{Access, Rule};
use super::stale::Stale;
use crate::settings::About;
use crate::trace::ItemId;
use std::collections::VecDeque;

pub const FIFO: Policy = Policy {
    about: About { name: "fifo", label: "FIFO", help: "Evicts the item that came in first." },
    start: |setup| setup.cache(Fifo(VecDeque::new(), Stale::default())),
};

struct Fifo(VecDeque<ItemId>, Stale);

impl Rule for Fifo {
    fn hit(&mut self, _: Access) {}

    fn evict(&mut self) -> ItemId {
        self.1.first_live(|| self.0.pop_front())
    }

    fn remove(&mut self, item: ItemId) {
        self.1.add(item);
    }

    fn admit(&mut self, access: Access) {
        self.0.push_back(access.item);
    }
}
