//! Slow, plain twins of the policies: lists that are searched from end to end. They return the number of misses.

mod parted;
pub mod software;
pub mod tiers;

use crate::support::random::Random;
use std::collections::VecDeque;

/// An item and its size, or [`DELETE`].
pub type Request = (usize, f64);
pub const DELETE: f64 = -1.0;

struct Entry {
    item: usize,
    size: f64,
    hits: usize,
    last_use: usize,
    marked: bool,
}

/// `closeness` is by item, and only URB uses it and `weight`.
pub fn misses(
    policy: &str,
    requests: &[Request],
    (capacity, by_size): (f64, bool),
    closeness: &[f64],
    weight: f64,
) -> usize {
    match policy {
        "arc" if !by_size => return arc(requests, capacity as usize),
        "arc" => return parted::arc_by_bytes(requests, capacity),
        "slru" => return parted::slru(requests, capacity),
        "2q" => return parted::two_q(requests, capacity, by_size),
        "lirs" => return parted::lirs(requests, capacity),
        "w-tinylfu" => return parted::w_tinylfu(requests, capacity),
        "gdsf" => return gdsf(requests, capacity, if by_size { 1e6 } else { 1.0 }),
        "s3-fifo" => return s3_fifo(requests, capacity, by_size),
        _ => {}
    }
    // In order of arrival.
    let mut cache: Vec<Entry> = Vec::new();
    let (mut misses, mut hand) = (0, 0);
    // The random policy's draws are part of its definition, with the last item taking the place of one that goes.
    let mut lots = Random::on_stream(1, u32::MAX);
    let remove = |cache: &mut Vec<Entry>, place| {
        if policy == "random" { cache.swap_remove(place) } else { cache.remove(place) }
    };
    for (now, &(item, size)) in requests.iter().enumerate() {
        if size == DELETE {
            if let Some(place) = cache.iter().position(|entry| entry.item == item) {
                remove(&mut cache, place);
                hand -= usize::from(place < hand);
                hand = if hand < cache.len() { hand } else { 0 };
            }
            continue;
        }
        if let Some(entry) = cache.iter_mut().find(|entry| entry.item == item) {
            (entry.hits, entry.last_use, entry.marked) = (entry.hits + 1, now, true);
            continue;
        }
        misses += 1;
        if size > capacity {
            continue;
        }
        while cache.iter().map(|entry| entry.size).sum::<f64>() + size > capacity {
            let least = |key: &dyn Fn(&Entry) -> f64| {
                let key = |place: usize| (key(&cache[place]), cache[place].last_use);
                (0..cache.len()).min_by(|&a, &b| key(a).partial_cmp(&key(b)).unwrap()).unwrap()
            };
            let victim = match policy {
                "fifo" => 0,
                "lru" => least(&|_| 0.0),
                "mru" => least(&|entry| -(entry.last_use as f64)),
                "random" => lots.below(cache.len()),
                "lfu" => least(&|entry| entry.hits as f64),
                "belady" => least(&|entry| {
                    let next = requests[now..].iter().position(|request| request.0 == entry.item);
                    -(next.filter(|next| requests[now + next].1 != DELETE).unwrap_or(usize::MAX) as f64)
                }),
                "urb" => least(&|entry| {
                    let (cached, place) = (
                        cache.len() as f64,
                        cache.iter().filter(|other| other.last_use >= entry.last_use).count() as f64,
                    );
                    let social = if weight == 0.0 { 0.0 } else { weight * closeness[entry.item] };
                    social + (1.0 - weight) / (cached * (cached + 1.0) / 2.0) * (cached + 1.0 - place)
                }),
                "clock" => {
                    while std::mem::take(&mut cache[0].marked) {
                        cache.rotate_left(1);
                    }
                    0
                }
                "sieve" => {
                    while std::mem::take(&mut cache[hand].marked) {
                        hand = (hand + 1) % cache.len();
                    }
                    hand
                }
                other => panic!("{other} has no twin"),
            };
            remove(&mut cache, victim);
            hand = if hand < cache.len() { hand } else { 0 };
        }
        cache.push(Entry { item, size, hits: 0, last_use: now, marked: false });
    }
    misses
}

