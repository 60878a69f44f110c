//! A cache with no limit on its room. No item then competes with another, so each can be followed by itself.
//!
//! Such a cache still has a choice where items expire: it may drop a copy early and fetch it again, to get a later
//! deadline. [`least_cost`] finds the best such choices. O(n log n) time.

use super::cache::lifetimes::Lifetimes;
use super::setup::Setup;
use crate::support::float::lesser;
use crate::trace::{ItemId, RowKind};
use std::cmp::Ordering;
use std::collections::BinaryHeap;

/// Something that happens to an item.
#[derive(Debug, Clone, Copy)]
pub struct Visit {
    pub time: f64,
    /// `None` for a delete. Passes are left out.
    pub kind: Option<RowKind>,
    pub row: usize,
    /// When a life that began here would end.
    pub deadline: f64,
}

/// Calls `follow` with each item of one cache, under the trace's id, and with its visits in order.
pub fn for_each_item(setup: &Setup, follow: &mut dyn FnMut(ItemId, &[Visit])) {
    let (feed, times, mut lifetimes) = (setup.feed, setup.trace.times(), Lifetimes::new(setup));
    // The events are the places, and after them the deletions. Each is linked to the next for its item.
    const NONE: u32 = u32::MAX;
    let (mut first, mut next) = (vec![NONE; feed.distinct], vec![NONE; feed.len() + feed.deletions.len()]);
    let mut link =
        |event: usize, item: ItemId| next[event] = std::mem::replace(&mut first[item.index()], event as u32);
    let mut deletions = feed.deletions.iter().enumerate().rev().peekable();
    for (place, &item) in feed.items.iter().enumerate().rev() {
        while let Some((index, deletion)) = deletions.next_if(|(_, deletion)| deletion.row as usize > place) {
            link(feed.len() + index, deletion.item);
        }
        link(place, item);
    }
    let mut visits = Vec::new();
    for (item, &first) in (0..).map(ItemId).zip(&first).filter(|&(_, &first)| first != NONE) {
        let events = std::iter::successors(Some(first), |&event| {
            Some(next[event as usize]).filter(|&next| next != NONE)
        });
        visits.clear();
        visits.extend(events.filter_map(|event| match (event as usize).checked_sub(feed.len()) {
            Some(index) => {
                Some(Visit { time: feed.deletions[index].time, kind: None, row: 0, deadline: 0.0 })
            }
            None => {
                let (row, kind) = (feed.row(event as usize), feed.kind(event as usize));
                let deadline = times[row] + lifetimes.at(item, row, kind)?;
                Some(Visit { time: times[row], kind: Some(kind), row, deadline })
            }
        }));
        follow(feed.trace_id(item), &visits);
    }
}

/// One way to have a copy now. It has cost `base` plus the rent since the first visit.
#[derive(Clone, Copy, PartialEq)]
struct Way {
    base: f64,
    deadline: f64,
}

impl Eq for Way {}

/// The cheapest is the greatest, and of two such the one that lasts longer.
impl Ord for Way {
    fn cmp(&self, other: &Self) -> Ordering {
        other.base.total_cmp(&self.base).then(self.deadline.total_cmp(&other.deadline))
    }
}

impl PartialOrd for Way {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The least that one item's reads can cost, if a miss costs `fetch` of its row and a copy costs `rent` for each unit of time.
pub fn least_cost(visits: &[Visit], idle: Option<f64>, rent: f64, fetch: impl Fn(usize) -> f64) -> f64 {
    // `best` has served all visits so far, and may then drop its copy.
    let (mut ways, mut best, mut idle_at) = (BinaryHeap::<Way>::new(), 0.0, f64::INFINITY);
    for &Visit { time, kind, row, deadline } in visits {
        while ways.peek().is_some_and(|way| lesser(way.deadline, idle_at) <= time) {
            ways.pop();
        }
        let (cheapest, rented) = (ways.peek().copied(), rent * (time - visits[0].time));
        let base = match kind {
            Some(RowKind::Read | RowKind::Write) => {
                let loaded = best + fetch(row);
                best = cheapest.map_or(loaded, |way| lesser(loaded, way.base + rented));
                Some(loaded - rented)
            }
            Some(RowKind::Set | RowKind::Update) => Some(best - rented),
            Some(RowKind::Renewal) => cheapest.map(|way| way.base),
            Some(RowKind::Pass) | None => None,
        };
        if matches!(kind, None | Some(RowKind::Set | RowKind::Renewal)) {
            ways.clear();
        }
        let is_needless = |base| ways.peek().is_some_and(|way| way.base <= base && way.deadline >= deadline);
        let way = base.filter(|&base| !is_needless(base)).map(|base| Way { base, deadline });
        ways.extend(way);
        if kind.is_some_and(RowKind::stores) {
            idle_at = time + idle.unwrap_or(f64::INFINITY);
        }
    }
    best
}

/// The fewest counted misses of one cache, whatever its room.
pub fn fewest_misses(setup: &Setup) -> usize {
    let places = setup.uncounted()..setup.feed.len();
    let mut misses = places.filter(|&place| setup.feed.kind(place) == RowKind::Pass).count();
    for_each_item(setup, &mut |_, visits| {
        misses +=
            least_cost(visits, setup.design.expiry.idle, 0.0, |row| f64::from(row >= setup.warmup)) as usize;
    });
    misses
}
