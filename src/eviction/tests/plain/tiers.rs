//! The twin of expiry, of a cache on each server and of a parent. All caches go through the trace side by side.
//!
//! A cache is only the list of what it has been told. To learn whether it holds an item, its policy's twin replays that
//! list with one more request. An expiry is told to it as a delete.

use super::{DELETE, Request};
use crate::eviction::{Options, Policy, Unit};
use crate::settings::Choice;
use crate::trace::RowKind;
use std::collections::BTreeMap;

#[derive(Debug, Clone, Copy)]
pub struct Row {
    pub time: f64,
    pub server: usize,
    pub item: usize,
    /// Or [`DELETE`].
    pub size: f64,
    pub ttl: f64,
    pub kind: RowKind,
}

#[derive(Debug, Default, PartialEq)]
pub struct Counts {
    pub hits: usize,
    pub misses: usize,
    pub expirations: usize,
    pub parent_hits: usize,
}

#[derive(Clone)]
struct Cache<'a> {
    misses: &'a dyn Fn(&[Request]) -> usize,
    told: Vec<Request>,
    /// Each with its item, in the order in which they were set.
    deadlines: Vec<(f64, usize)>,
}

impl Cache<'_> {
    fn holds(&self, item: usize) -> bool {
        (self.misses)(&[&self.told[..], &[(item, 1.0)]].concat()) == (self.misses)(&self.told)
    }

    /// Returns whether it hit, and how many items expired before it.
    fn serve(&mut self, row: Row, lifetime: Option<f64>) -> (bool, usize) {
        let mut due: Vec<_> = self.deadlines.extract_if(.., |deadline| deadline.0 <= row.time).collect();
        due.sort_by(|a, b| a.0.total_cmp(&b.0));
        due.retain(|deadline| self.holds(deadline.1));
        self.told.extend(due.iter().map(|deadline| (deadline.1, DELETE)));
        let is_hit = self.holds(row.item);
        self.told.push((row.item, row.size));
        if !is_hit || row.ttl > 0.0 {
            self.deadlines.retain(|deadline| deadline.1 != row.item);
            self.deadlines.extend(lifetime.map(|lifetime| (row.time + lifetime, row.item)));
        }
        (is_hit, due.len())
    }
}

/// For online policies only.
pub fn counts(rows: &[Row], closeness: &[f64], options: &Options) -> Counts {
    let by_size = options.unit == Unit::Bytes;
    let twin = |policy: Policy, capacity: f64| {
        move |told: &[Request]| {
            super::misses(policy.about().name, told, (capacity, by_size), closeness, options.closeness_weight)
        }
    };
    let empty = |misses| Cache { misses, told: Vec::new(), deadlines: Vec::new() };
    let of_edges = twin(options.policy, options.capacity.0);
    let of_parent =
        options.parent_capacity.map(|size| twin(options.parent_policy.unwrap_or(options.policy), size.0));
    let mut parent = of_parent.as_ref().map(|twin| empty(twin));
    let (mut edges, mut latest_ttls) = (BTreeMap::<usize, Cache>::new(), BTreeMap::new());
    let (mut counts, mut served) = (Counts::default(), 0);
    for &row in rows {
        if row.size == DELETE {
            edges.values_mut().chain(&mut parent).for_each(|cache| cache.told.push((row.item, DELETE)));
            continue;
        }
        let size = if by_size { row.size } else { 1.0 };
        let row = Row { size, ttl: if options.use_ttls { row.ttl } else { 0.0 }, ..row };
        latest_ttls.extend((row.ttl > 0.0).then_some((row.item, row.ttl)));
        let lifetime = latest_ttls.get(&row.item).copied().or(options.expire_after);
        let edge = edges.entry(if options.per_server { row.server } else { 0 }).or_insert(empty(&of_edges));
        let (is_hit, expired) = edge.serve(row, lifetime);
        let is_parent_hit = !is_hit && parent.as_mut().is_some_and(|parent| parent.serve(row, lifetime).0);
        served += 1;
        if served > options.warmup {
            counts.hits += usize::from(is_hit);
            counts.misses += usize::from(!is_hit);
            counts.expirations += expired;
            counts.parent_hits += usize::from(is_parent_hit);
        }
    }
    counts
}
