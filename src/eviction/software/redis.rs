//! Redis as a cache: a program sends GET, and after a miss SET. O(1) a request, besides the deadlines.
//!
//! Before each command Redis evicts until it is under its limit. It keeps no order of its keys. For each victim it samples
//! a few into a *pool* of the best candidates so far, and takes the best of those.

use super::Clock;
use super::memory::Memory;
use crate::eviction::cache::expiry::Deadlines;
use crate::eviction::cache::lifetimes::Lifetimes;
use crate::eviction::cache::rule::{Access, List, Shown, State, Unheard};
use crate::eviction::cache::{Departures, Peak, Serve, Witness};
use crate::eviction::replay::feed::Batch;
use crate::eviction::replay::watch::{Decision, Inspect};
use crate::eviction::setup::Setup;
use crate::settings::Choice;
use crate::support::float::greater;
use crate::support::random::Random;
use crate::support::words::{bytes, duration};
use crate::trace::{ItemId, RowKind};

/// The default of `maxmemory-samples`.
const SAMPLES: usize = 5;
const POOL: usize = 16;
/// LFU's counter of a new key, and the default of `lfu-log-factor`.
const FIRST_COUNT: u8 = 5;
const LOG_FACTOR: f64 = 10.0;
/// A table that lacks the memory to grow waits until it has this many keys to a slot.
const MOST_LOAD: f64 = 1.618;

/// The `allkeys-` policies.
#[derive(Clone, Copy, PartialEq)]
enum Choosing {
    Lru,
    Lfu,
    Random,
}

#[derive(Clone, Copy)]
struct Key {
    item: ItemId,
    count: u8,
    has_ttl: bool,
    last_use: f64,
    /// Of its value, and of all that it takes.
    size: f64,
    bytes: f64,
}

impl Key {
    /// It falls by 1 for each minute that has begun since the last use.
    fn count_at(self, now: f64) -> u8 {
        self.count.saturating_sub(((now / 60.0).floor() - (self.last_use / 60.0).floor()) as u8)
    }
}

pub(super) struct Redis<'a> {
    setup: Setup<'a>,
    clock: Clock<'a>,
    memory: Memory,
    choosing: Choosing,
    random: Random,
    deadlines: Option<(Deadlines<'a>, Lifetimes<'a>)>,
    /// In no order. `place_of` has each cached item's place among them.
    keys: Vec<Key>,
    place_of: Vec<u32>,
    is_cached: Vec<bool>,
    /// By rising score. A score is that of the moment when its key was sampled.
    pool: Vec<(f64, ItemId)>,
    with_ttl: usize,
    /// Of the table of all keys, and of the table of those with a TTL.
    slots: [usize; 2],
    /// All its bytes, with those of the empty server.
    used: f64,
    departures: Departures,
    peak: Peak,
}

impl<'a> Redis<'a> {
    pub fn new(setup: &Setup<'a>, memory: Memory) -> Self {
        let used = memory.empty_server() + 4.0 * memory.of_slot();
        Self {
            setup: setup.clone(),
            clock: Clock::of(setup.trace),
            memory,
            choosing: match setup.design.model.policy.about().name {
                "lru" => Choosing::Lru,
                "lfu" => Choosing::Lfu,
                _ => Choosing::Random,
            },
            random: Random::on_stream(setup.design.model.seed, u32::MAX),
            deadlines: Deadlines::new(setup).map(|deadlines| (deadlines, Lifetimes::new(setup))),
            keys: Vec::new(),
            place_of: vec![0; setup.items()],
            is_cached: vec![false; setup.items()],
            pool: Vec::with_capacity(POOL + 1),
            with_ttl: 0,
            slots: [4, 4],
            used,
            departures: Departures::default(),
            peak: Peak { bytes: used, entries: 0 },
        }
    }

