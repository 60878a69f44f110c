//! One cache's design, with all else that is needed to run it.

use super::Options;
use super::cache::rule::Access;
use super::design::{Design, Partition};
use super::graph::Graph;
use super::replay::feed::Feed;
use super::replay::split::Split;
use super::shortcuts::Shortcuts;
use crate::Result;
use crate::support::memo::Memo;
use crate::trace::{ItemId, Trace};
use std::rc::Rc;

#[derive(Clone)]
pub struct Setup<'a> {
    /// For names and times. The cache's requests are those of `feed`.
    pub trace: &'a Trace,
    pub feed: Feed<'a>,
    pub graph: Option<&'a Graph>,
    pub design: Design,
    /// How many of the trace's rows are not counted.
    pub warmup: usize,
    /// What a policy works out once for all the caches of a run.
    pub shared: Rc<Memo>,
}

impl<'a> Setup<'a> {
    pub fn new(trace: &'a Trace, graph: Option<&'a Graph>, options: &Options) -> Result<Self> {
        let setup = Self::of(trace, Design::new(options, trace)?);
        Ok(Self { graph, warmup: setup.feed.places_of(options.warmup as usize), ..setup })
    }

    /// With every row counted, and no graph.
    pub fn of(trace: &'a Trace, design: Design) -> Self {
        let kinds = trace.kinds().filter(|_| !design.reads_every_row);
        let feed = Feed { kinds, ..Feed::of(trace, design.capacity.counts_bytes()) };
        Self { trace, feed, graph: None, design, warmup: 0, shared: Rc::default() }
    }

    /// Another cache with the same requests. It has the same `shared`, so it must have the same owner and reach.
    pub fn with(&self, design: Design) -> Self {
        let lacks_sizes = self.feed.size_by_item.is_some() && design.capacity.counts_bytes();
        let feed =
            if lacks_sizes { Feed { kinds: self.feed.kinds, ..Feed::whole(self.trace) } } else { self.feed };
        Self { design, feed, ..self.clone() }
    }

    /// The same cache with other rows of the trace.
    pub fn fed_with(&self, feed: Feed<'a>) -> Self {
        Self { feed: Feed { kinds: self.feed.kinds, ..feed }, ..self.clone() }
    }

    pub fn shortcuts(&self) -> Shortcuts {
        Shortcuts::of(&self.design, self.trace, &self.feed, self.warmup)
    }

    /// Whether the trace's requests go to more than one cache of the first tier.
    pub fn is_split(&self) -> bool {
        self.design.partition.caches(self.trace) > 1
    }

    /// Visits the caches of the first tier: this one, or each part of its partition in turn.
    pub fn for_each_cache(&self, visit: &mut dyn FnMut(&Setup) -> Result<()>) -> Result<()> {
        let (trace, partition) = (self.trace, self.design.partition);
        let split = match partition {
            Partition::ByServer if self.is_split() => {
                let servers = trace.servers().iter().map(|server| server.index());
                // The trace remembers it, since every policy and capacity needs the same.
                trace.memo.get(0, || Ok(Split::by(trace, partition.caches(trace), servers)))?
            }
            Partition::ByServer | Partition::None => return visit(self),
        };
        split.feeds().try_for_each(|feed| visit(&self.fed_with(feed)))
    }

    pub fn capacity(&self) -> f64 {
        self.design.capacity.amount
    }

    pub fn counts_bytes(&self) -> bool {
        self.design.capacity.counts_bytes()
    }

    /// How many distinct items there are.
    pub fn items(&self) -> usize {
        self.feed.distinct
    }

    /// The bytes in an item's name.
    pub fn name_length(&self, item: ItemId) -> usize {
        self.trace.item_names().name(self.feed.trace_id(item).0).len()
    }

    /// How many of the feed's places belong to the warm-up.
    pub fn uncounted(&self) -> usize {
        self.feed.before(self.warmup)
    }

    /// How many requests come after it.
    pub fn counted(&self) -> usize {
        self.feed.requests_in(self.uncounted()..self.feed.len())
    }

    /// The size above which a policy with a part of `share` refuses an item, which would flush that part. Counting
    /// items there is no such size, for a small cache would then hold nothing.
    pub fn largest_for(&self, share: f64) -> f64 {
        if self.counts_bytes() { share } else { f64::INFINITY }
    }
}

/// The size with which each item came in. It keeps that until it leaves. When capacity is in items, there is no table.
pub struct Spaces(Vec<f64>);

impl Spaces {
    pub fn new(setup: &Setup) -> Self {
        Self(vec![0.0; if setup.counts_bytes() { setup.items() } else { 0 }])
    }

    pub fn of(&self, item: ItemId) -> f64 {
        self.0.get(item.index()).copied().unwrap_or(1.0)
    }

    pub fn note(&mut self, access: Access) {
        if let Some(space) = self.0.get_mut(access.item.index()) {
            *space = access.size;
        }
    }
}
