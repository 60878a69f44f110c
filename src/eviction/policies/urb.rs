//! URB (Xing and Wang): evict the block with the lowest
//!
//! ```text
//! σ · closeness(owner, author) + (1 − σ) · rank / (M(M + 1)/2)
//! ```
//!
//! where rank runs from 1 for the least recent of the M cached blocks to M for the most recent. Ties go to the
//! least recent.
//!
//! Every request shifts many ranks, so no heap can hold the priorities. The blocks lie in recency order under a
//! tree that knows each range's count and least closeness. That bounds the priorities in a range from below, and
//! the search skips ranges that cannot win. A request takes about O(log M).

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::design::Model;
use crate::eviction::graph::Graph;
use crate::eviction::policy::{INFORMED, Policy};
use crate::eviction::setup::Setup;
use crate::plot::Colour;
use crate::settings::About;
use crate::support::float::lesser;
use crate::support::words::{brief, quote};
use crate::trace::{ItemId, Trace};
use crate::{Error, Result};

pub const URB: Policy = Policy {
    about: About {
        name: "urb",
        label: "URB",
        help: "Keeps the pages of the owner's closest friends, and pages that were read recently.",
    },
    colour: Colour::Blue,
    reads: &["closenessWeight"],
    family: INFORMED,
    needs_whole_trace: false,
    start: |setup| setup.cache(Urb::new(setup)?),
};

/// The first term of each item's priority.
pub fn social_terms(trace: &Trace, graph: Option<&Graph>, model: &Model) -> Result<Vec<f64>> {
    let weight = model.closeness_weight;
    let Some(graph) = graph else {
        let needed = || Error::option("graph", "is needed by URB, unless closenessWeight is 0");
        return (weight == 0.0).then(|| vec![0.0; trace.item_names().len()]).ok_or_else(needed);
    };
    let closeness = graph.closeness_from(graph.owner(model.owner.as_deref())?, &model.reach)?;
    let authors: Vec<_> = trace.item_names().iter().map(|page| graph.author_of(page)).collect();
    if weight > 0.0 && !trace.is_empty() && authors.iter().all(Option::is_none) {
        let example = quote(trace.item_names().name(0));
        return Err(Error::option(
            "graph",
            format!(
                "has none of the trace's authors. Items must be named author or author/page, unlike {example}"
            ),
        ));
    }
    // The owner's closeness is infinite, and 0 times that is not a number.
    Ok(authors
        .into_iter()
        .map(|author| {
            author.filter(|_| weight > 0.0).map_or(0.0, |author| weight * closeness[author.index()])
        })
        .collect())
}

/// The second term, for each step of rank among `cached` blocks.
pub fn recency_step(closeness_weight: f64, cached: u32) -> f64 {
    (1.0 - closeness_weight) / (f64::from(cached) * f64::from(cached + 1) / 2.0)
}

#[derive(Debug, Clone, Copy)]
struct Range {
    count: u32,
    least: f64,
}

impl Range {
    fn join(self, other: Self) -> Self {
        Self { count: self.count + other.count, least: lesser(self.least, other.least) }
    }
}

const EMPTY: Range = Range { count: 0, least: f64::INFINITY };

/// A candidate for eviction.
#[derive(Debug, Clone, Copy)]
struct Block {
    priority: f64,
    rank: u32,
    node: usize,
}

struct Urb {
    weight: f64,
    social: Vec<f64>,
    /// Node 1 is the root, node n has children 2n and 2n + 1, and the second half are the slots.
    tree: Vec<Range>,
    /// The item in each slot used so far. A request takes the next free slot, so slots are in recency order.
    slots: Vec<ItemId>,
    slot_of: Vec<u32>,
}

impl Urb {
    fn new(setup: &Setup) -> Result<Self> {
        let terms = setup.shared.get(0, || social_terms(setup.trace, setup.graph, &setup.design.model))?;
        let social =
            (0..setup.items() as u32).map(|item| terms[setup.feed.trace_id(ItemId(item)).index()]).collect();
        Ok(Self {
            weight: setup.design.model.closeness_weight,
            social,
            tree: vec![EMPTY; 4],
            slots: vec![],
            slot_of: vec![0; setup.items()],
        })
    }

