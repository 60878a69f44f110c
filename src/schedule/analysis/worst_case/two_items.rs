//! Traces of two items, in which packing matters. They have a fixed length, and their times are in hundredths.

use super::Options;
use super::space::{Gene, Space, numbered_servers};
use crate::support::random::Random;

const LONGEST_GAP: f64 = 400.0;

pub struct TwoItems {
    servers: Vec<String>,
    requests: u32,
}

impl TwoItems {
    pub fn new(options: &Options) -> Self {
        Self { servers: numbered_servers(options.servers), requests: options.requests }
    }

    /// Short gaps are as likely as long ones, by order of size.
    fn gene(&self, random: &mut Random) -> Gene {
        let gap = random.log_between(1.0, LONGEST_GAP).floor();
        Gene { gap, server: random.below(self.servers.len()), items: 1 + random.below(3) }
    }
}

impl Space for TwoItems {
    fn servers(&self) -> &[String] {
        &self.servers
    }

    fn ticks_per_unit(&self) -> f64 {
        100.0
    }

    fn cooling(&self) -> (u32, f64) {
        (15_000, 0.01)
    }

    fn start(&self, random: &mut Random) -> Vec<Gene> {
        (0..self.requests).map(|_| self.gene(random)).collect()
    }

    fn mutate(&self, genes: &mut Vec<Gene>, random: &mut Random) {
        let (at, other, fresh) = (random.below(genes.len()), random.below(genes.len()), self.gene(random));
        match random.below(7) {
            0 => genes[at].gap = fresh.gap,
            1 | 2 => genes[at].gap = (genes[at].gap + random.below(21) as f64 - 10.0).clamp(1.0, LONGEST_GAP),
            3 => genes[at].server = fresh.server,
            4 => genes[at].items = fresh.items,
            5 => genes[at] = fresh,
            // What hurts once hurts again, so a stretch is copied over another.
            _ => {
                let length = (1 + random.below(6)).min(genes.len() - at.max(other));
                genes.copy_within(other..other + length, at);
            }
        }
    }
}
