//! From a policy's lists, before and after a request, to the shelves that are drawn.

use super::Comparison;
use crate::eviction::Unit;
use crate::eviction::cache::rule::Sign;
use crate::eviction::cache::rule::{List, State};
use crate::eviction::policies::urb;
use crate::eviction::replay::watch::{Decision, Event, Watch};
use crate::plot::drawings::shelves::{Fate, Shelf, Shelves, Token};
use crate::support::words::brief;
use crate::trace::ItemId;
use rustc_hash::{FxHashMap, FxHashSet};

/// Of a long list, the items at its front and at its back that may be shown.
const AT_ENDS: [usize; 2] = [9, 4];
/// Of the items that a request spares, and of those that it evicts.
const MOST_TOUCHED: usize = 24;

/// A cache at one moment.
pub struct Snapshot<'a> {
    pub state: State,
    /// What is known of an item.
    describe: Box<dyn Fn(ItemId) -> Token + 'a>,
}

impl<'a> Snapshot<'a> {
    pub fn of(cache: &'a dyn Watch) -> Self {
        let describe = |item| {
            let known = Token { detail: cache.label(item), ..Token::default() };
            match cache.sign(item) {
                Sign::Bit(bit) => Token { bit: Some(bit), ..known },
                Sign::NextUse(row) => Token { next_use: Some(row), ..known },
                Sign::None => known,
            }
        };
        Self { state: cache.state(), describe: Box::new(describe) }
    }

    /// For a cache whose items are in no order but that of their frames.
    pub fn of_items(name: &str, items: Vec<ItemId>) -> Self {
        Self { state: State::of([List::of(name, items)]), describe: Box::new(|_| Token::default()) }
    }

    /// URB's items, by the sum of their two terms. `social` has each item's first term.
    pub fn by_priority(cache: &dyn Watch, social: &[f64], closeness_weight: f64) -> Self {
        let mut items = cache.state().lists.swap_remove(0).items;
        let step = urb::recency_step(closeness_weight, items.len() as u32);
        let terms: FxHashMap<ItemId, [f64; 2]> = (1..)
            .zip(&items)
            .map(|(rank, &item)| (item, [social[item.index()], step * f64::from(rank)]))
            .collect();
        items.sort_by(|a, b| (terms[a][0] + terms[a][1]).total_cmp(&(terms[b][0] + terms[b][1])));
        let describe = move |item| {
            let terms: [f64; 2] = terms[&item];
            Token { detail: brief(terms[0] + terms[1]), terms: terms.into(), ..Token::default() }
        };
        Self { state: State::of([List::of("By score, lowest first", items)]), describe: Box::new(describe) }
    }
}

/// `decision` is about a request for `wanted`.
pub fn shelves(
    comparison: &Comparison,
    snapshots: [Snapshot; 2],
    wanted: ItemId,
    decision: &Decision,
) -> Shelves {
    let spared = decision
        .events
        .iter()
        .filter_map(|event| if let Event::Spared(item, _) = event { Some(*item) } else { None });
    let spared: Vec<ItemId> = spared.take(MOST_TOUCHED).collect();
    let fates: FxHashMap<ItemId, Fate> = (spared.iter().map(|&item| (item, Fate::Spared)))
        .chain(decision.victims().take(MOST_TOUCHED).map(|item| (item, Fate::Evicted)))
        .chain([(wanted, if decision.is_hit { Fate::Hit } else { Fate::Loaded })])
        .collect();
    let mut shown: FxHashSet<ItemId> = fates.keys().copied().collect();
    for Snapshot { state, .. } in &snapshots {
        shown.extend(state.hand);
        for List { items, .. } in &state.lists {
            shown.extend(items.iter().take(AT_ENDS[0]).chain(items.iter().rev().take(AT_ENDS[1])));
        }
    }
    let [before, after] = snapshots.map(|Snapshot { state, describe }| {
        let token = |(place, &item): (usize, &ItemId)| Token {
            id: item.0,
            place,
            label: comparison.tag(item),
            fate: fates.get(&item).copied().unwrap_or_default(),
            has_hand: state.hand == Some(item),
            ..describe(item)
        };
        let shelf = |List { name, items, is_ghosts }: &List| Shelf {
            name: name.clone(),
            is_ghosts: *is_ghosts,
            length: items.len(),
            shown: items.iter().enumerate().filter(|(_, item)| shown.contains(item)).map(token).collect(),
        };
        state.lists.iter().map(shelf).collect()
    });
    Shelves {
        before,
        after,
        slots: (comparison.design.capacity.unit == Unit::Items)
            .then(|| comparison.capacity().min(comparison.everything) as usize),
        spared: spared.iter().map(|item| item.0).collect(),
        ..Shelves::default()
    }
}
