//! The upper bound: keep stays, the cheapest first, wherever they still fit. O(n log n).

use super::stays::{Plan, Stay, Stays};
use crate::support::float::greater;
use std::ops::Range;

/// Kept stays of one item that follow each other, and so have one size. Both of its ends know it.
#[derive(Clone, Copy)]
struct Run {
    first: u32,
    last: u32,
    size: f64,
}

/// `costs` are by row.
pub fn keep(stays: &Stays, costs: &[f32]) -> Plan {
    let all: Vec<&Stay> = stays.competing().collect();
    // Whether each stay follows the one before it in a chain.
    let chained = stays.chains.iter().flat_map(|chain| (0..chain.len()).map(|place| place > 0));
    let follows: Vec<bool> =
        std::iter::repeat_n(false, stays.single.len()).chain(chained).chain([false]).collect();
    let mut order: Vec<(u32, u32)> =
        all.iter().map(|stay| costs[stay.row as usize].to_bits()).zip(0..).collect();
    order.sort_unstable();

    let (mut plan, mut loads) = (stays.free_plan(), Loads::new(stays.moments));
    let mut runs: Vec<Option<Run>> = vec![None; all.len()];
    for (_, place) in order {
        let (at, stay) = (place as usize, all[place as usize]);
        let [before, after] =
            [follows[at].then(|| runs[at - 1]), follows[at + 1].then(|| runs[at + 1])].map(Option::flatten);
        // It takes the size of the run before it, and passes that on to the run after it.
        let size = before.map_or(stay.size, |run| run.size);
        let growth = after.map(|run| (stay.moments.end..all[run.last as usize].moments.end, size - run.size));
        let changes = || {
            [(stay.moments.clone(), size)].into_iter().chain(growth.clone()).filter(|(_, more)| *more != 0.0)
        };
        let fits = |(moments, more): (Range<u32>, f64)| {
            more < 0.0 || loads.highest(&moments) + more <= stays.capacity
        };
        if size <= stays.capacity && changes().all(fits) {
            changes().for_each(|(moments, more)| loads.add(&moments, more));
            let run = Run {
                first: before.map_or(place, |run| run.first),
                last: after.map_or(place, |run| run.last),
                size,
            };
            (runs[run.first as usize], runs[run.last as usize]) = (Some(run), Some(run));
            plan.kept[stay.row as usize] = true;
            plan.hits += usize::from(stay.counts);
        }
    }
    plan
}

/// The space in use at each moment, as a tree. Node 1 is the root, node n has children 2n and 2n + 1, and the second
/// half are the moments.
struct Loads {
    /// What has been added to all moments below a node at once.
    added: Vec<f64>,
    /// The highest load below a node, without what was added above it.
    highest: Vec<f64>,
}

impl Loads {
    fn new(moments: usize) -> Self {
        let nodes = 2 * (moments + 2).next_power_of_two();
        Self { added: vec![0.0; nodes], highest: vec![0.0; nodes] }
    }

    /// The leaves just outside a range. Its nodes are the siblings on the inner side of their paths to the root.
    fn fences(&self, moments: &Range<u32>) -> (usize, usize) {
        let first = self.added.len() / 2;
        (first + moments.start as usize, first + moments.end as usize + 1)
    }

    fn highest(&self, moments: &Range<u32>) -> f64 {
        let (mut left, mut right) = self.fences(moments);
        let (mut from_left, mut from_right) = (f64::NEG_INFINITY, f64::NEG_INFINITY);
        while left > 1 {
            if left ^ right > 1 {
                if left % 2 == 0 {
                    from_left = greater(from_left, self.highest[left + 1]);
                }
                if right % 2 == 1 {
                    from_right = greater(from_right, self.highest[right - 1]);
                }
            }
            (left, right) = (left / 2, right / 2);
            from_left += self.added[left];
            from_right += self.added[right];
        }
        greater(from_left, from_right)
    }

    fn add(&mut self, moments: &Range<u32>, size: f64) {
        let (mut left, mut right) = self.fences(moments);
        while left > 1 {
            let inner = [(left % 2 == 0, left + 1), (right % 2 == 1, right - 1)];
            for (_, node) in inner.into_iter().filter(|&(is_inside, _)| is_inside && left ^ right > 1) {
                self.added[node] += size;
                self.highest[node] += size;
            }
            (left, right) = (left / 2, right / 2);
            for node in [left, right] {
                self.highest[node] =
                    greater(self.highest[2 * node], self.highest[2 * node + 1]) + self.added[node];
            }
        }
    }
}
