//! DP_Greedy's first phase: which items travel together.

mod candidates;

use super::matching::{check_pair_limit, pair_greedily};
use crate::Result;
use crate::support::order::Arrange;
use crate::trace::{ItemId, RequestId, Requests};
use candidates::Candidates;
use rustc_hash::FxHashMap;

/// Measures Jaccard similarity: the requests that name both items, over those that name either.
pub struct Similarity<'a> {
    requests: &'a Requests,
    /// For each item, the requests it shares with the one being measured. All 0 between calls.
    shared: Vec<u32>,
    met: Vec<ItemId>,
}

impl<'a> Similarity<'a> {
    pub fn new(requests: &'a Requests) -> Self {
        Self { requests, shared: vec![0; requests.item_ids().count()], met: Vec::new() }
    }

    /// Calls `visit` with each other item that shares a request with `item`, and their similarity.
    pub fn for_each_neighbour(&mut self, item: ItemId, mut visit: impl FnMut(ItemId, f64)) {
        let own = self.requests.for_item(item);
        for &other in own.iter().flat_map(|&request| self.requests.get(request).items) {
            if self.shared[other.index()] == 0 {
                self.met.push(other);
            }
            self.shared[other.index()] += 1;
        }
        for other in self.met.drain(..) {
            let both = std::mem::take(&mut self.shared[other.index()]) as usize;
            if other != item {
                visit(other, both as f64 / (own.len() + self.requests.for_item(other).len() - both) as f64);
            }
        }
    }
}

/// The items that are ever requested with another, in groups of twins: those that always come together.
/// Each group is in rising order.
pub(in crate::schedule) fn twins(requests: &Requests) -> Vec<Vec<ItemId>> {
    let has_company =
        |item: &ItemId| requests.for_item(*item).iter().any(|&id| requests.get(id).items.len() > 1);
    let (mut groups, mut group_of) = (Vec::<Vec<ItemId>>::new(), FxHashMap::default());
    for item in requests.item_ids().filter(has_company) {
        let group = *group_of.entry(requests.for_item(item)).or_insert(groups.len());
        groups.resize_with(groups.len().max(group + 1), Vec::new);
        groups[group].push(item);
    }
    groups
}

/// Pairs items greedily by falling similarity, strictly above `min_similarity` (θ). Ties go to the pair whose
/// items appear first. The pairs come in order of their first item. Memory is O(accesses).
pub fn choose_pairs(requests: &Requests, min_similarity: f64) -> Result<Vec<[ItemId; 2]>> {
    check_pair_limit(requests)?;
    if min_similarity >= 1.0 {
        return Ok(Vec::new());
    }
    // Only twins have a similarity of 1, so they pair off first, and leave at most one of each group.
    let (mut pairs, mut left) = (Vec::new(), Vec::new());
    for group in twins(requests) {
        let (couples, odd) = group.as_chunks::<2>();
        pairs.extend(couples);
        left.extend(odd);
    }
    left.sort_distinct_by(Ord::cmp);
    let mut candidates = Candidates::new(requests, &left);
    let others = pair_greedily(left.len(), |member, taken| {
        candidates
            .most_similar(member, taken)
            .filter(|&(_, score)| score > min_similarity)
            .map(|(other, _)| other)
    });
    pairs.extend(others.into_iter().map(|pair| pair.map(|member| left[member])));
    pairs.sort_distinct_by(Ord::cmp);
    Ok(pairs)
}

/// The items that are in none of the pairs.
pub(in crate::schedule) fn unpaired(
    requests: &Requests,
    pairs: &[[ItemId; 2]],
) -> impl Iterator<Item = ItemId> + use<> {
    let mut paired = vec![false; requests.item_ids().count()];
    pairs.iter().flatten().for_each(|item| paired[item.index()] = true);
    requests.item_ids().filter(move |item| !paired[item.index()])
}

/// The requests that name either item, in time order, each with whether it names both.
pub(in crate::schedule) fn requests_for_pair(
    requests: &Requests,
    pair: [ItemId; 2],
) -> impl Iterator<Item = (RequestId, bool)> {
    let [mut first, mut second] = pair.map(|item| requests.for_item(item).iter().copied().peekable());
    std::iter::from_fn(move || {
        let next = *[first.peek(), second.peek()].into_iter().flatten().min()?;
        let (in_first, in_second) = (first.next_if_eq(&next), second.next_if_eq(&next));
        Some((next, in_first.is_some() && in_second.is_some()))
    })
}
