//! The FP-tree with which PackCache mines frequent pairs.
//!
//! Each multi-item request is cut down to its frequent items, sorted by falling frequency, and added as a
//! path from the root. Requests that begin alike share nodes, so the tree is a compressed history.

use super::pair_counts::min_count;
use crate::support::order::Arrange;
use crate::trace::{ItemId, Requests};
use rustc_hash::FxHashMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Node {
    /// The item's place in [`FpTree::items`].
    pub rank: usize,
    /// How many requests pass through this node.
    pub count: u32,
    /// An earlier node, or `None` under the root.
    pub parent: Option<usize>,
}

#[derive(Debug, Clone)]
pub struct FpTree {
    /// How many multi-item requests there were.
    pub requests: u32,
    /// The least count that is frequent.
    pub min_count: u32,
    /// The frequent items, by falling frequency.
    pub items: Vec<ItemId>,
    pub nodes: Vec<Node>,
}

impl FpTree {
    /// The tree after the last request, in O(n log n) time for n accesses.
    pub fn new(requests: &Requests, min_support: f64) -> Self {
        let history = || requests.iter().map(|request| request.items).filter(|items| items.len() > 1);
        let mut frequency = vec![0u32; requests.item_ids().count()];
        history().flatten().for_each(|item| frequency[item.index()] += 1);
        let total = history().count() as u32;
        let min_count = min_count(min_support, total);

        let mut items: Vec<ItemId> =
            requests.item_ids().filter(|item| frequency[item.index()] >= min_count).collect();
        items.sort_distinct_by(|a, b| frequency[b.index()].cmp(&frequency[a.index()]).then(a.cmp(b)));
        let rank_of: FxHashMap<ItemId, usize> = items.iter().copied().zip(0..).collect();

        let mut nodes: Vec<Node> = Vec::new();
        let mut child_of = FxHashMap::default();
        let mut path: Vec<usize> = Vec::new();
        for request in history() {
            path.clear();
            path.extend(request.iter().filter_map(|item| rank_of.get(item)));
            path.sort_unstable();
            let mut parent = None;
            for &rank in &path {
                let node = *child_of.entry((parent, rank)).or_insert_with(|| {
                    nodes.push(Node { rank, count: 0, parent });
                    nodes.len() - 1
                });
                nodes[node].count += 1;
                parent = Some(node);
            }
        }
        Self { requests: total, min_count, items, nodes }
    }

    /// Whether the tree finds a set of items frequent: the paths that hold them all end at the rarest.
    #[cfg(test)]
    pub fn is_frequent(&self, items: &[ItemId]) -> bool {
        let holds_all = |node: &&Node| {
            let path = std::iter::successors(Some(*node), |node| node.parent.map(|above| &self.nodes[above]));
            let is_wanted = |node: &&Node| items.contains(&self.items[node.rank]);
            is_wanted(node) && path.filter(is_wanted).count() == items.len()
        };
        self.nodes.iter().filter(holds_all).map(|node| node.count).sum::<u32>() >= self.min_count
    }

    /// The frequent pairs among the `top` most frequent items, each with its count, the highest first.
    /// A node's count is credited to the pair that it forms with each of its ancestors.
    pub fn frequent_pairs(&self, top: usize) -> Vec<([ItemId; 2], u32)> {
        let mut counts: FxHashMap<[ItemId; 2], u32> = FxHashMap::default();
        for node in self.nodes.iter().filter(|node| node.rank < top) {
            for ancestor in std::iter::successors(node.parent, |&above| self.nodes[above].parent) {
                let (a, b) = (self.items[node.rank], self.items[self.nodes[ancestor].rank]);
                *counts.entry([a.min(b), a.max(b)]).or_default() += node.count;
            }
        }
        let mut pairs: Vec<_> = counts.into_iter().filter(|&(_, count)| count >= self.min_count).collect();
        pairs.sort_distinct_by(|a, b| b.1.cmp(&a.1).then(a.0.cmp(&b.0)));
        pairs
    }
}
