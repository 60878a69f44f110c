//! LRU's misses at every capacity, in one pass (Mattson, Gecsei, Slutz and Traiger).
//!
//! A request's stack distance is the number of distinct items requested since its own item last was, itself included.
//! It hits exactly when the capacity is at least that. So each item's latest row is marked, and the distance is the
//! count of marks from there on. O(log n) a request.
//!
//! A deleted item leaves its mark behind as a hole: free space in every cache that reached so deep. The next item
//! to come from further down fills the nearest hole, and leaves one where it was.

use super::replay::feed::Feed;

/// A bit for each row, under a Fenwick tree that counts the bits of the finished words.
struct Marks {
    words: Vec<u64>,
    tree: Vec<u32>,
}

impl Marks {
    fn add(&mut self, word: usize, change: i32) {
        let mut node = word + 1;
        while let Some(count) = self.tree.get_mut(node) {
            *count = count.wrapping_add_signed(change);
            node += node & node.wrapping_neg();
        }
    }

    fn before(&self, row: usize) -> u32 {
        let (mut node, mut count) = (row / 64, (self.words[row / 64] & ((1 << (row % 64)) - 1)).count_ones());
        while node > 0 {
            count += self.tree[node];
            node &= node - 1;
        }
        count
    }

    /// Every row is passed, in rising order.
    fn pass(&mut self, row: usize, is_marked: bool) {
        self.words[row / 64] |= u64::from(is_marked) << (row % 64);
        if row % 64 == 63 {
            self.add(row / 64, self.words[row / 64].count_ones() as i32);
        }
    }

    fn unmark(&mut self, row: usize, now: usize) {
        self.words[row / 64] ^= 1 << (row % 64);
        if row / 64 < now / 64 {
            self.add(row / 64, -1);
        }
    }
}

/// For each capacity from 0 to the number of items, the misses among the rows after the first `warmup`.
pub fn lru_misses(feed: &Feed, warmup: usize) -> Vec<u32> {
    const NEVER: u32 = u32::MAX;
    let (items, words) = (feed.distinct, feed.len().div_ceil(64));
    let mut marks = Marks { words: vec![0; words], tree: vec![0; words + 1] };
    let (mut latest, mut seen) = (vec![NEVER; items], 0);
    let mut at_distance = vec![0; items + 1];
    let (mut deletions, mut holes) = (feed.deletions.iter().peekable(), std::collections::BinaryHeap::new());
    for (row, item) in feed.items.iter().enumerate() {
        while let Some(deletion) = deletions.next_if(|deletion| deletion.row as usize <= row) {
            holes.extend(
                Some(std::mem::replace(&mut latest[deletion.item.index()], NEVER))
                    .filter(|&hole| hole != NEVER),
            );
        }
        let kind = feed.kind(row);
        if !kind.stores() {
            marks.pass(row, false);
            continue;
        }
        let before =
            Some(std::mem::replace(&mut latest[item.index()], row as u32)).filter(|&before| before != NEVER);
        if let Some(before) = before {
            at_distance[(seen - marks.before(before as usize)) as usize] +=
                u32::from(row >= warmup && kind.can_hit());
        }
        let mut freed = before;
        if holes.peek().copied() > before {
            freed = holes.pop();
            holes.extend(before);
        }
        match freed {
            Some(freed) => marks.unmark(freed as usize, row),
            None => seen += 1,
        }
        marks.pass(row, true);
    }
    let mut misses = feed.requests_in(warmup..feed.len()) as u32;
    for count in &mut at_distance {
        misses -= *count;
        *count = misses;
    }
    at_distance
}
