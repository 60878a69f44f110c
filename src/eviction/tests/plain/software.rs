//! The twins of nginx and Redis. They keep a list, search it for everything, and add up its bytes anew each time.

use super::DELETE;
use super::tiers::Row;
use crate::eviction::Options;
use crate::settings::Choice;
use crate::support::random::Random;
use crate::trace::RowKind;
use std::collections::BTreeMap;

#[derive(Debug, Default, PartialEq)]
pub struct Counts {
    pub hits: usize,
    pub evictions: usize,
    pub expirations: usize,
    pub peak: f64,
}

fn name_length(item: usize) -> usize {
    format!("u{item}/1").len()
}

/// Each row with its whole second since the first, and with the lifetime that would begin with it.
fn timed<'a>(rows: &'a [Row], options: &'a Options) -> impl Iterator<Item = (Row, f64, f64)> + 'a {
    let start = rows.iter().find(|row| row.size != DELETE).map_or(0.0, |row| row.time.floor());
    let mut latest = BTreeMap::new();
    rows.iter().map(move |&row| {
        if row.size != DELETE && row.kind != RowKind::Pass && row.ttl > 0.0 {
            latest.insert(row.item, row.ttl);
        }
        let says_all = matches!(row.kind, RowKind::Set | RowKind::Renewal);
        let ttl = latest.get(&row.item).copied().filter(|_| row.ttl > 0.0 || !says_all);
        (row, row.time.floor() - start, ttl.or(options.expire_after).unwrap_or(f64::INFINITY))
    })
}

#[derive(Clone, Copy, Default)]
struct Entry {
    item: usize,
    uses: u32,
    last_use: f64,
    blocks: f64,
    fresh_until: f64,
}

pub fn nginx(rows: &[Row], options: &Options) -> Counts {
    let (inactive, limit) = (options.idle_after.unwrap_or(600.0), (options.capacity.number / 4096.0).floor());
    let (mut queue, mut counts, mut due) = (Vec::<Entry>::new(), Counts::default(), 10.0);
    let used = |queue: &[Entry]| queue.iter().map(|entry| entry.blocks).sum::<f64>();
    for (Row { item, size, kind, .. }, now, lifetime) in timed(rows, options) {
        while size != DELETE && due <= now {
            let run = due;
            let is_idle = |entry: &Entry| entry.last_use + inactive <= run;
            counts.expirations += queue.iter().filter(|entry| is_idle(entry) && entry.blocks > 0.0).count();
            queue.retain(|entry| !is_idle(entry));
            due = queue.iter().map(|entry| entry.last_use + inactive).fold(run + 10.0, f64::min);
            while !queue.is_empty() && used(&queue) >= limit {
                counts.evictions += usize::from(queue.remove(0).blocks > 0.0);
            }
        }
        if size != DELETE && matches!(kind, RowKind::Pass | RowKind::Renewal) {
            continue;
        }
        let old = queue.iter().position(|entry| entry.item == item).map(|place| queue.remove(place));
        if size == DELETE || !kind.can_hit() {
            continue;
        }
        let mut entry = old.unwrap_or(Entry { item, ..Entry::default() });
        (entry.uses, entry.last_use) = (entry.uses + 1, now);
        let is_small = options.max_item_size.is_none_or(|most| size <= most.0);
        if entry.blocks > 0.0 && now <= entry.fresh_until {
            counts.hits += 1;
        } else if is_small && entry.uses >= options.min_uses && lifetime > 0.0 {
            let bytes = (461 + name_length(item) + size.to_string().len()) as f64 + size;
            (entry.blocks, entry.fresh_until) = ((bytes / 4096.0).ceil(), now + lifetime);
        }
        queue.push(entry);
        counts.peak = counts.peak.max(4096.0 * used(&queue));
    }
    counts
}

#[derive(Clone, Copy)]
struct Key {
    item: usize,
    size: f64,
    count: f64,
    last_use: f64,
    /// With the number of the row that set it.
    deadline: (f64, usize),
}

struct Redis<'a> {
    options: &'a Options,
    random: Random,
    keys: Vec<Key>,
    pool: Vec<(f64, usize)>,
    slots: [f64; 2],
    counts: Counts,
}

