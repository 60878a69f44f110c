//! Slow, plain twins of the algorithms, written from the model alone. They return totals.

use super::random::{Case, size_of};
use crate::schedule::Options;
use std::collections::{BTreeMap, BTreeSet};

type Point = (f64, usize);

pub struct Plain {
    /// Items are numbered by first appearance.
    pub requests: Vec<(Point, BTreeSet<usize>)>,
    sizes: Vec<f64>,
    origin: Point,
    options: Options,
}

impl Plain {
    pub fn new(case: &Case) -> Self {
        let (mut seen, mut requests) = (Vec::new(), Vec::<(Point, BTreeSet<usize>)>::new());
        for &(time, server, item) in &case.rows {
            if !seen.contains(&item) {
                seen.push(item);
            }
            let item = seen.iter().position(|&other| other == item).unwrap();
            match requests.iter_mut().find(|(point, _)| *point == (time, server)) {
                Some((_, items)) => drop(items.insert(item)),
                None => requests.push(((time, server), [item].into())),
            }
        }
        let options = case.options.clone();
        let sizes = seen
            .iter()
            .map(|item| if options.use_sizes { size_of(&format!("d{item}")) } else { 1.0 })
            .collect();
        let unnamed = case.rows.iter().map(|row| row.1 + 1).max().unwrap();
        let default = if options.keeps_origin() { unnamed } else { case.rows[0].1 };
        let server = options.origin.as_ref().map_or(default, |name| name[1..].parse().unwrap());
        Self { requests, sizes, origin: (options.start.unwrap_or(case.rows[0].0), server), options }
    }

    fn is_keeper(&self, server: usize) -> bool {
        self.options.keeps_origin() && server == self.origin.1
    }

    fn points(&self, wanted: impl Fn(&BTreeSet<usize>) -> bool) -> Vec<Point> {
        self.requests.iter().filter(|(_, items)| wanted(items)).map(|(point, _)| *point).collect()
    }

    /// Tries every set of servers that could hold the item through each gap between requests.
    fn exhaustive(&self, points: &[Point]) -> f64 {
        let servers =
            1 + self.requests.iter().map(|((_, server), _)| *server).chain([self.origin.1]).max().unwrap();
        let mut best = vec![f64::INFINITY; 1 << servers];
        best[1 << self.origin.1] = 0.0;
        let mut now = self.origin.0;
        for &(time, server) in points {
            let mut next = vec![f64::INFINITY; best.len()];
            for (had, cost) in best.iter().enumerate() {
                let free = usize::from(self.options.keeps_origin()) << self.origin.1;
                for held in (1..best.len()).filter(|held| held & free == free) {
                    let transfers = (held & !had).count_ones() + u32::from(held & 1 << server == 0);
                    let storage =
                        f64::from((held & !free).count_ones()) * (time - now) * self.options.storage_rate;
                    let after = &mut next[held | 1 << server];
                    *after = after.min(cost + storage + f64::from(transfers) * self.options.transfer_price);
                }
            }
            (best, now) = (next, time);
        }
        best.into_iter().fold(f64::INFINITY, f64::min)
    }

    fn alone(&self, item: usize) -> f64 {
        self.sizes[item] * self.exhaustive(&self.points(|items| items.contains(&item)))
    }

    pub fn optimal(&self) -> f64 {
        (0..self.sizes.len()).map(|item| self.alone(item)).sum()
    }

