//! How often two items, or more, have been requested together so far.

use crate::support::gallop::partition_from_back;
use crate::trace::ItemId;
use rustc_hash::FxHashMap;

/// The least count that is frequent: `min_support` (γ) times the multi-item `requests`, and at least 1.
pub fn min_count(min_support: f64, requests: u32) -> u32 {
    // 0.07 × 100 is a little more than 7 in floating point.
    ((min_support * f64::from(requests) * (1.0 - 2.0 * f64::EPSILON)).ceil() as u32).max(1)
}

/// Counts over multi-item requests. Pairs are counted when asked for, because counting all of them on
/// arrival would take time and memory quadratic in the size of a request.
#[derive(Debug, Default)]
pub struct PairCounts {
    requests: u32,
    /// For each item, the numbers of the requests that named it, rising.
    seen_in: Vec<Vec<u32>>,
    /// For pairs with long histories: how many requests have been looked at, and the count among them.
    known: FxHashMap<[ItemId; 2], (u32, u32)>,
    /// The same for larger sets.
    known_sets: FxHashMap<Vec<ItemId>, (u32, u32)>,
}

impl PairCounts {
    /// Shorter histories are quicker to count again than to look up.
    const WORTH_KEEPING: usize = 8;
    /// Bounds the memory. Forgetting a count costs time, never accuracy.
    const MOST_KEPT: usize = 1 << 22;

    /// Takes note of a request's distinct items. A request for one item does not count.
    pub fn add(&mut self, items: &[ItemId]) {
        if items.len() < 2 {
            return;
        }
        for item in items {
            if self.seen_in.len() <= item.index() {
                self.seen_in.resize(item.index() + 1, Vec::new());
            }
            self.seen_in[item.index()].push(self.requests);
        }
        self.requests += 1;
    }

    pub fn requests(&self) -> u32 {
        self.requests
    }

    pub fn of_item(&self, item: ItemId) -> u32 {
        self.seen_in.get(item.index()).map_or(0, |seen| seen.len() as u32)
    }

    /// `items` must be in rising order, and must all have been seen.
    pub fn of_set(&mut self, items: &[ItemId]) -> u32 {
        if self.known_sets.len() >= Self::MOST_KEPT / 16 {
            self.known_sets.clear();
        }
        let (looked_at, count) = self.known_sets.entry(items.to_vec()).or_default();
        let news: Vec<&[u32]> =
            items.iter().map(|item| since(&self.seen_in[item.index()], *looked_at)).collect();
        let rarest = news.iter().min_by_key(|seen| seen.len()).copied().unwrap_or_default();
        *count += rarest
            .iter()
            .filter(|request| news.iter().all(|seen| seen.binary_search(request).is_ok()))
            .count() as u32;
        *looked_at = self.requests;
        *count
    }

    pub fn of_pair(&mut self, a: ItemId, b: ItemId) -> u32 {
        let (Some(first), Some(second)) = (self.seen_in.get(a.index()), self.seen_in.get(b.index())) else {
            return 0;
        };
        if first.len().min(second.len()) < Self::WORTH_KEEPING {
            return common(first, second);
        }
        if self.known.len() >= Self::MOST_KEPT {
            self.known.clear();
        }
        let (looked_at, count) = self.known.entry([a.min(b), a.max(b)]).or_default();
        if *looked_at < self.requests {
            *count += common(since(first, *looked_at), since(second, *looked_at));
            *looked_at = self.requests;
        }
        *count
    }
}

/// The end of a rising list, from `request` on. It is usually short.
fn since(seen: &[u32], request: u32) -> &[u32] {
    &seen[partition_from_back(seen, |&number| number < request)..]
}

fn common(a: &[u32], b: &[u32]) -> u32 {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if long.len() <= 16 * short.len() {
        return merged(a, b);
    }
    short.iter().filter(|request| long.binary_search(request).is_ok()).count() as u32
}

/// The same by one walk along both lists, which is quicker when their lengths are alike.
fn merged(a: &[u32], b: &[u32]) -> u32 {
    let (mut i, mut j, mut count) = (0, 0, 0);
    while let (Some(x), Some(y)) = (a.get(i), b.get(j)) {
        count += u32::from(x == y);
        (i, j) = (i + usize::from(x <= y), j + usize::from(y <= x));
    }
    count
}