    fn first_slot(&self) -> usize {
        self.tree.len() / 2
    }

    /// Carries the new range up to the root, so that no step waits to read what the last one wrote.
    fn set(&mut self, mut node: usize, mut range: Range) {
        let tree = &mut self.tree[..];
        tree[node] = range;
        while node > 1 {
            range = range.join(tree[node ^ 1]);
            node /= 2;
            tree[node] = range;
        }
    }

    /// Closes the gaps once the slots run out, and leaves at least as many free as are in use.
    fn compact(&mut self) {
        let mut in_use = self.tree[self.first_slot()..].iter().map(|slot| slot.count > 0);
        self.slots.retain(|_| in_use.next() == Some(true));
        let first = (2 * self.slots.len() + 2).next_power_of_two();
        self.tree.clear();
        self.tree.resize(2 * first, EMPTY);
        for (slot, item) in self.slots.iter().enumerate() {
            self.slot_of[item.index()] = slot as u32;
            self.tree[first + slot] = Range { count: 1, least: self.social[item.index()] };
        }
        for node in (1..first).rev() {
            self.tree[node] = self.tree[2 * node].join(self.tree[2 * node + 1]);
        }
    }

    /// The least recent of the least close blocks: a good first candidate, which lets the search skip most ranges.
    fn least_close(&self, step: f64) -> Block {
        let (mut node, mut rank) = (1, 1);
        while node < self.first_slot() {
            let left = self.tree[2 * node];
            let goes_left = left.count > 0 && left.least == self.tree[node].least;
            (node, rank) = if goes_left { (2 * node, rank) } else { (2 * node + 1, rank + left.count) };
        }
        Block { priority: self.tree[node].least + step * f64::from(rank), rank, node }
    }

    /// Looks below `node`, whose first block has `rank`, for a block to evict before `best`.
    fn search(&self, node: usize, rank: u32, step: f64, best: &mut Block) {
        let priority = self.tree[node].least + step * f64::from(rank);
        if self.tree[node].count == 0 || (priority, rank) >= (best.priority, best.rank) {
            return;
        }
        if node >= self.first_slot() {
            *best = Block { priority, rank, node };
            return;
        }
        self.search(2 * node, rank, step, best);
        self.search(2 * node + 1, rank + self.tree[2 * node].count, step, best);
    }
}

impl Rule for Urb {
    const RELOADS_ON_SET: bool = true;

    fn hit(&mut self, access: Access) {
        self.remove(access.item);
        self.admit(access);
    }

    fn remove(&mut self, item: ItemId) {
        self.set(self.first_slot() + self.slot_of[item.index()] as usize, EMPTY);
    }

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let step = recency_step(self.weight, self.tree[1].count);
        let mut best = self.least_close(step);
        self.search(1, 1, step, &mut best);
        why.because(|| {
            let [closeness, recency] = [self.tree[best.node].least, step * f64::from(best.rank)].map(brief);
            format!("it has the lowest score, {closeness} for closeness + {recency} for recency")
        });
        self.set(best.node, EMPTY);
        self.slots[best.node - self.first_slot()]
    }

    fn admit(&mut self, Access { item, .. }: Access) {
        if self.slots.len() == self.first_slot() {
            self.compact();
        }
        self.slot_of[item.index()] = self.slots.len() as u32;
        self.set(self.first_slot() + self.slots.len(), Range { count: 1, least: self.social[item.index()] });
        self.slots.push(item);
    }
}

impl Shown for Urb {
    fn state(&self, mut cached: Vec<ItemId>) -> State {
        cached.sort_by_key(|item| self.slot_of[item.index()]);
        State::of([List::of("By last use, least recent first", cached)])
    }

    /// The first term of its priority.
    fn label(&self, item: ItemId) -> String {
        brief(self.social[item.index()])
    }
}
