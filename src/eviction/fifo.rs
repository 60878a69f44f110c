//! First in, first out. O(1) a request.

use super::Policy;
use super::cache::{Access, Rule};
use crate::settings::About;
use crate::trace::ItemId;
use std::collections::VecDeque;

pub const FIFO: Policy = Policy {
    about: About { name: "fifo", label: "FIFO", help: "Evicts the item that came in first." },
    start: |setup| setup.cache(Fifo(VecDeque::new())),
};

struct Fifo(VecDeque<ItemId>);

impl Rule for Fifo {
    fn hit(&mut self, _: Access) {}

    fn evict(&mut self) -> ItemId {
        self.0.pop_front().expect("the cache is not empty")
    }

    fn admit(&mut self, access: Access) {
        self.0.push_back(access.item);
    }
}
