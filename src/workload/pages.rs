//! Web pages that are requested together with their assets.

use crate::Result;
use crate::settings::{Settings, named, settings};
use crate::support::examples::{ASSETS, CITIES, PAGES, name};
use crate::support::random::{Random, Zipf};
use crate::trace::{Builder, Trace};

settings! {
    pub struct Options {
        /// How many page views to draw.
        requests: u32 = 1000 => super::requests_setting().range(0.0, 500e3).log_slider(10.0, 100e3),
        /// Each view comes from one of them at random.
        servers: u32 = 10 => super::servers_setting(),
        /// Their popularity follows Zipf's law, with a skew of 0.9.
        pages: u32 = 10 => named("pages", "Pages").range(1.0, 1e6).log_slider(1.0, 1000.0),
        /// How many assets each page has.
        assets: u32 = 4 => named("assets", "Assets").range(0.0, 30.0).slider(0.0, 30.0, 1.0),
        /// The chance that a view asks for each of its page's assets.
        completeness: f64 = 0.9 => named("completeness", "Completeness").share(),
        /// The mean time between views.
        mean_gap: f64 = 0.1 => super::gap_setting(),
        /// The same seed gives the same trace.
        seed: u32 = 1 => named("seed", "Seed"),
        /// Names such as Oslo and news/logo, in place of s1 and p2/a1. The requests are the same.
        readable_names: bool = false => super::readable_setting(),
    }
}

/// Views arrive as a Poisson process. Page 1 is the item p1, and its assets are p1/a1, p1/a2 and so on.
pub fn generate(options: &Options) -> Result<Trace> {
    options.check()?;
    let (mut random, mut builder) = (Random::new(options.seed), Builder::default());
    let popularity = Zipf::new(options.pages as usize, 0.9);
    let called = |list, letter: char, place: usize| {
        if options.readable_names { name(list, place as u32) } else { format!("{letter}{}", place + 1) }
    };
    let mut time = 0.0;
    for _ in 0..options.requests {
        time += random.exponential(options.mean_gap);
        let server = called(CITIES, 's', random.below(options.servers as usize));
        let page = called(PAGES, 'p', popularity.draw(&mut random));
        builder.add(time, &server, &page);
        for asset in (0..options.assets as usize).filter(|_| random.chance(options.completeness)) {
            builder.add(time, &server, &format!("{page}/{}", called(ASSETS, 'a', asset)));
        }
    }
    Ok(super::finish(builder))
}
