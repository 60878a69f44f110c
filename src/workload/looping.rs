//! The same items in the same order, again and again, as a nested join reads a table.

use super::zipf;
use crate::Result;
use crate::settings::{Settings, named, settings};
use crate::support::random::Random;
use crate::trace::{ItemId, Trace};

settings! {
    pub struct Options {
        /// How many requests to draw.
        requests: u32 = 1000 => super::requests_setting(),
        /// Each request comes from one of them at random.
        servers: u32 = 10 => super::servers_setting(),
        /// The length of the loop.
        items: u32 = 100 => super::items_setting().log_slider(1.0, 100_000.0),
        /// The share of requests that are for a random item, after which the loop goes on.
        noise: f64 = 0.0 => named("noise", "Noise").share(),
        /// The mean time between requests.
        mean_gap: f64 = 0.1 => super::gap_setting(),
        /// The same seed gives the same trace.
        seed: u32 = 1 => named("seed", "Seed"),
        /// Names such as Oslo and news, in place of s1 and d2. The requests are the same.
        readable_names: bool = false => super::readable_setting(),
    }
}

/// A synthetic trace that asks for all items in order, again and again.
pub fn generate(options: &Options) -> Result<Trace> {
    options.check()?;
    let &Options { requests, servers, items, noise, mean_gap, seed, readable_names } = options;
    let (mut random, mut looped) = (Random::on_stream(seed, 1), 0);
    zipf::generate_with(
        &zipf::Options { requests, servers, items, skew: 0.0, mean_gap, seed, readable_names },
        |_, any, _| {
            if random.chance(noise) {
                return any;
            }
            looped += 1;
            ItemId((looped - 1) % items)
        },
    )
}
