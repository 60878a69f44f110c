//! Traces of one item, for rules that only set timers.
//!
//! Such a rule is hurt most by a request that comes just as a timer has run out, or very much later. So these traces have gaps from
//! a thousandth of the shortest timer to a thousand times the longest, and many changes put a request right at the end of a timer.
//! They may also grow and shrink, since a request that does no harm only waters the ratio down.

use super::Options;
use super::space::{Gene, Space, numbered_servers};
use crate::schedule::online::predicted::PREDICTED;
use crate::support::order::Arrange;
use crate::support::random::Random;

/// Sixty-four such gaps still add up without rounding.
const MOST_TICKS: f64 = 1e13;

pub struct OneItem {
    servers: Vec<String>,
    most_requests: usize,
    ticks_per_unit: f64,
    /// The lengths that timers can have, and the longest gap, in ticks.
    timers: Vec<f64>,
    longest_gap: f64,
}

/// The servers of the search, with their rates. They are the numbered ones, unless `storageRates` has other names. Of too many
/// names, the cheapest, the dearest and some between are taken.
pub fn rated_servers(options: &Options) -> Vec<(String, f64)> {
    let (numbered, mut named) = (numbered_servers(options.servers), options.storage_rates.clone());
    named.sort_long_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0)));
    let with_rate = |server: String| {
        let rate = named.iter().find(|(name, _)| *name == server).map_or(1.0, |named| named.1);
        (server, rate)
    };
    let count = numbered.len();
    match &named[..] {
        _ if named.iter().all(|(name, _)| numbered.contains(name)) => {
            numbered.into_iter().map(with_rate).collect()
        }
        [only] => [only.clone()].into_iter().chain(numbered.into_iter().map(with_rate)).take(count).collect(),
        _ if named.len() <= count => named,
        _ => (0..count).map(|place| named[place * (named.len() - 1) / (count - 1)].clone()).collect(),
    }
}

impl OneItem {
    pub fn new(options: &Options) -> Self {
        let (servers, rates): (Vec<String>, Vec<f64>) = rated_servers(options).into_iter().unzip();
        let mut timers: Vec<f64> = rates.iter().map(|rate| 1.0 / rate).chain(options.keep_for).collect();
        if options.algorithm == PREDICTED {
            timers.push(options.caution * timers[0]);
        }
        timers.retain(|timer| (1e-15..=1e15).contains(timer));
        if timers.is_empty() {
            timers.push(1.0);
        }
        let shortest = timers.iter().copied().fold(f64::INFINITY, f64::min);
        let ticks_per_unit = libm::pow(10.0, 3.0 - libm::floor(libm::log10(shortest)));
        timers.iter_mut().for_each(|timer| *timer = (*timer * ticks_per_unit).floor().min(MOST_TICKS));
        let longest_gap = (1000.0 * timers.iter().copied().fold(0.0, f64::max)).min(MOST_TICKS);
        Self { servers, most_requests: options.requests as usize, ticks_per_unit, timers, longest_gap }
    }

    /// The last tick of some timer, or the first after it.
    fn end_of_timer(&self, random: &mut Random) -> f64 {
        self.timers[random.below(self.timers.len())] + random.below(2) as f64
    }

    fn gene(&self, random: &mut Random) -> Gene {
        let gap = match random.below(3) {
            0 => 1.0,
            1 => self.end_of_timer(random),
            _ => random.log_between(1.0, self.longest_gap).floor(),
        };
        Gene { gap, server: random.below(self.servers.len()), items: 1 }
    }
}

impl Space for OneItem {
    fn servers(&self) -> &[String] {
        &self.servers
    }

    fn ticks_per_unit(&self) -> f64 {
        self.ticks_per_unit
    }

    fn cooling(&self) -> (u32, f64) {
        (1000, 0.03)
    }

    fn start(&self, random: &mut Random) -> Vec<Gene> {
        (0..self.most_requests.min(2 + random.below(5))).map(|_| self.gene(random)).collect()
    }

    fn mutate(&self, genes: &mut Vec<Gene>, random: &mut Random) {
        let (at, fresh) = (random.below(genes.len()), self.gene(random));
        match random.below(10) {
            0 => genes[at].gap = fresh.gap,
            1 => genes[at].gap = (genes[at].gap * random.log_between(0.7, 1.4)).round(),
            2 => genes[at].server = fresh.server,
            3 => genes.insert(random.below(genes.len() + 1), fresh),
            4 if genes.len() > 2 => drop(genes.remove(at)),
            // What hurts once hurts again, so the end is repeated.
            5 => genes.extend_from_within(at..),
            // The worst stretch is often worse alone.
            6 if at + 2 <= genes.len() => {
                *genes = genes[at..].iter().copied().take(2 + random.below(4)).collect()
            }
            // The request moves to the end of a timer that an earlier one has set.
            _ => {
                let waited: f64 = genes[at - random.below(at.min(4))..at].iter().map(|gene| gene.gap).sum();
                genes[at].gap = self.end_of_timer(random) - waited;
            }
        }
        genes.truncate(self.most_requests);
        genes.iter_mut().for_each(|gene| gene.gap = gene.gap.clamp(1.0, self.longest_gap));
        genes[0].gap = 0.0;
    }
}
