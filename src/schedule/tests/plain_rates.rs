//! Slow, plain twins for unequal storage rates and for predictions, written from the model alone. They return totals.

use super::random::{Case, size_of};
use std::collections::BTreeSet;

/// A time and a server.
type Point = (f64, usize);

pub struct PlainRates<'a> {
    case: &'a Case,
    origin: Point,
    /// Those that can hold a copy at a price, in order of name.
    servers: Vec<usize>,
}

fn number(name: &str) -> usize {
    name[1..].parse().unwrap()
}

impl<'a> PlainRates<'a> {
    pub fn new(case: &'a Case) -> Self {
        let options = &case.options;
        let default = if options.keeps_origin() { usize::MAX } else { case.rows[0].1 };
        let origin =
            (options.start.unwrap_or(case.rows[0].0), options.origin.as_deref().map_or(default, number));
        let named = options.storage_rates.iter().map(|(name, _)| number(name));
        let mut servers: BTreeSet<usize> =
            case.rows.iter().map(|row| row.1).chain(named).chain([origin.1]).collect();
        servers.retain(|&server| !(options.keeps_origin() && server == origin.1));
        Self { case, origin, servers: servers.into_iter().collect() }
    }

    pub fn rate(&self, server: usize) -> f64 {
        let named = self.case.options.storage_rates.iter().find(|(name, _)| number(name) == server);
        named.map_or(self.case.options.storage_rate, |named| named.1)
    }

    /// The least rate and the greatest.
    pub fn extremes(&self) -> (f64, f64) {
        let rates = || self.servers.iter().map(|&server| self.rate(server));
        (rates().fold(f64::INFINITY, f64::min), rates().fold(0.0, f64::max))
    }

    pub fn lifetime(&self, server: usize) -> f64 {
        if self.rate(server) == 0.0 {
            f64::INFINITY
        } else {
            self.case.options.transfer_price / self.rate(server)
        }
    }

    /// Sums a cost over the items. Requests on a keeping origin are free, and are left out.
    fn sum(&self, cost: impl Fn(&[Point], f64) -> f64) -> f64 {
        let items: BTreeSet<usize> = self.case.rows.iter().map(|row| row.2).collect();
        let of_item = |item: usize| {
            let mut points: Vec<Point> = Vec::new();
            // The rows of one time and server are one request, which stands where the first of them does.
            for &(time, server, _) in &self.case.rows {
                if self.case.rows.contains(&(time, server, item)) && !points.contains(&(time, server)) {
                    points.push((time, server));
                }
            }
            let last = points[points.len() - 1].0;
            points.retain(|point| self.servers.contains(&point.1));
            cost(&points, last) * if self.case.options.use_sizes { size_of(&format!("d{item}")) } else { 1.0 }
        };
        items.into_iter().map(of_item).sum()
    }

    /// Tries every set of servers that could hold the item through each gap between requests.
    pub fn optimal(&self) -> f64 {
        let bit =
            |server| self.servers.iter().position(|&other| other == server).map_or(0, |place| 1 << place);
        let rent = |set: usize| {
            self.servers
                .iter()
                .filter(|&&server| set & bit(server) != 0)
                .map(|&server| self.rate(server))
                .sum()
        };
        let rents: Vec<f64> = (0..1 << self.servers.len()).map(rent).collect();
        self.sum(|points, _| {
            let (mut best, mut now) = (vec![f64::INFINITY; rents.len()], self.origin.0);
            best[bit(self.origin.1)] = 0.0;
            for &(time, server) in points {
                let mut next = vec![f64::INFINITY; best.len()];
                for (had, cost) in best.iter().enumerate() {
                    for held in usize::from(!self.case.options.keeps_origin())..best.len() {
                        let transfers = (held & !had).count_ones() + u32::from(held & bit(server) == 0);
                        let paid = rents[held] * (time - now)
                            + f64::from(transfers) * self.case.options.transfer_price;
                        next[held | bit(server)] = next[held | bit(server)].min(cost + paid);
                    }
                }
                (best, now) = (next, time);
            }
            best.into_iter().fold(f64::INFINITY, f64::min)
        })
    }

    /// Follows every timer. `keep` gets a request and those after it, and `parks` says whether a last copy may move.
    pub fn online(&self, parks: bool, keep: impl Fn(Point, &[Point]) -> f64) -> f64 {
        let (options, least) = (&self.case.options, self.extremes().0);
        self.sum(|points, last| {
            // Each copy's server, since when it is there, and its expiry, from the least to the most recently used.
            let mut copies = vec![];
            if !options.keeps_origin() {
                copies.push((self.origin.1, self.origin.0, self.origin.0 + keep(self.origin, points)));
            }
            let mut total = 0.0;
            for (place, &(time, server)) in points.iter().enumerate() {
                while let Some(due) = (0..copies.len())
                    .filter(|&c| copies[c].2 < time)
                    .min_by(|&a, &b| copies[a].2.total_cmp(&copies[b].2))
                {
                    let (holder, since, expiry) = copies.remove(due);
                    total += self.rate(holder) * (expiry - since);
                    if copies.is_empty() && !options.keeps_origin() {
                        let mut waits_on = holder;
                        if parks && self.rate(holder) > 3.0 * least {
                            waits_on =
                                *self.servers.iter().find(|&&other| self.rate(other) == least).unwrap();
                            total += options.transfer_price;
                        }
                        total += self.rate(waits_on) * (time - expiry);
                        copies.extend((waits_on == server).then_some((server, time, time)));
                    }
                }
                let own = copies.iter().position(|copy| copy.0 == server).map(|own| copies.remove(own));
                total += if own.is_some() { 0.0 } else { options.transfer_price };
                copies.push((
                    server,
                    own.map_or(time, |own| own.1),
                    time + keep((time, server), &points[place + 1..]),
                ));
            }
            total
                + copies
                    .iter()
                    .map(|&(holder, since, expiry)| self.rate(holder) * (expiry.min(last) - since))
                    .sum::<f64>()
        })
    }
}
