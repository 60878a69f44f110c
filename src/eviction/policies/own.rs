//! The user's own policy. It hears of each request as it comes, and names the victims.

use crate::algorithms::own::{ABOUT, COLOUR, Program};
use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::lists::queue::{Queue, Queues};
use crate::eviction::policy::{INFORMED, Policy};
use crate::eviction::replay::feed::Feed;
use crate::settings::{Choice, Field, Value};
use crate::support::words::{number, quote};
use crate::trace::{ItemId, Trace};
use rustc_hash::FxHashMap;
use serde_json::json;

pub const OWN: Policy = Policy {
    about: ABOUT,
    colour: COLOUR,
    reads: &["seed"],
    family: INFORMED,
    needs_whole_trace: false,
    start: |setup| {
        let parameters =
            json!({ "capacity": setup.capacity(), "unit": setup.design.capacity.unit.about().name });
        let mut queues = Queues::new(setup.items());
        setup.cache(Own {
            program: Program::start("evict hit admit remove", &parameters, setup.design.model.seed),
            trace: setup.trace,
            by_arrival: queues.add_queue(),
            queues,
            feed: setup.feed,
            cached: FxHashMap::default(),
            hint: match (setup.design.expiry.applies(), setup.trace.deletions()) {
                (true, _) => ". Items expire here, of which remove hears",
                (false, []) if setup.feed.kinds.is_none() => "",
                (false, _) => ". This trace may delete or replace items, of which remove hears",
            },
            latest: Access { item: ItemId(0), place: 0, row: 0, size: 1.0 },
        })
    },
};

struct Own<'a> {
    program: Program,
    trace: &'a Trace,
    queues: Queues,
    by_arrival: Queue,
    feed: Feed<'a>,
    /// From the trace's id of each cached item to the feed's.
    cached: FxHashMap<ItemId, ItemId>,
    /// Why the code may think that an item is cached when it is not.
    hint: &'static str,
    latest: Access,
}

fn ask<T>(
    program: &mut Program,
    (trace, feed): (&Trace, &Feed),
    method: &str,
    access: Access,
    check: impl FnOnce(&Value) -> Result<T, String>,
) -> Option<T> {
    let (item, row) = (trace.item_names().name(feed.trace_id(access.item).0), access.row);
    let request = || json!([{ "item": item, "size": access.size, "time": trace.times()[row], "row": row }]);
    program.ask(method, request, check, || {
        (row + 1, format!("At request {}, for {}", number(row as f64 + 1.0), quote(item)))
    })
}

impl Own<'_> {
    fn tell(&mut self, method: &str, access: Access) {
        ask(&mut self.program, (self.trace, &self.feed), method, access, |_| Ok(()));
    }

    fn forget(&mut self, item: ItemId) {
        self.cached.remove(&self.feed.trace_id(item));
        self.queues.remove(item);
    }
}

impl Rule for Own<'_> {
    const RELOADS_ON_SET: bool = true;

    fn hit(&mut self, access: Access) {
        self.latest = access;
        self.tell("hit", access);
    }

    fn miss(&mut self, access: Access, _: &mut impl Why) {
        self.latest = access;
    }

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let cached = |answer: &Value| {
            let item = String::read(answer).and_then(|name| self.trace.item_names().find(&name)).map(ItemId);
            item.and_then(|item| self.cached.get(&item).copied())
                .ok_or_else(|| format!("which is not a cached item{}", self.hint))
        };
        let victim = ask(&mut self.program, (self.trace, &self.feed), "evict", self.latest, cached);
        let victim = victim.or(self.queues.oldest(self.by_arrival)).expect("the cache is not empty");
        why.because(|| match self.program.reason.trim_end_matches('.') {
            "" => "it gives no reason".into(),
            reason => reason.into(),
        });
        self.forget(victim);
        victim
    }

    fn admit(&mut self, access: Access) {
        self.cached.insert(self.feed.trace_id(access.item), access.item);
        self.queues.push(self.by_arrival, access.item);
        self.tell("admit", access);
    }

    fn remove(&mut self, item: ItemId) {
        self.forget(item);
        self.tell("remove", Access { item, size: 0.0, ..self.latest });
    }
}

impl Shown for Own<'_> {
    fn state(&self, _: Vec<ItemId>) -> State {
        State::of([List::of("By arrival, oldest first", self.queues.members(self.by_arrival))])
    }
}
