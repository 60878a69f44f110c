//! nginx's `proxy_cache`. O(1) amortised a request.
//!
//! There is one LRU queue of entries. A request moves its entry to the back and counts a use, even while no page is stored
//! in it. Requests never evict. That is left to the *cache manager*, which runs every 10 seconds, so the limit is soft.

use super::Clock;
use crate::eviction::cache::lifetimes::Lifetimes;
use crate::eviction::cache::rule::{List, Shown, State, Unheard};
use crate::eviction::cache::{Departures, Peak, Serve, Witness};
use crate::eviction::lists::queue::{Queue, Queues};
use crate::eviction::replay::feed::Batch;
use crate::eviction::replay::watch::{Decision, Inspect};
use crate::eviction::setup::Setup;
use crate::support::float::{greater, lesser};
use crate::support::words::{bytes, count};
use crate::trace::ItemId;

/// The default of `inactive`, in seconds.
pub const INACTIVE: f64 = 600.0;
const BLOCK: f64 = 4096.0;
/// In a page's file, before its URL and body: nginx's own header, the origin's name and a few of the origin's headers.
const HEADERS: f64 = 461.0;
pub const MANAGER_PERIOD: f64 = 10.0;

/// The blocks of a page's file. One header spells out its size.
fn blocks(url_length: usize, size: f64) -> f64 {
    let digits = (size as u64).checked_ilog10().unwrap_or(0) + 1;
    ((HEADERS + url_length as f64 + f64::from(digits) + size) / BLOCK).ceil()
}

/// For some URLs' lengths and sizes. The manager evicts when the limit is reached, so there is one block more.
pub(super) fn room_for(items: impl Iterator<Item = (usize, f64)>) -> f64 {
    BLOCK * (1.0 + items.map(|(url_length, size)| blocks(url_length, size)).sum::<f64>())
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// 0 if it is not in the queue.
    uses: u32,
    last_use: f64,
    /// 0 while no page is stored.
    blocks: f64,
    fresh_until: f64,
}

pub(super) struct Nginx<'a> {
    setup: Setup<'a>,
    clock: Clock<'a>,
    lifetimes: Lifetimes<'a>,
    /// `max_size` in blocks, and `inactive`.
    limit: f64,
    inactive: f64,
    entries: Vec<Entry>,
    queues: Queues,
    by_recency: Queue,
    queued: usize,
    /// In blocks.
    used: f64,
    /// When the manager runs next.
    due: f64,
    departures: Departures,
    peak: Peak,
}

impl<'a> Nginx<'a> {
    pub fn new(setup: &Setup<'a>) -> Self {
        let mut queues = Queues::new(setup.items());
        Self {
            setup: setup.clone(),
            clock: Clock::of(setup.trace),
            lifetimes: Lifetimes::new(setup),
            limit: (setup.capacity() / BLOCK).floor(),
            inactive: setup.design.expiry.idle.unwrap_or(INACTIVE).floor(),
            entries: vec![Entry::default(); setup.items()],
            by_recency: queues.add_queue(),
            queues,
            queued: 0,
            used: 0.0,
            due: MANAGER_PERIOD,
            departures: Departures::default(),
            peak: Peak::default(),
        }
    }

    /// Serves one row, and returns whether it hit.
    #[inline(always)]
    fn step(&mut self, batch: &Batch, index: usize, witness: &mut impl Witness) -> bool {
        let (item, row, kind) = (batch.items[index], batch.row(index), batch.kind(index));
        let (now, lifetime) = (self.clock.at(row), self.lifetimes.at(item, row, kind));
        while self.due <= now {
            self.manage(witness);
            self.skip_idle_runs(now);
        }
        if kind.replaces() {
            // nginx cannot be handed a value. The most that a site can do is purge the old one.
            self.delete(item);
        }
        let Some(lifetime) = lifetime.filter(|_| kind.can_hit()) else { return false };
        let entry = self.count_use(item, now);
        if entry.blocks > 0.0 && now <= entry.fresh_until {
            return true;
        }
        let size = batch.sizes.map_or(0.0, |sizes| sizes[index]);
        if let Some(reason) = self.setup.design.admission.refuses(size, entry.uses) {
            witness.refused(reason);
        } else if lifetime < 1.0 {
            witness.refused("it would be stale within a second");
        } else {
            if entry.blocks > 0.0 {
                witness.notes(|| "Its copy is stale, so nginx fetches it again into the same place.".into());
            }
            self.store(item, size, now + lifetime.floor());
            if self.used >= self.limit {
                witness.notes(|| {
                    "nginx stores it, and stays over its limit until the cache manager runs.".into()
                });
            }
        }
        false
    }