    /// Serves one row, and returns whether it hit.
    #[inline(always)]
    fn step(&mut self, batch: &Batch, index: usize, witness: &mut impl Witness) -> bool {
        let (item, row, kind) = (batch.items[index], batch.row(index), batch.kind(index));
        let (now, size) = (self.clock.at(row), batch.sizes.map_or(0.0, |sizes| sizes[index]));
        self.expire_before(row);
        if kind == RowKind::Pass {
            return false;
        }
        let lifetime = self.deadlines.as_mut().and_then(|(_, lifetimes)| lifetimes.at(item, row, kind));
        self.make_room(0.0, now, witness);
        let old = self.holds(item).then(|| self.key(item));
        let (is_hit, mut was_cached) = (old.is_some() && kind.can_hit(), old.is_some());
        let has_ttl = match old {
            Some(old) if kind == RowKind::Update || lifetime.is_none() => old.has_ttl,
            _ => lifetime.is_some_and(f64::is_finite),
        };
        if is_hit {
            self.touch(item, now);
        } else if kind.stores() {
            let key = self.new_key(item, size, has_ttl, now);
            let has_room = self.make_room(key.bytes + self.memory.of_buffer(size), now, witness);
            was_cached = self.holds(item);
            if has_room {
                self.set(key);
            } else {
                witness.refused("even the empty server has too little memory for it");
            }
        } else if let Some(old) = old {
            self.set(self.new_key(item, old.size, has_ttl, now));
        }
        if let Some((deadlines, _)) = &mut self.deadlines {
            let access = Access { item, place: batch.first + index, row, size };
            deadlines.note(access, kind, was_cached, self.is_cached[item.index()]);
        }
        is_hit
    }

    fn new_key(&self, item: ItemId, size: f64, has_ttl: bool, now: f64) -> Key {
        let bytes = self.memory.of_key(self.setup.name_length(item), size, has_ttl);
        Key { item, count: FIRST_COUNT, has_ttl, last_use: now, size, bytes }
    }

    fn key(&self, item: ItemId) -> Key {
        self.keys[self.place_of[item.index()] as usize]
    }

    /// Any command for a key is a use. LFU's counter rises ever more rarely, so that 8 bits can stand for a million uses.
    #[inline(always)]
    fn touch(&mut self, item: ItemId, now: f64) {
        let key = &mut self.keys[self.place_of[item.index()] as usize];
        if self.choosing == Choosing::Lfu {
            let count = key.count_at(now);
            let odds = 1.0 + LOG_FACTOR * f64::from(count.saturating_sub(FIRST_COUNT));
            key.count = count.saturating_add(self.random.chance(1.0 / odds).into());
        }
        key.last_use = now;
    }

    /// A new value or TTL for a cached key keeps its counter.
    fn set(&mut self, mut key: Key) {
        if self.holds(key.item) {
            self.touch(key.item, key.last_use);
            key.count = self.key(key.item).count;
            self.delete(key.item);
        }
        self.used += key.bytes;
        self.grow_table(0, self.keys.len());
        if key.has_ttl {
            self.grow_table(1, self.with_ttl);
            self.with_ttl += 1;
        }
        (self.place_of[key.item.index()], self.is_cached[key.item.index()]) = (self.keys.len() as u32, true);
        self.keys.push(key);
        self.peak = Peak {
            bytes: greater(self.peak.bytes, self.used),
            entries: self.peak.entries.max(self.keys.len()),
        };
    }

    /// A full table doubles. For a moment Redis then has both the old one and the new.
    fn grow_table(&mut self, table: usize, keys: usize) {
        let slots = self.slots[table];
        let bytes = slots as f64 * self.memory.of_slot();
        if keys >= slots
            && (self.used + 2.0 * bytes <= self.setup.capacity() || keys as f64 > MOST_LOAD * slots as f64)
        {
            (self.slots[table], self.used) = (2 * slots, self.used + bytes);
        }
    }

    /// A command's arguments are in memory before it runs. Returns whether it may run.
    #[inline(always)]
    fn make_room(&mut self, incoming: f64, now: f64, witness: &mut impl Witness) -> bool {
        while self.used + incoming > self.setup.capacity() {
            if self.keys.is_empty() {
                return false;
            }
            let victim = self.victim(now);
            witness.because(|| self.reason(victim, now));
            witness.evicted_beforehand(victim);
            self.delete(victim);
            self.departures.evictions += 1;
        }
        true
    }

