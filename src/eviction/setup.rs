//! What a policy is built from.

use super::cache::expiry::Lifetimes;
use super::cache::rule::Access;
use super::graph::Graph;
use super::replay::feed::Feed;
use super::replay::split::Split;
use super::{Options, Unit};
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
    pub options: Options,
    pub capacity: f64,
    /// Whether the capacity counts bytes.
    pub by_size: bool,
    /// How many distinct items there are.
    pub items: usize,
    pub lifetimes: Option<Lifetimes<'a>>,
    /// What a policy works out once for all the caches of a run.
    pub shared: Rc<Memo>,
}

impl<'a> Setup<'a> {
    /// For one cache that gets the whole trace.
    pub fn new(trace: &'a Trace, graph: Option<&'a Graph>, options: &Options) -> Result<Self> {
        options.check_for(trace)?;
        Ok(Self {
            trace,
            feed: Feed::whole(trace),
            graph,
            options: options.clone(),
            capacity: options.capacity_for(trace)?,
            by_size: options.unit == Unit::Bytes,
            items: trace.item_names().len(),
            lifetimes: Lifetimes::new(trace, options)?,
            shared: Rc::default(),
        })
    }

    /// The same cache with other requests.
    pub fn fed_with(&self, feed: Feed<'a>) -> Self {
        Self { feed, items: feed.distinct, ..self.clone() }
    }

    /// Visits the caches of the first tier: this one, or with `perServer` each server's in turn.
    pub fn for_each_cache(&self, visit: &mut dyn FnMut(&Setup) -> Result<()>) -> Result<()> {
        if !self.options.splits(self.trace) {
            return visit(self);
        }
        Split::of(self.trace)?.feeds().try_for_each(|feed| visit(&self.fed_with(feed)))
    }

    /// How many of the feed's requests belong to the warm-up.
    pub fn warmup(&self) -> usize {
        self.feed.before(self.options.warmup as usize)
    }

    /// The capacity as a whole number, if it counts items and is not 0. No trace has enough items to fill the largest.
    pub fn slots(&self) -> Option<u32> {
        (!self.by_size && self.capacity >= 1.0).then_some((self.capacity as u32).min(1 << 30))
    }

    /// The capacity, with a hair more. Sums of fractional sizes round, and 0.1 + 0.2 must fit in 0.3.
    pub fn room(&self) -> f64 {
        self.capacity * (1.0 + 1e-13)
    }

    /// The size above which a policy with a part of `share` refuses an item, which would flush that part. Counting
    /// items there is no such size, for a small cache would then hold nothing.
    pub fn largest_for(&self, share: f64) -> f64 {
        if self.by_size { share } else { f64::INFINITY }
    }
}

/// The size with which each item came in. It keeps that until it leaves. When capacity is in items, there is no table.
pub struct Spaces(Vec<f64>);

impl Spaces {
    pub fn new(setup: &Setup) -> Self {
        Self(vec![0.0; if setup.by_size { setup.items } else { 0 }])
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
