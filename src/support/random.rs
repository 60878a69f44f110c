//! Seeded random numbers. A seed must give the same draws on every platform and in every release, so
//! the draws are made here from ChaCha's fixed stream, with `libm` in place of the platform's maths.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub struct Random(ChaCha8Rng);

impl Random {
    pub fn new(seed: u32) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed.into()))
    }

    /// One of many independent streams of a seed. Stream 0 is that of [`Random::new`].
    pub fn on_stream(seed: u32, stream: u32) -> Self {
        let mut random = Self::new(seed);
        random.0.set_stream(stream.into());
        random
    }

    /// Uniform in [0, 1).
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Uniform in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.unit() * bound as f64) as usize
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.unit() < probability
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.unit()
    }

    /// Between two positive values, with a uniform logarithm.
    pub fn log_between(&mut self, low: f64, high: f64) -> f64 {
        low * libm::pow(high / low, self.unit())
    }

    pub fn shuffle<T>(&mut self, list: &mut [T]) {
        for last in (1..list.len()).rev() {
            list.swap(last, self.below(last + 1));
        }
    }

    pub fn exponential(&mut self, mean: f64) -> f64 {
        -mean * libm::log(1.0 - self.unit())
    }
}

/// Draws rank `k`, from 0, with probability proportional to `1 / (k + 1)^skew`.
pub struct Zipf {
    cumulative: Vec<f64>,
}

impl Zipf {
    /// `ranks` must be at least 1.
    pub fn new(ranks: usize, skew: f64) -> Self {
        let running_sum = |sum: &mut f64, rank: usize| {
            *sum += libm::pow(rank as f64, -skew);
            Some(*sum)
        };
        Self { cumulative: (1..=ranks).scan(0.0, running_sum).collect() }
    }

    pub fn draw(&self, random: &mut Random) -> usize {
        let last = self.cumulative.len() - 1;
        let target = random.unit() * self.cumulative[last];
        self.cumulative.partition_point(|&sum| sum <= target).min(last)
    }
}