    fn victim(&mut self, now: f64) -> ItemId {
        if self.choosing == Choosing::Random {
            return self.keys[self.random.below(self.keys.len())].item;
        }
        loop {
            let (mut places, wanted) = ([usize::MAX; SAMPLES], SAMPLES.min(self.keys.len()));
            let mut drawn = 0;
            while drawn < wanted {
                let place = self.random.below(self.keys.len());
                if !places.contains(&place) {
                    (places[drawn], drawn) = (place, drawn + 1);
                }
            }
            places[..wanted].iter().for_each(|&place| self.offer(self.keys[place], now));
            // A candidate may have left since it was sampled.
            while let Some((_, item)) = self.pool.pop() {
                if self.holds(item) {
                    return item;
                }
            }
        }
    }

    /// A key joins the pool if there is room, or in place of a worse candidate.
    #[inline(always)]
    fn offer(&mut self, key: Key, now: f64) {
        let score = match self.choosing {
            Choosing::Lfu => f64::from(u8::MAX - key.count_at(now)),
            _ => now - key.last_use,
        };
        let place = self.pool.iter().take_while(|candidate| candidate.0 < score).count();
        if self.pool.len() < POOL {
            self.pool.insert(place, (score, key.item));
        } else if place > 0 {
            self.pool.copy_within(1..place, 0);
            self.pool[place - 1] = (score, key.item);
        }
    }

    fn reason(&self, victim: ItemId, now: f64) -> String {
        let key = self.key(victim);
        match self.choosing {
            Choosing::Lru => {
                format!(
                    "of the keys sampled, it looked idle the longest. Its last use was {} ago",
                    duration(now - key.last_use)
                )
            }
            Choosing::Lfu => {
                format!("of the keys sampled, it looked the least used. Its counter is {}", key.count_at(now))
            }
            Choosing::Random => "it was drawn by lot".into(),
        }
    }
}

impl Serve for Redis<'_> {
    fn serve(&mut self, batch: &Batch, is_hit: &mut [bool]) {
        for (index, is_hit) in is_hit.iter_mut().enumerate() {
            *is_hit = self.step(batch, index, &mut Unheard);
        }
        if let Some((deadlines, _)) = &mut self.deadlines {
            deadlines.tidy(self.keys.len(), &self.is_cached);
        }
    }

    fn delete(&mut self, item: ItemId) {
        if !std::mem::take(&mut self.is_cached[item.index()]) {
            return;
        }
        let place = self.place_of[item.index()];
        let key = self.keys.swap_remove(place as usize);
        if let Some(moved) = self.keys.get(place as usize) {
            self.place_of[moved.item.index()] = place;
        }
        (self.used, self.with_ttl) = (self.used - key.bytes, self.with_ttl - usize::from(key.has_ttl));
    }

    fn departures(&self) -> Departures {
        self.departures
    }

    fn peak(&self) -> Option<Peak> {
        Some(self.peak)
    }
}

impl Inspect for Redis<'_> {
    fn decide(&mut self, batch: &Batch) -> Decision {
        Decision::of(batch.items[0], |log| self.step(batch, 0, log))
    }

    #[inline(always)]
    fn expire_before(&mut self, row: usize) {
        while let Some(item) =
            self.deadlines.as_mut().and_then(|(deadlines, _)| deadlines.next_due(row, &self.is_cached))
        {
            self.delete(item);
            self.departures.expirations += 1;
        }
    }

    fn holds(&self, item: ItemId) -> bool {
        self.is_cached[item.index()]
    }

    fn shown(&self) -> &dyn Shown {
        self
    }
}

impl Shown for Redis<'_> {
    fn state(&self, mut cached: Vec<ItemId>) -> State {
        cached.sort_by(|&a, &b| self.key(a).last_use.total_cmp(&self.key(b).last_use));
        let remark = format!(
            "It uses {} of memory, of which the empty server takes {}. Redis itself keeps its keys in no order.",
            bytes(self.used),
            bytes(self.memory.empty_server())
        );
        State { remark, ..State::of([List::of("By last use, least recent first", cached)]) }
    }

    fn label(&self, item: ItemId) -> String {
        match self.key(item) {
            key if self.choosing == Choosing::Lfu => format!("counter {}", key.count),
            key => bytes(key.bytes),
        }
    }
}
