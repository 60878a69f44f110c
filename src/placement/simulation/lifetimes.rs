//! When each block changes at its source, which ends the validity of all its copies.

use crate::support::random::Random;
use crate::trace::ItemId;

/// Each block changes at a steady pace of its own, from half to one and a half times the mean.
pub struct Lifetimes {
    /// For each block, the time between two changes, and the time of one.
    cycles: Vec<(f64, f64)>,
}

impl Lifetimes {
    pub fn new(mean: f64, blocks: usize, start: f64, seed: u32) -> Self {
        let mut random = Random::on_stream(seed, 1);
        let cycle = |_| {
            let period = mean * random.between(0.5, 1.5);
            (period, start - period * random.unit())
        };
        Self { cycles: (0..blocks).map(cycle).collect() }
    }

    /// When the version that is current at `time` began, and when it ends.
    pub fn version(&self, item: ItemId, time: f64) -> (f64, f64) {
        let (period, change) = self.cycles[item.index()];
        let began = change + ((time - change) / period).floor() * period;
        (began, began + period)
    }
}
