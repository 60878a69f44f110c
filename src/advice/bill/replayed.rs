//! The bill of the eviction lab's cache with `idleAfter` and no limit on room: the bytes missed, and the byte-seconds held.
//!
//! As the timeout grows, the bill rises until one more gap between requests is spanned, and may then drop. So the cheapest
//! timeout is 0 or just over a gap. With deadlines one hit changes the later ones, so each timeout needs its own replay.

use super::Costs;
use crate::Result;
use crate::advice::study::Study;
use crate::eviction::setup::Setup;
use crate::eviction::unlimited::{Visit, for_each_item, least_cost};
use crate::schedule::{GB, MONTH};
use crate::support::float::lesser;
use crate::trace::{ItemId, RowKind};
use std::collections::BTreeSet;

/// A request at the very end of the timeout misses, so the timeout is this many seconds longer than its gap.
const MARGIN: f64 = 0.001;
/// As many timeouts are tried as this many steps allow, within these limits.
const MOST_STEPS: usize = 200_000_000;
const TIMEOUTS: [usize; 2] = [24, 2000];

pub fn costs(study: &Study) -> Result<Costs> {
    let Study { trace, options, cache, .. } = study;
    let (rate, price) = (options.per_gb_month / GB / MONTH, options.per_gb_sent / GB);
    let sizes =
        if cache.reads_every_row { trace.item_sizes() } else { trace.stored_sizes() }.unwrap_or_default();
    let (sent, end) = (trace.sent().unwrap_or_default(), trace.times()[trace.len() - 1]);
    let setup = Setup::of(trace, cache.clone());
    let each_item = |follow: &mut dyn FnMut(ItemId, &[Visit])| {
        setup.for_each_cache(&mut |cache| {
            for_each_item(cache, follow);
            Ok(())
        })
    };
    let sum_of = |is_sent: fn(RowKind) -> bool| {
        price * (0..trace.len()).filter(|&row| is_sent(study.kind(row))).fold(0.0, |sum, row| sum + sent[row])
    };
    let (no_cache, passed) = (sum_of(RowKind::is_request), sum_of(|kind| kind == RowKind::Pass));

    let (mut optimal, mut gaps) =
        (passed, Gaps::new((MOST_STEPS / trace.len()).clamp(TIMEOUTS[0], TIMEOUTS[1])));
    each_item(&mut |item, visits| {
        optimal += least_cost(visits, None, rate * sizes[item.index()], |row| price * sent[row]);
        let uses = || visits.iter().filter(|visit| visit.kind.is_some_and(RowKind::stores));
        uses().zip(uses().skip(1)).for_each(|(before, visit)| gaps.add(visit.time - before.time));
    })?;
    let mut bills: Vec<(f64, f64)> = gaps.timeouts().map(|timeout| (timeout, passed)).collect();
    each_item(&mut |item, visits| {
        for (timeout, bill) in &mut bills {
            let (fetched, held) = replay(visits, *timeout, end, sent);
            *bill += price * fetched + rate * sizes[item.index()] * held;
        }
    })?;
    let cheaper =
        |best: (f64, f64), next: (f64, f64)| if next.1 < best.1 * (1.0 - 1e-12) { next } else { best };
    let (keep_for, cheapest_expiry) = bills.into_iter().fold((0.0, no_cache), cheaper);
    Ok(Costs { no_cache, cheapest_expiry, keep_for, optimal: lesser(optimal, cheapest_expiry) })
}

/// The bytes that one item's misses fetch, and the time for which it is held up to `end`.
fn replay(visits: &[Visit], timeout: f64, end: f64, sent: &[f64]) -> (f64, f64) {
    // The copy is paid for up to `paid`, and leaves at the earlier of the other two.
    let (mut paid, mut life_ends, mut idle_at) = (0.0, f64::NEG_INFINITY, f64::NEG_INFINITY);
    let (mut fetched, mut held) = (0.0, 0.0);
    for &Visit { time, kind, row, deadline } in visits {
        let leaves = lesser(life_ends, idle_at);
        held += (lesser(leaves, lesser(time, end)) - paid).max(0.0);
        paid = time;
        match (kind, leaves > time) {
            (None, _) => life_ends = f64::NEG_INFINITY,
            (Some(RowKind::Read | RowKind::Write), false) => {
                (fetched, life_ends) = (fetched + sent[row], deadline)
            }
            (Some(RowKind::Set), _) | (Some(RowKind::Update), false) | (Some(RowKind::Renewal), true) => {
                life_ends = deadline
            }
            _ => {}
        }
        if kind.is_some_and(RowKind::stores) {
            idle_at = time + timeout;
        }
    }
    (fetched, held + (lesser(lesser(life_ends, idle_at), end) - paid).max(0.0))
}

/// The different gaps between uses of an item. When they are too many, they are rounded up to fewer binary digits.
struct Gaps {
    /// As bits, which rise with a number that is not negative.
    kept: BTreeSet<u64>,
    most: usize,
    /// How many of the last bits are 0.
    dropped: u32,
}

impl Gaps {
    fn new(most: usize) -> Self {
        Self { kept: BTreeSet::new(), most, dropped: 0 }
    }

    fn add(&mut self, gap: f64) {
        self.kept.insert((gap + 0.0).to_bits().next_multiple_of(1 << self.dropped));
        while self.kept.len() > self.most {
            self.dropped += 1;
            self.kept = self.kept.iter().map(|bits| bits.next_multiple_of(1 << self.dropped)).collect();
        }
    }

    fn timeouts(&self) -> impl Iterator<Item = f64> {
        self.kept.iter().map(|&bits| f64::from_bits(bits) + MARGIN)
    }
}
