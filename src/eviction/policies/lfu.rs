//! Least frequently used, counting from when an item came in. Ties go to the least recent.
//! O(1) a request: items of one count share a queue, and the queues are chained by their counts.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::lists::queue::{Queue, Queues};
use crate::eviction::policy::{Policy, TEXTBOOK};
use crate::plot::Colour;
use crate::settings::About;
use crate::support::words::count;
use crate::trace::ItemId;

pub const LFU: Policy = Policy {
    about: About {
        name: "lfu",
        label: "LFU",
        help: "Evicts the item with the fewest hits since it came in.",
    },
    colour: Colour::Pink,
    reads: &[],
    family: TEXTBOOK,
    needs_whole_trace: false,
    start: |setup| {
        let mut queues = Queues::new(setup.items());
        let groups = vec![Group { hits: 0, queue: queues.add_queue(), fewer: UNHIT, more: UNHIT }];
        setup.cache(Lfu { queues, groups, group_of: vec![UNHIT; setup.items()], spare: Vec::new() })
    },
};

/// The cached items that have so many hits, least recent first.
#[derive(Clone, Copy)]
struct Group {
    hits: u32,
    queue: Queue,
    /// Its neighbours in the chain, which is a ring.
    fewer: usize,
    more: usize,
}

/// The group of the items without a hit. It alone stays in the chain while it is empty.
const UNHIT: usize = 0;

struct Lfu {
    queues: Queues,
    groups: Vec<Group>,
    group_of: Vec<usize>,
    /// The groups that are not in the chain.
    spare: Vec<usize>,
}

impl Lfu {
    fn enter(&mut self, item: ItemId, group: usize) {
        self.group_of[item.index()] = group;
        self.queues.push(self.groups[group].queue, item);
    }

    /// The group with one hit more, which joins the chain if it is not there.
    fn after(&mut self, group: usize) -> usize {
        let Group { hits, more, .. } = self.groups[group];
        if self.groups[more].hits == hits + 1 {
            return more;
        }
        let new = self.spare.pop().unwrap_or_else(|| {
            self.groups.push(Group { hits, queue: self.queues.add_queue(), fewer: group, more });
            self.groups.len() - 1
        });
        self.groups[new] = Group { hits: hits + 1, fewer: group, more, ..self.groups[new] };
        (self.groups[group].more, self.groups[more].fewer) = (new, new);
        new
    }

    /// By rising hits.
    fn chain(&self) -> impl Iterator<Item = Queue> {
        let next = |group: &&Group| (group.more != UNHIT).then(|| &self.groups[group.more]);
        std::iter::successors(Some(&self.groups[UNHIT]), next).map(|group| group.queue)
    }
}

impl Rule for Lfu {
    fn hit(&mut self, Access { item, .. }: Access) {
        let next = self.after(self.group_of[item.index()]);
        self.remove(item);
        self.enter(item, next);
    }

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let rarest = self.chain().find_map(|queue| self.queues.oldest(queue));
        let victim = rarest.expect("the cache is not empty");
        why.because(|| {
            let tie = if self.queues.newer_than(victim).is_some() {
                ", and is the least recent of those"
            } else {
                ""
            };
            format!("with {} it has the fewest{tie}", self.label(victim))
        });
        self.remove(victim);
        victim
    }

    fn remove(&mut self, item: ItemId) {
        let group = self.group_of[item.index()];
        let Group { queue, fewer, more, .. } = self.groups[group];
        self.queues.remove(item);
        if group != UNHIT && self.queues.oldest(queue).is_none() {
            (self.groups[fewer].more, self.groups[more].fewer) = (more, fewer);
            self.spare.push(group);
        }
    }

    fn admit(&mut self, access: Access) {
        self.enter(access.item, UNHIT);
    }
}

impl Shown for Lfu {
    fn state(&self, _: Vec<ItemId>) -> State {
        let items = self.chain().flat_map(|queue| self.queues.members(queue));
        State::of([List::of("By hits since coming in, fewest first", items.collect())])
    }

    fn label(&self, item: ItemId) -> String {
        count(self.groups[self.group_of[item.index()]].hits as usize, "hit")
    }
}
