//! First in, first out. O(1) a request.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::lists::stale::Stale;
use crate::eviction::policy::{Policy, TEXTBOOK};
use crate::plot::Colour;
use crate::settings::About;
use crate::trace::ItemId;
use std::collections::VecDeque;

pub const FIFO: Policy = Policy {
    about: About { name: "fifo", label: "FIFO", help: "Evicts the item that came in first." },
    colour: Colour::Green,
    reads: &[],
    family: TEXTBOOK,
    needs_whole_trace: false,
    start: |setup| setup.cache(Fifo::default()),
};

#[derive(Default)]
struct Fifo {
    queue: VecDeque<ItemId>,
    deleted: Stale,
}

impl Rule for Fifo {
    const RELOADS_ON_SET: bool = true;

    fn hit(&mut self, _: Access) {}

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        why.because(|| "it came in first, and hits do not change the queue".into());
        self.deleted.first_live(|| self.queue.pop_front())
    }

    fn admit(&mut self, access: Access) {
        self.queue.push_back(access.item);
    }

    fn remove(&mut self, item: ItemId) {
        self.deleted.add(item);
    }
}

impl Shown for Fifo {
    fn state(&self, _: Vec<ItemId>) -> State {
        State::of([List::of("In order of arrival, oldest first", self.deleted.live(&self.queue))])
    }
}