fn gdsf(requests: &[Request], capacity: f64, scale: f64) -> usize {
    // By recency: each item with its size, requests and priority.
    let mut cache: Vec<(usize, f64, f64, f64)> = Vec::new();
    let (mut misses, mut floor) = (0, 0.0);
    for &(item, size) in requests {
        let old = cache.iter().position(|entry| entry.0 == item).map(|place| cache.remove(place));
        misses += usize::from(size != DELETE && old.is_none());
        let (kept, count) = old.map_or((size, 1.0), |old| (old.1, old.2 + 1.0));
        if size != DELETE && kept <= capacity {
            cache.push((item, kept, count, floor + count * scale / kept));
        }
        while cache.iter().map(|entry| entry.1).sum::<f64>() > capacity {
            floor =
                cache.remove((0..cache.len()).min_by(|&a, &b| cache[a].3.total_cmp(&cache[b].3)).unwrap()).3;
        }
    }
    misses
}

fn take(list: &mut Vec<usize>, item: usize) -> bool {
    list.iter().position(|&other| other == item).map(|place| list.remove(place)).is_some()
}

/// The four cases of the published algorithm.
fn arc(requests: &[Request], capacity: usize) -> usize {
    let [mut t1, mut t2, mut b1, mut b2] = [const { Vec::new() }; 4];
    let (mut target, mut misses) = (0.0f64, 0);
    for &(item, size) in requests {
        if size == DELETE {
            take(&mut t1, item);
            take(&mut t2, item);
            continue;
        }
        if take(&mut t1, item) || take(&mut t2, item) {
            t2.push(item);
            continue;
        }
        misses += 1;
        if capacity == 0 {
            continue;
        }
        let (ratio, all) = (b2.len() as f64 / b1.len() as f64, t1.len() + t2.len() + b1.len() + b2.len());
        let inverse = b1.len() as f64 / b2.len() as f64;
        let (in_b1, in_b2) = (take(&mut b1, item), take(&mut b2, item));
        if in_b1 {
            target = (target + ratio.max(1.0)).min(capacity as f64);
        } else if in_b2 {
            target = (target - inverse.max(1.0)).max(0.0);
        } else if t1.len() + b1.len() == capacity {
            if t1.len() < capacity { &mut b1 } else { &mut t1 }.remove(0);
        } else if all == 2 * capacity {
            b2.remove(0);
        }
        if t1.len() + t2.len() == capacity {
            let length = t1.len() as f64;
            if t2.is_empty() || (length > 0.0 && (length > target || (in_b2 && length == target))) {
                b1.push(t1.remove(0));
            } else {
                b2.push(t2.remove(0));
            }
        }
        if in_b1 || in_b2 { &mut t2 } else { &mut t1 }.push(item);
    }
    misses
}

fn s3_fifo(requests: &[Request], capacity: f64, by_size: bool) -> usize {
    type Queue = VecDeque<(usize, f64, u8)>;
    let used = |queue: &Queue| queue.iter().map(|entry| entry.1).sum::<f64>();
    let [mut small, mut main, mut ghosts] = [const { Queue::new() }; 3];
    let (small_share, mut misses, mut has_evicted, mut has_been_full) =
        ((capacity / 10.0).floor(), 0, false, false);
    for &(item, size) in requests {
        if size == DELETE {
            [&mut small, &mut main].into_iter().for_each(|queue| queue.retain(|entry| entry.0 != item));
            continue;
        }
        if let Some(entry) = small.iter_mut().chain(&mut main).find(|entry| entry.0 == item) {
            entry.2 = (entry.2 + 1).min(3);
            continue;
        }
        misses += 1;
        has_been_full |= size <= capacity && used(&small) + used(&main) + size > capacity;
        if size > capacity || (by_size && has_been_full && size >= small_share) {
            continue;
        }
        let was_ghost =
            ghosts.iter().position(|ghost| ghost.0 == item).map(|place| ghosts.remove(place)).is_some();
        'room: while used(&small) + used(&main) + size > capacity {
            has_evicted = true;
            if used(&main) <= capacity - small_share {
                while let Some((item, size, hits)) = small.pop_front() {
                    if hits >= 2 {
                        main.push_back((item, size, 0));
                        continue;
                    }
                    ghosts.push_back((item, size, 0));
                    while used(&ghosts) > capacity - small_share {
                        ghosts.pop_front();
                    }
                    continue 'room;
                }
            }
            while let Some((item, size, hits @ 1..)) = main.pop_front() {
                main.push_back((item, size, hits - 1));
            }
        }
        let overflows = !has_evicted && used(&small) >= small_share;
        if was_ghost || overflows { &mut main } else { &mut small }.push_back((item, size, 0));
    }
    misses
}