impl Redis<'_> {
    fn bytes(&self, key: &Key) -> f64 {
        let memory = self.options.software.unwrap().memory().unwrap();
        memory.of_key(name_length(key.item), key.size, key.deadline.0.is_finite())
    }

    fn slot(&self) -> f64 {
        self.options.software.unwrap().memory().unwrap().of_slot()
    }

    fn used(&self) -> f64 {
        let tables = (self.slots[0] + self.slots[1] - 4.0) * self.slot();
        self.options.software.unwrap().own_bytes()
            + tables
            + self.keys.iter().map(|key| self.bytes(key)).sum::<f64>()
    }

    fn place(&self, item: usize) -> Option<usize> {
        self.keys.iter().position(|key| key.item == item)
    }

    fn take(&mut self, item: usize) -> Option<Key> {
        self.place(item).map(|place| self.keys.swap_remove(place))
    }

    fn is(&self, policy: &str) -> bool {
        self.options.policy.about().name == policy
    }

    fn decayed(key: Key, now: f64) -> f64 {
        (key.count - (now / 60.0).floor() + (key.last_use / 60.0).floor()).max(0.0)
    }

    fn count_after_use(&mut self, key: Key, now: f64) -> f64 {
        let count = Self::decayed(key, now);
        count + f64::from(self.is("lfu") && self.random.chance(1.0 / (10.0 * (count - 5.0).max(0.0) + 1.0)))
    }

    fn victim(&mut self, now: f64) -> usize {
        if self.is("random") {
            return self.keys[self.random.below(self.keys.len())].item;
        }
        let mut places = Vec::new();
        while places.len() < self.keys.len().min(5) {
            let place = self.random.below(self.keys.len());
            places.extend((!places.contains(&place)).then_some(place));
        }
        for key in places.into_iter().map(|place| self.keys[place]) {
            let score = if self.is("lfu") { 255.0 - Self::decayed(key, now) } else { now - key.last_use };
            self.pool.insert(0, (score, key.item));
            self.pool.sort_by(|a, b| a.0.total_cmp(&b.0));
            self.pool.drain(..self.pool.len().saturating_sub(16));
        }
        while let Some((_, item)) = self.pool.pop() {
            if self.place(item).is_some() {
                return item;
            }
        }
        self.victim(now)
    }

    fn make_room(&mut self, incoming: f64, now: f64) -> bool {
        let is_over = |this: &Self| this.used() + incoming > this.options.capacity.number;
        while is_over(self) && !self.keys.is_empty() {
            let victim = self.victim(now);
            self.take(victim);
            self.counts.evictions += 1;
        }
        !is_over(self)
    }

    fn set(&mut self, mut key: Key) {
        if let Some(old) = self.take(key.item) {
            key.count = self.count_after_use(old, key.last_use);
        }
        let before = [self.keys.len(), self.keys.iter().filter(|key| key.deadline.0.is_finite()).count()];
        self.keys.push(key);
        for (table, keys) in before.into_iter().enumerate().take(1 + usize::from(key.deadline.0.is_finite()))
        {
            let (keys, slots) = (keys as f64, self.slots[table]);
            let fits = self.used() + 2.0 * slots * self.slot() <= self.options.capacity.number;
            self.slots[table] *= if (keys >= slots && fits) || keys > 1.618 * slots { 2.0 } else { 1.0 };
        }
        self.counts.peak = self.counts.peak.max(self.used());
    }
}

pub fn redis(rows: &[Row], options: &Options) -> Counts {
    let (random, counts) = (Random::on_stream(options.seed, u32::MAX), Counts::default());
    let mut redis = Redis { options, random, keys: Vec::new(), pool: Vec::new(), slots: [4.0; 2], counts };
    redis.counts.peak = redis.used();
    let has_ttls = rows.iter().any(|row| row.size != DELETE && row.ttl > 0.0);
    for (order, (Row { time, item, size, kind, .. }, now, lifetime)) in timed(rows, options).enumerate() {
        if size == DELETE {
            redis.take(item);
            continue;
        }
        let mut due: Vec<Key> = redis.keys.iter().copied().filter(|key| key.deadline.0 <= time).collect();
        due.sort_by(|a, b| a.deadline.partial_cmp(&b.deadline).unwrap());
        redis.counts.expirations += due.iter().filter_map(|key| redis.take(key.item)).count();
        if kind == RowKind::Pass {
            continue;
        }
        redis.make_room(0.0, now);
        let mut key = Key { item, size, count: 5.0, last_use: now, deadline: (time + lifetime, order) };
        match (redis.place(item).map(|place| (place, redis.keys[place])), kind) {
            (Some((place, old)), RowKind::Read | RowKind::Write) => {
                redis.keys[place] = Key { count: redis.count_after_use(old, now), last_use: now, ..old };
                redis.counts.hits += 1;
            }
            (Some((_, old)), RowKind::Renewal) => {
                redis.set(Key {
                    size: old.size,
                    deadline: if has_ttls { key.deadline } else { old.deadline },
                    ..key
                });
            }
            (None, RowKind::Renewal) => {}
            (old, _) => {
                key.deadline =
                    old.filter(|_| kind == RowKind::Update).map_or(key.deadline, |old| old.1.deadline);
                let buffer = options.software.unwrap().memory().unwrap().of_buffer(size);
                if redis.make_room(redis.bytes(&key) + buffer, now) {
                    let is_kept = kind == RowKind::Update && redis.place(item).is_some();
                    redis.set(Key {
                        deadline: if is_kept { key.deadline } else { (time + lifetime, order) },
                        ..key
                    });
                }
            }
        }
    }
    redis.counts
}