    #[inline(always)]
    fn count_use(&mut self, item: ItemId, now: f64) -> Entry {
        let entry = &mut self.entries[item.index()];
        if entry.uses > 0 {
            self.queues.remove(item);
        } else {
            self.queued += 1;
            self.peak.entries = self.peak.entries.max(self.queued);
        }
        self.queues.push(self.by_recency, item);
        (entry.uses, entry.last_use) = (entry.uses + 1, now);
        *entry
    }

    fn store(&mut self, item: ItemId, size: f64, fresh_until: f64) {
        let (entry, blocks) = (&mut self.entries[item.index()], blocks(self.setup.name_length(item), size));
        self.used += blocks - entry.blocks;
        (entry.blocks, entry.fresh_until) = (blocks, fresh_until);
        self.peak.bytes = greater(self.peak.bytes, self.used * BLOCK);
    }

    /// Forgets an entry that is in the queue, and its count of uses. Returns whether it had a page.
    fn forget(&mut self, item: ItemId) -> bool {
        let Entry { blocks, .. } = std::mem::take(&mut self.entries[item.index()]);
        self.queues.remove(item);
        (self.queued, self.used) = (self.queued - 1, self.used - blocks);
        blocks > 0.0
    }

    /// The oldest entry, and the time at which it goes idle.
    fn oldest(&self) -> Option<(ItemId, f64)> {
        let oldest = self.queues.oldest(self.by_recency)?;
        Some((oldest, self.entries[oldest.index()].last_use + self.inactive))
    }

    /// One run of the cache manager. It decides when to come back before it makes room.
    fn manage(&mut self, witness: &mut impl Witness) {
        let (now, before) = (self.due, self.departures.expirations);
        while let Some((idle, _)) = self.oldest().filter(|&(_, idle_at)| idle_at <= now) {
            self.departures.expirations += usize::from(self.forget(idle));
        }
        if self.departures.expirations > before {
            let pages = self.departures.expirations - before;
            witness.notes(|| format!("The cache manager has dropped {}.", count(pages, "idle page")));
        }
        self.due =
            self.oldest().map_or(now + MANAGER_PERIOD, |(_, idle_at)| lesser(idle_at, now + MANAGER_PERIOD));
        while let Some((victim, _)) = self.oldest().filter(|_| self.used >= self.limit) {
            if self.forget(victim) {
                self.departures.evictions += 1;
                witness
                    .because(|| "the cache manager ran just before, and it was used least recently".into());
                witness.evicted_beforehand(victim);
            }
        }
    }

    /// After a run, the next ones find nothing to do until there is a request or an entry is about to go idle.
    fn skip_idle_runs(&mut self, now: f64) {
        let quiet_until = self.oldest().map_or(now, |(_, idle_at)| lesser(now, idle_at - MANAGER_PERIOD));
        self.due += MANAGER_PERIOD * greater(((quiet_until - self.due) / MANAGER_PERIOD).floor(), 0.0);
    }
}

impl Serve for Nginx<'_> {
    fn serve(&mut self, batch: &Batch, is_hit: &mut [bool]) {
        for (index, is_hit) in is_hit.iter_mut().enumerate() {
            *is_hit = self.step(batch, index, &mut Unheard);
        }
    }

    fn delete(&mut self, item: ItemId) {
        if self.entries[item.index()].uses > 0 {
            self.forget(item);
        }
    }

    fn departures(&self) -> Departures {
        self.departures
    }

    fn peak(&self) -> Option<Peak> {
        Some(self.peak)
    }
}

impl Inspect for Nginx<'_> {
    fn decide(&mut self, batch: &Batch) -> Decision {
        Decision::of(batch.items[0], |log| self.step(batch, 0, log))
    }

    /// Only the manager drops anything, and its runs are told with the request that follows them.
    fn expire_before(&mut self, _: usize) {}

    fn holds(&self, item: ItemId) -> bool {
        self.entries[item.index()].blocks > 0.0
    }

    fn shown(&self) -> &dyn Shown {
        self
    }
}

impl Shown for Nginx<'_> {
    fn state(&self, _: Vec<ItemId>) -> State {
        let (stored, counted): (Vec<_>, Vec<_>) =
            self.queues.members(self.by_recency).into_iter().partition(|&item| self.holds(item));
        let mut lists = vec![List::of("On disk, least recent first", stored)];
        if self.setup.design.admission.applies() {
            lists.push(List::of_ghosts("Counted, but not stored", counted));
        }
        let remark = format!("It uses {} of disk, in blocks of 4,096 bytes.", bytes(self.used * BLOCK));
        State { remark, ..State::of(lists) }
    }

    fn label(&self, item: ItemId) -> String {
        match self.entries[item.index()] {
            Entry { blocks: 0.0, uses, .. } => count(uses as usize, "use"),
            Entry { blocks, .. } => count(blocks as usize, "block"),
        }
    }
}
