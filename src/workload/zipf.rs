//! Independent requests whose items follow Zipf's law.

use crate::Result;
use crate::settings::{Settings, named, settings};
use crate::support::random::{Random, Zipf};
use crate::trace::{Builder, ItemId, ServerId, Trace};

settings! {
    pub struct Options {
        /// How many requests to draw.
        requests: u32 = 1000 => super::requests_setting(),
        /// Each request comes from one of them at random.
        servers: u32 = 10 => super::servers_setting(),
        /// The first is the most popular.
        items: u32 = 100 => super::items_setting().log_slider(1.0, 100_000.0),
        /// At 0 all items are equally popular. The higher, the more the first few dominate.
        skew: f64 = 0.9 => named("skew", "Zipf skew").range(0.0, 10.0).slider(0.0, 2.0, 0.05),
        /// The mean time between requests.
        mean_gap: f64 = 0.1 => super::gap_setting(),
        /// The same seed gives the same trace.
        seed: u32 = 1 => named("seed", "Seed"),
        /// Names such as Oslo and news, in place of s1 and d2. The requests are the same.
        readable_names: bool = false => super::readable_setting(),
    }
}

/// Requests arrive as a Poisson process, each for one item.
pub fn generate(options: &Options) -> Result<Trace> {
    generate_with(options, |_, drawn, _| drawn)
}

/// The same, where `choose` gets each row and the item drawn for it, and returns the item to request.
pub(super) fn generate_with(
    options: &Options,
    mut choose: impl FnMut(u32, ItemId, &mut Builder) -> ItemId,
) -> Result<Trace> {
    options.check()?;
    let mut random = Random::new(options.seed);
    let names = if options.readable_names { super::SITE } else { super::NUMBERED };
    let mut builder = super::builder(options.servers, options.items, names);
    builder.reserve(options.requests as usize);
    let popularity = Zipf::new(options.items as usize, options.skew);
    let mut time = 0.0;
    for row in 0..options.requests {
        time += random.exponential(options.mean_gap);
        let server = ServerId(random.below(options.servers as usize) as u32);
        let item = choose(row, ItemId(popularity.draw(&mut random) as u32), &mut builder);
        builder.push(time, server, item);
    }
    Ok(super::finish(builder))
}
