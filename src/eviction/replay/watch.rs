//! Following a cache one request at a time, with its policy's state and reasons.

use super::feed::Batch;
use super::player::{Counts, Player};
use crate::Result;
use crate::eviction::cache::rule::{Rule, Shown, Sign, State, Why};
use crate::eviction::cache::{Cache, Serve, Witness};
use crate::eviction::setup::Setup;
use crate::trace::ItemId;

/// What a cache did with one request.
#[derive(Debug, Clone, PartialEq, Default)]
pub struct Decision {
    pub is_hit: bool,
    /// In the order in which they happened.
    pub events: Vec<Event>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Event {
    Note(String),
    /// The item stays. The words fit "The policy … the item".
    Spared(ItemId, &'static str),
    /// With the policy's reason.
    Evicted(ItemId, String),
    /// The requested item is not admitted, for this reason.
    Refused(String),
}

impl Decision {
    /// `serve` serves a request for an item, and returns whether it hit.
    pub fn of(requested: ItemId, serve: impl FnOnce(&mut EventLog) -> bool) -> Self {
        let mut log = EventLog { requested, reason: String::new(), events: Vec::new() };
        Self { is_hit: serve(&mut log), events: log.events }
    }

    pub fn victims(&self) -> impl Iterator<Item = ItemId> {
        self.events
            .iter()
            .filter_map(|event| if let Event::Evicted(item, _) = event { Some(*item) } else { None })
    }
}

/// A cache that can be looked into between requests.
pub trait Watch {
    /// Goes on up to row `end`, and counts the rows on the way.
    fn replay(&mut self, end: usize) -> Counts;
    /// Goes on to just before a row, when what is deleted or has expired by then is gone.
    fn skip_to(&mut self, row: usize);
    /// Serves the next row, which must exist. Deletions before it are left to [`Watch::skip_to`].
    fn decide(&mut self) -> Decision;
    fn holds(&self, item: ItemId) -> bool;
    /// In order of first appearance in the trace.
    fn cached(&self) -> Vec<ItemId>;
    fn state(&self) -> State;
    /// What the policy knows of an item in its state.
    fn label(&self, item: ItemId) -> String;
    fn sign(&self, item: ItemId) -> Sign;
    fn turns(&self) -> Option<usize>;
}

/// A cache that tells what it does.
pub trait Inspect: Serve {
    /// Serves the first request of a batch.
    fn decide(&mut self, batch: &Batch) -> Decision;
    /// Drops the items whose time is up when a row is served.
    fn expire_before(&mut self, row: usize);
    fn holds(&self, item: ItemId) -> bool;
    fn shown(&self) -> &dyn Shown;
}

impl<'a> Setup<'a> {
    pub fn cache(&self, rule: impl Rule + Shown + 'a) -> Result<Box<dyn Inspect + 'a>> {
        Ok(Box::new(Cache::new(self, rule)))
    }

    /// An empty cache under its plain rule, or that of its software.
    pub fn start(&self) -> Result<Box<dyn Inspect + 'a>> {
        match self.design.software {
            Some(software) => software.start(self),
            None => (self.design.model.policy.start)(self),
        }
    }

    /// The same, to be followed through the feed one request at a time.
    pub fn watch(&self) -> Result<Box<dyn Watch + 'a>> {
        Ok(Box::new(Player::new(self.feed, self.start()?)))
    }
}

/// Writes down what a policy does with one request.
pub struct EventLog {
    requested: ItemId,
    reason: String,
    events: Vec<Event>,
}

impl Why for EventLog {
    fn because(&mut self, reason: impl FnOnce() -> String) {
        self.reason = reason();
    }

    fn spares(&mut self, item: ItemId, how: &'static str) {
        self.events.push(Event::Spared(item, how));
    }

    fn notes(&mut self, sentence: impl FnOnce() -> String) {
        self.events.push(Event::Note(sentence()));
    }
}

impl Witness for EventLog {
    fn evicted(&mut self, item: ItemId) {
        let reason = std::mem::take(&mut self.reason);
        self.events.push(if item == self.requested {
            Event::Refused(reason)
        } else {
            Event::Evicted(item, reason)
        });
    }

    fn evicted_beforehand(&mut self, item: ItemId) {
        self.events.push(Event::Evicted(item, std::mem::take(&mut self.reason)));
    }

    fn refused(&mut self, reason: &'static str) {
        self.events.push(Event::Refused(reason.into()));
    }
}

impl<R: Rule + Shown> Inspect for Cache<'_, R> {
    fn decide(&mut self, batch: &Batch) -> Decision {
        let access = self.access(batch, 0);
        Decision::of(access.item, |log| self.step::<false>(access, batch.kind(0), log))
    }

    fn expire_before(&mut self, row: usize) {
        self.expire(row);
    }

    fn holds(&self, item: ItemId) -> bool {
        self.is_cached[item.index()]
    }

    fn shown(&self) -> &dyn Shown {
        &self.rule
    }
}

impl<C: Inspect + ?Sized> Watch for Player<'_, C> {
    fn replay(&mut self, end: usize) -> Counts {
        self.play(end, &mut ())
    }

    fn skip_to(&mut self, row: usize) {
        self.replay(row);
        self.catch_up();
        if let Some(next) = self.next_row() {
            self.cache.expire_before(next);
        }
    }

    fn decide(&mut self) -> Decision {
        self.place += 1;
        self.cache.decide(&self.feed.batch(self.place - 1..self.place))
    }

    fn holds(&self, item: ItemId) -> bool {
        self.cache.holds(item)
    }

    fn cached(&self) -> Vec<ItemId> {
        (0..self.feed.distinct as u32).map(ItemId).filter(|&item| self.holds(item)).collect()
    }

    fn state(&self) -> State {
        self.cache.shown().state(self.cached())
    }

    fn label(&self, item: ItemId) -> String {
        self.cache.shown().label(item)
    }

    fn sign(&self, item: ItemId) -> Sign {
        self.cache.shown().sign(item)
    }

    fn turns(&self) -> Option<usize> {
        self.cache.shown().turns()
    }
}