    /// The true optimum for two items: a shortest path, by relaxing single steps until nothing improves.
    pub fn packed(&self) -> f64 {
        let weight = |[a, b]: [bool; 2]| match (a, b) {
            (true, true) => self.package([0, 1]),
            _ => f64::from(u8::from(a)) * self.sizes[0] + f64::from(u8::from(b)) * self.sizes[1],
        };
        let servers =
            1 + self.points(|_| true).iter().map(|point| point.1).chain([self.origin.1]).max().unwrap();
        let first: Vec<[bool; 2]> = (0..servers).map(|server| [server == self.origin.1; 2]).collect();
        let (mut best, mut now) = (BTreeMap::from([(first, 0.0)]), self.origin.0);
        let settle = |best: &mut BTreeMap<Vec<[bool; 2]>, f64>| {
            let mut open: Vec<_> = best.keys().cloned().collect();
            while let Some(state) = open.pop() {
                for (server, cargo) in (0..servers)
                    .flat_map(|server| [[true, false], [false, true], [true; 2]].map(|cargo| (server, cargo)))
                {
                    let exists = state.iter().any(|has| (has[0] || !cargo[0]) && (has[1] || !cargo[1]));
                    let sent = (
                        [0, 1].map(|i| state[server][i] || cargo[i]),
                        weight(cargo) * self.options.transfer_price,
                    );
                    let dropped = ([0, 1].map(|i| state[server][i] && !cargo[i]), 0.0);
                    for (has, price) in [dropped].into_iter().chain(exists.then_some(sent)) {
                        let (mut next, cost) = (state.clone(), best[&state] + price);
                        next[server] = has;
                        if best.get(&next).is_none_or(|&known| cost < known) {
                            best.insert(next.clone(), cost);
                            open.insert(0, next);
                        }
                    }
                }
            }
        };
        settle(&mut best);
        for ((time, server), items) in &self.requests {
            for (state, cost) in &mut best {
                let paid = state.iter().enumerate().filter(|&(server, _)| !self.is_keeper(server));
                *cost +=
                    paid.map(|(_, &has)| weight(has)).sum::<f64>() * self.options.storage_rate * (time - now);
            }
            now = *time;
            settle(&mut best);
            best.retain(|state, _| items.iter().all(|&item| state[*server][item]));
            settle(&mut best);
        }
        best.into_values().fold(f64::INFINITY, f64::min)
    }

    fn greedy_price(&self, item: usize, request: usize) -> f64 {
        let (time, server) = self.requests[request].0;
        let earlier = self.requests[..request]
            .iter()
            .filter(|(_, items)| items.contains(&item))
            .map(|(point, _)| *point);
        let offer = |(then, there): Point| {
            self.options.storage_rate * (time - then)
                + if there == server { 0.0 } else { self.options.transfer_price }
        };
        let origin = if self.options.keeps_origin() { (time, self.origin.1) } else { self.origin };
        self.sizes[item] * earlier.chain([origin]).map(offer).fold(f64::INFINITY, f64::min)
    }

    pub fn greedy(&self) -> f64 {
        let requests = self.requests.iter().enumerate();
        requests
            .flat_map(|(request, (_, items))| items.iter().map(move |&item| self.greedy_price(item, request)))
            .sum()
    }

    pub fn pairs(&self) -> Vec<[usize; 2]> {
        let similarity = |[a, b]: [usize; 2]| {
            let both = self.points(|items| items.contains(&a) && items.contains(&b)).len();
            both as f64 / self.points(|items| items.contains(&a) || items.contains(&b)).len() as f64
        };
        let scored =
            pairs_of(&(0..self.sizes.len()).collect()).into_iter().map(|pair| (similarity(pair), pair));
        take_greedily(scored.filter(|(score, _)| *score > self.options.min_similarity).collect())
    }

    fn package(&self, [a, b]: [usize; 2]) -> f64 {
        self.options.discount * (self.sizes[a] + self.sizes[b])
    }

    fn paired(&self, cost: impl Fn([usize; 2]) -> f64) -> f64 {
        let pairs = self.pairs();
        let unpaired = (0..self.sizes.len()).filter(|item| !pairs.concat().contains(item));
        unpaired.map(|item| self.alone(item)).sum::<f64>() + pairs.iter().map(|&pair| cost(pair)).sum::<f64>()
    }

    pub fn package_served(&self) -> f64 {
        self.paired(|pair| {
            self.package(pair)
                * self.exhaustive(&self.points(|items| pair.iter().any(|item| items.contains(item))))
        })
    }

    pub fn dp_greedy(&self) -> f64 {
        self.paired(|pair| {
            let joint = self.points(|items| pair.iter().all(|item| items.contains(item)));
            let mut total = self.package(pair) * self.exhaustive(&joint);
            for (request, ((time, _), items)) in self.requests.iter().enumerate() {
                if let [item] = pair.into_iter().filter(|item| items.contains(item)).collect::<Vec<_>>()[..] {
                    let exists = self.options.keeps_origin() || *time <= joint.last().unwrap().0;
                    let package =
                        if exists { self.package(pair) * self.options.transfer_price } else { f64::INFINITY };
                    total += self.greedy_price(item, request).min(package);
                }
            }
            total
        })
    }

