//! The twin of the kinds of row, of admission, of expiry, of a cache on each server and of a parent. All caches go through the trace side by side.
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

#[derive(Clone, Copy)]
struct Stored {
    size: f64,
    end: f64,
    idle_at: f64,
    /// When either was last set.
    order: usize,
}

struct Cache<'a> {
    policy: Policy,
    capacity: f64,
    options: &'a Options,
    closeness: &'a [f64],
    told: Vec<Request>,
    stored: BTreeMap<usize, Stored>,
    latest_ttls: BTreeMap<usize, f64>,
    /// An item for each miss that it has had since it was last cached.
    missed: Vec<usize>,
}

impl Cache<'_> {
    fn holds(&self, item: usize) -> bool {
        let Options { unit, closeness_weight, .. } = *self.options;
        let room = (self.capacity, unit == Unit::Bytes);
        let misses = |told: &[Request]| {
            super::misses(self.policy.about().name, told, room, self.closeness, closeness_weight)
        };
        misses(&[&self.told[..], &[(item, 1.0)]].concat()) == misses(&self.told)
    }

    /// Returns how many items expired.
    fn expire(&mut self, now: f64) -> usize {
        let deadlines =
            self.stored.iter().map(|(&item, stored)| (stored.end.min(stored.idle_at), stored.order, item));
        let mut due: Vec<_> = deadlines.filter(|deadline| deadline.0 <= now).collect();
        due.sort_by(|a, b| a.partial_cmp(b).unwrap());
        self.stored.retain(|_, stored| stored.end.min(stored.idle_at) > now);
        due.retain(|deadline| self.holds(deadline.2));
        self.told.extend(due.iter().map(|deadline| (deadline.2, DELETE)));
        due.len()
    }

    /// Returns whether it hit, and how many items expired before it.
    fn serve(
        &mut self,
        Row { time, item, size: bytes, ttl, kind, .. }: Row,
        uses_ttls: bool,
        order: usize,
    ) -> (bool, usize) {
        let expired = self.expire(time);
        let size = if self.options.unit == Unit::Bytes { bytes } else { 1.0 };
        if kind == RowKind::Pass || (kind == RowKind::Renewal && !uses_ttls) {
            return (false, expired);
        }
        let is_new_life = matches!(kind, RowKind::Set | RowKind::Renewal);
        if uses_ttls && ttl > 0.0 {
            self.latest_ttls.insert(item, ttl);
        }
        let ttl = self.latest_ttls.get(&item).copied().filter(|_| ttl > 0.0 || !is_new_life);
        let [end, idle_at] = [ttl.or(self.options.expire_after), self.options.idle_after]
            .map(|span| time + span.unwrap_or(f64::INFINITY));
        let before = self.stored.get(&item).copied().filter(|_| self.holds(item));
        let is_read = matches!(kind, RowKind::Read | RowKind::Write);
        self.missed.extend((is_read && before.is_none()).then_some(item));
        let misses = self.missed.iter().filter(|&&missed| missed == item).count() as u32;
        let is_early = self.options.min_uses > 1 && before.is_none() && misses < self.options.min_uses;
        let is_large = self.options.max_item_size.is_some_and(|most| bytes > most.0);
        if kind != RowKind::Renewal && !(is_read && before.is_some()) && (is_early || is_large) {
            self.told.extend(before.map(|_| (item, DELETE)));
            return (false, expired);
        }
        let mut after = before.unwrap_or(Stored { size, end, idle_at, order });
        match kind {
            RowKind::Set | RowKind::Update => {
                let reloads = ["lru", "mru", "urb", "fifo"].contains(&self.policy.about().name);
                if reloads || before.is_none_or(|before| before.size != size) {
                    self.told.extend([(item, DELETE), (item, size)]);
                }
                after = Stored { size, idle_at, ..after };
            }
            RowKind::Renewal => {}
            _ => {
                self.told.push((item, size));
                after.idle_at = idle_at;
            }
        }
        after.end = if is_new_life { end } else { after.end };
        after.order = if is_new_life || self.options.idle_after.is_some() { order } else { after.order };
        self.stored.insert(item, after);
        if self.options.min_uses > 1 && self.holds(item) {
            self.missed.retain(|&missed| missed != item);
        }
        (before.is_some() && is_read, expired)
    }
}

/// For online policies only.
pub fn counts(rows: &[Row], closeness: &[f64], options: &Options) -> Counts {
    let empty = |policy, capacity| Cache {
        policy,
        capacity,
        options,
        closeness,
        told: Vec::new(),
        stored: BTreeMap::new(),
        latest_ttls: BTreeMap::new(),
        missed: Vec::new(),
    };
    let mut parent = options
        .parent_capacity
        .map(|size| empty(options.parent_policy.unwrap_or(options.policy), size.number));
    let uses_ttls =
        options.use_ttls != Some(false) && rows.iter().any(|row| row.size != DELETE && row.ttl > 0.0);
    let (mut edges, mut counts, mut served) = (BTreeMap::<usize, Cache>::new(), Counts::default(), 0);
    for (order, &row) in rows.iter().enumerate() {
        if row.size == DELETE {
            edges.values_mut().chain(&mut parent).for_each(|cache| cache.told.push((row.item, DELETE)));
            continue;
        }
        let row = Row { kind: if options.every_row { RowKind::Read } else { row.kind }, ..row };
        let edge = edges
            .entry(if options.per_server { row.server } else { 0 })
            .or_insert(empty(options.policy, options.capacity.number));
        let (is_hit, expired) = edge.serve(row, uses_ttls, order);
        let is_parent_hit =
            !is_hit && parent.as_mut().is_some_and(|parent| parent.serve(row, uses_ttls, order).0);
        let is_request = matches!(row.kind, RowKind::Read | RowKind::Write | RowKind::Pass);
        if served >= options.warmup {
            counts.hits += usize::from(is_hit);
            counts.misses += usize::from(is_request && !is_hit);
            counts.expirations += expired;
            counts.parent_hits += usize::from(is_parent_hit);
        }
        served += u32::from(is_request);
    }
    counts
}
