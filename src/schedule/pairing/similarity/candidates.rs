//! Finding an item's most similar partner among those still free.
//!
//! With many small requests it is quickest to walk through the item's own. With a few huge ones that would visit
//! each partner many times, so every candidate also has its requests as bits, and a shared count is one popcount.

use crate::trace::{ItemId, Requests};

/// There are bits only for traces of at most 64 times this many requests.
const MOST_WORDS: usize = 16;

/// The members are numbered by their place in `items`.
pub struct Candidates<'a> {
    requests: &'a Requests,
    items: &'a [ItemId],
    /// For each member, how many requests name it.
    counts: Vec<u32>,
    /// For each request, its members. Those that are taken are dropped when next met.
    members_of: Vec<Vec<u32>>,
    /// The members that were not taken when it was last looked into, and the calls since then.
    free: Vec<u32>,
    calls: usize,
    /// `words` for each of `free`, or none at all.
    bits: Vec<u64>,
    words: usize,
    /// For each member, the requests it shares with the one being measured. All 0 between calls.
    shared: Vec<u32>,
    met: Vec<u32>,
}

/// A partner, with the requests that name both and those that name either.
#[derive(Clone, Copy)]
struct Best {
    member: u32,
    both: u64,
    either: u64,
}

impl Best {
    const NOBODY: Self = Self { member: 0, both: 0, either: 1 };

    /// The lowest of equals stays.
    #[inline(always)]
    fn offer(&mut self, member: u32, both: u32, counts: u32) {
        let (both, either) = (u64::from(both), u64::from(counts - both));
        let (theirs, ours) = (both * self.either, self.both * either);
        if theirs >= ours && (theirs > ours || member < self.member) {
            *self = Self { member, both, either };
        }
    }
}

impl<'a> Candidates<'a> {
    pub fn new(requests: &'a Requests, items: &'a [ItemId]) -> Self {
        let words = Some(requests.len().div_ceil(64)).filter(|&words| words <= MOST_WORDS).unwrap_or(0);
        let mut members_of = vec![Vec::new(); if items.is_empty() { 0 } else { requests.len() }];
        let mut bits = vec![0; words * items.len()];
        for (member, &item) in items.iter().enumerate() {
            for request in requests.for_item(item).iter().map(|request| request.index()) {
                members_of[request].push(member as u32);
                if words > 0 {
                    bits[member * words + request / 64] |= 1 << (request % 64);
                }
            }
        }
        Self {
            requests,
            items,
            counts: items.iter().map(|&item| requests.for_item(item).len() as u32).collect(),
            members_of,
            free: (0..items.len() as u32).collect(),
            calls: 0,
            bits,
            words,
            shared: vec![0; items.len()],
            met: Vec::new(),
        }
    }

    /// The member that is not `taken` and most similar to this one, with their Jaccard similarity.
    pub fn most_similar(&mut self, member: usize, taken: &[bool]) -> Option<(usize, f64)> {
        let own = self.requests.for_item(self.items[member]);
        let visits: usize = own.iter().map(|request| self.members_of[request.index()].len()).sum();
        let best = if self.words > 0 && self.free.len() * self.words < 6 * visits {
            self.by_bits(member, taken)
        } else {
            self.by_walking(member, taken)
        };
        (best.both > 0).then(|| (best.member as usize, best.both as f64 / best.either as f64))
    }

    fn by_bits(&mut self, member: usize, taken: &[bool]) -> Best {
        let words = self.words;
        self.calls += 1;
        if self.calls.is_multiple_of(256) {
            let mut stays =
                self.free.iter().flat_map(|&other| std::iter::repeat_n(!taken[other as usize], words));
            self.bits.retain(|_| stays.next() == Some(true));
            self.free.retain(|&other| !taken[other as usize]);
        }
        let own =
            &self.bits[self.free.partition_point(|&other| (other as usize) < member) * words..][..words];
        // Two items are named by at least as many requests as one, so a rival must share `needed` to draw level.
        let (count, mut best, mut needed, mut place) = (self.counts[member], Best::NOBODY, 1, 0);
        while let Some((passed, both)) = first_sharing(own, &self.bits[place * words..], needed) {
            let other = self.free[place + passed];
            if other as usize != member && !taken[other as usize] {
                best.offer(other, both, count + self.counts[other as usize]);
                needed = (best.both * u64::from(count)).div_ceil(best.either) as u32;
            }
            place += passed + 1;
        }
        best
    }

    fn by_walking(&mut self, member: usize, taken: &[bool]) -> Best {
        for request in self.requests.for_item(self.items[member]) {
            let members = &mut self.members_of[request.index()];
            members.retain(|&other| !taken[other as usize]);
            for &other in members.iter() {
                if self.shared[other as usize] == 0 {
                    self.met.push(other);
                }
                self.shared[other as usize] += 1;
            }
        }
        let mut best = Best::NOBODY;
        for other in self.met.drain(..) {
            let both = std::mem::take(&mut self.shared[other as usize]);
            if other as usize != member {
                best.offer(other, both, self.counts[member] + self.counts[other as usize]);
            }
        }
        best
    }
}

/// The first of `others` that shares at least `needed` bits with `own`, and how many.
fn first_sharing(own: &[u64], others: &[u64], needed: u32) -> Option<(usize, u32)> {
    let is_enough = |&(_, both): &(usize, u32)| both >= needed;
    if let [word] = own {
        return others.iter().map(|other| (word & other).count_ones()).enumerate().find(is_enough);
    }
    let shared = |other: &[u64]| own.iter().zip(other).map(|(a, b)| (a & b).count_ones()).sum();
    others.chunks_exact(own.len()).map(shared).enumerate().find(is_enough)
}

#[test]
fn bits_and_walking_agree() {
    let (mut random, mut builder) =
        (crate::support::random::Random::new(1), crate::trace::Builder::default());
    (0..9000).for_each(|row| builder.add(f64::from(row / 60), "s", &random.below(600).to_string()));
    let trace = builder.finish();
    let items: Vec<ItemId> = trace.requests().item_ids().collect();
    let (mut candidates, mut taken) = (Candidates::new(trace.requests(), &items), vec![false; items.len()]);
    for member in 0..items.len() {
        let [a, b] = [candidates.by_bits(member, &taken), candidates.by_walking(member, &taken)];
        assert_eq!((a.member, a.both, a.either), (b.member, b.both, b.either));
        taken[member] = true;
    }
}