    /// How often each pair is among the first `requests`, and how many of those name several items.
    pub fn pair_counts(&self, requests: usize) -> (BTreeMap<[usize; 2], u32>, usize) {
        let mut counts = BTreeMap::new();
        let history = &self.requests[..requests];
        history
            .iter()
            .flat_map(|(_, items)| pairs_of(items))
            .for_each(|pair| *counts.entry(pair).or_default() += 1);
        (counts, history.iter().filter(|(_, items)| items.len() > 1).count())
    }

    /// Fires every timer one by one.
    pub fn online(&self, packs: bool, tight: bool, keep_for: Option<f64>) -> f64 {
        let Options { storage_rate, transfer_price, min_support, .. } = self.options;
        let lifetime = if storage_rate == 0.0 { f64::INFINITY } else { transfer_price / storage_rate };
        // For each item: server, since when, and expiry, from the least to the most recently used.
        let (keep_for, keeps) = (keep_for.unwrap_or(lifetime), self.options.keeps_origin());
        let first =
            if keeps { vec![] } else { vec![(self.origin.1, self.origin.0, self.origin.0 + keep_for)] };
        let mut copies = vec![first; self.sizes.len()];
        let mut total = 0.0;
        for (request, &((time, server), ref items)) in self.requests.iter().enumerate() {
            let mut renewed = BTreeSet::new();
            for &item in items {
                let copies = &mut copies[item];
                while let Some(due) = (0..copies.len())
                    .filter(|&c| copies[c].2 < time)
                    .min_by(|&a, &b| copies[a].2.total_cmp(&copies[b].2))
                {
                    if copies.len() == 1 && !keeps {
                        renewed.insert(item);
                        copies[0].2 = if lifetime == 0.0 { time } else { copies[0].2 + lifetime };
                    } else {
                        let (_, since, expiry) = copies.remove(due);
                        total += self.sizes[item] * storage_rate * (expiry - since);
                    }
                }
            }
            if self.is_keeper(server) {
                continue;
            }
            let holds = |server, item: usize| copies[item].iter().any(|copy| copy.0 == server);
            let missing: BTreeSet<usize> =
                items.iter().copied().filter(|&item| !holds(server, item)).collect();
            let (counts, joint) = self.pair_counts(request + 1);
            let can_pack = |&[a, b]: &[usize; 2]| {
                packs
                    && f64::from(counts[&[a, b]]) >= min_support * joint as f64
                    && (keeps || copies[a].iter().any(|copy| holds(copy.0, b)))
            };
            let packages = take_greedily(
                pairs_of(&missing)
                    .into_iter()
                    .filter(can_pack)
                    .map(|pair| (counts[&pair].into(), pair))
                    .collect(),
            );
            let singles =
                missing.iter().filter(|item| !packages.concat().contains(item)).map(|&item| self.sizes[item]);
            total += transfer_price
                * (singles.sum::<f64>() + packages.iter().map(|&pair| self.package(pair)).sum::<f64>());
            for &item in items {
                let since = copies[item].iter().find(|copy| copy.0 == server).map_or(time, |copy| copy.1);
                copies[item].retain(|copy| copy.0 != server);
                if tight && renewed.contains(&item) {
                    total += copies[item]
                        .drain(..)
                        .map(|copy| self.sizes[item] * storage_rate * (time - copy.1))
                        .sum::<f64>();
                }
                copies[item].push((server, since, time + keep_for));
            }
        }
        for (item, copies) in copies.iter().enumerate() {
            let last = self.points(|items| items.contains(&item)).last().unwrap().0;
            total += copies.iter().map(|copy| self.sizes[item] * storage_rate * (last - copy.1)).sum::<f64>();
        }
        total
    }
}

fn pairs_of(items: &BTreeSet<usize>) -> Vec<[usize; 2]> {
    items.iter().flat_map(|&a| items.range(a + 1..).map(move |&b| [a, b])).collect()
}

fn take_greedily(mut scored: Vec<(f64, [usize; 2])>) -> Vec<[usize; 2]> {
    scored.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    let mut taken: Vec<[usize; 2]> = Vec::new();
    for (_, pair) in scored {
        if !taken.concat().iter().any(|item| pair.contains(item)) {
            taken.push(pair);
        }
    }
    taken.sort_unstable();
    taken
}
