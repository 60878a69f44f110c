//! Taxis that roam a grid of zones. As in the two schedule papers, a taxi is an item and a zone is a server.

use crate::Result;
use crate::settings::{Settings, choices, named, settings};
use crate::support::random::{Random, Zipf};
use crate::trace::{ItemId, ServerId, Trace};

choices! {
    /// Where a taxi goes next.
    pub enum Mobility {
        /// It stays, or moves to a neighbouring zone.
        Walk = ("walk", "To a neighbouring zone"),
        /// It goes to any zone, each with the same chance.
        Uniform = ("uniform", "To any zone"),
        /// It goes to any zone, the k-th with a chance in proportion to 1/k.
        Zipf = ("zipf", "Mostly to busy zones"),
    }
}

settings! {
    pub struct Options {
        /// How many requests to draw.
        requests: u32 = 1000 => super::requests_setting(),
        /// Zones of the city, laid out as a near-square grid.
        servers: u32 = 50 => super::servers_setting(),
        /// Taxis. Each asks for its own item, and the first two are partners, as are the next two, and so on.
        items: u32 = 10 => super::items_setting(),
        /// The share of requests in which two taxis ask together.
        correlation: f64 = 0.5 => named("correlation", "Pair correlation").share(),
        /// The share of joint requests made with a random taxi in place of the partner.
        mixing: f64 = 0.1 => named("mixing", "Mixing").share(),
        /// Where a taxi goes between two of its requests.
        mobility: Mobility = Mobility::Walk => named("mobility", "Taxis go"),
        /// The mean time between requests.
        mean_gap: f64 = 0.1 => super::gap_setting(),
        /// If given, the requests are spread over this long, whatever their number.
        duration: Option<f64> = None => named("duration", "Duration").positive(1e12),
        /// The same seed gives the same trace.
        seed: u32 = 1 => named("seed", "Seed"),
        /// Names such as zone 1 and taxi 2, in place of s1 and d2. The requests are the same.
        readable_names: bool = false => super::readable_setting(),
    }
}

const FLEET: super::Names = [|place| format!("zone {}", place + 1), |place| format!("taxi {}", place + 1)];

/// Requests arrive as a Poisson process. For each, a random taxi goes where `mobility` says,
/// and may be joined there by a second one. Without mixing, a pair's Jaccard similarity tends to `correlation`.
pub fn generate(options: &Options) -> Result<Trace> {
    options.check()?;
    let (zones, taxis) = (options.servers as usize, options.items as usize);
    let mut random = Random::new(options.seed);
    let names = if options.readable_names { FLEET } else { super::NUMBERED };
    let mut builder = super::builder(options.servers, options.items, names);
    let mut zone_of: Vec<usize> = (0..taxis).map(|_| random.below(zones)).collect();
    let (mut time, busy) = (0.0, Zipf::new(zones, 1.0));
    for _ in 0..options.requests {
        time += random.exponential(
            options.duration.map_or(options.mean_gap, |duration| duration / f64::from(options.requests)),
        );
        let taxi = random.below(taxis);
        let zone = match options.mobility {
            Mobility::Walk => step(zone_of[taxi], zones, &mut random),
            Mobility::Uniform => random.below(zones),
            Mobility::Zipf => busy.draw(&mut random),
        };
        let companion = random
            .chance(options.correlation)
            .then(|| if random.chance(options.mixing) { random.below(taxis) } else { taxi ^ 1 });
        for rider in [taxi].into_iter().chain(companion.filter(|&other| other != taxi && other < taxis)) {
            zone_of[rider] = zone;
            builder.push(time, ServerId(zone as u32), ItemId(rider as u32));
        }
    }
    Ok(super::finish(builder))
}

/// One of five moves: north, south, west, east or none. A move off the grid is none.
fn step(zone: usize, zones: usize, random: &mut Random) -> usize {
    let width = (zones - 1).isqrt() + 1;
    let next = match random.below(5) {
        0 if zone >= width => zone - width,
        1 => zone + width,
        2 if !zone.is_multiple_of(width) => zone - 1,
        3 if zone % width + 1 < width => zone + 1,
        _ => zone,
    };
    if next < zones { next } else { zone }
}
