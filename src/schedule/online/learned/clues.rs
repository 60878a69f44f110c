//! What the past says of one item on one server.

use super::hazards::{Hazards, Watched};
use crate::schedule::online::copies::directory::Directory;
use crate::trace::{ItemId, ServerId};

pub const KINDS: usize = 5;
/// No clue has more values than this.
pub const VALUES: usize = 40;

pub struct Clues {
    /// The mean rate of its requests. A first guess, were they a Poisson process.
    pub rate: f32,
    /// One value of each kind, from the most general to the most particular.
    pub values: [u8; KINDS],
    /// How long it is likely to stay anyway, as the last copy.
    pub alone_for: f32,
    /// What holding it costs, as a share of the full price. The bill of an item that never comes back ends here.
    pub price: f32,
}

/// Requests, and the smoothed logarithm of their gaps.
#[derive(Clone, Copy, Default)]
struct Rhythm {
    count: u32,
    log_gap: f32,
    latest: f64,
    watched: Option<Watched>,
}

/// The weight of the latest gap.
const SMOOTHING: f32 = 0.3;
/// An item's popularity elsewhere counts for as much as this many requests here.
const TRUST_ELSEWHERE: f32 = 2.0;
/// Up to this many requests, an item may well never come back.
const FEW: usize = 8;

/// Within 0.09 of log₂, straight from the bits.
fn rough_log(value: f32) -> f32 {
    value.to_bits() as f32 / (1 << 23) as f32 - 127.0
}

fn rough_power(log: f32) -> f32 {
    f32::from_bits(((log + 127.0) * (1 << 23) as f32) as u32)
}

/// The whole steps of a logarithm above `least`, up to `most` of them.
fn steps(log: f32, least: f32, most: u8) -> u8 {
    ((log - least) as u8).min(most)
}

impl Rhythm {
    #[inline(always)]
    fn beat(&mut self, now: f64) {
        let log = rough_log(((now - self.latest) as f32).clamp(1e-4, 64.0));
        self.log_gap = if self.count < 2 { log } else { self.log_gap + SMOOTHING * (log - self.log_gap) };
        (self.count, self.latest) = (self.count + 1, now);
    }
}

pub struct History {
    place_of: Directory,
    /// Of an item on one server.
    here: Vec<Rhythm>,
    /// Of an item anywhere, with its latest server.
    anywhere: Vec<(Rhythm, ServerId)>,
    by_server: Vec<u32>,
    /// All requests, and half of one more for each server seen.
    weight: f64,
    /// How many items have had 1, 2, … requests.
    reached: [f32; FEW + 1],
}

impl History {
    pub fn new(servers: usize) -> Self {
        Self {
            place_of: Directory::new(servers),
            here: vec![],
            anywhere: vec![],
            by_server: vec![0; servers],
            weight: 0.5,
            reached: [0.0; FEW + 1],
        }
    }

    /// Takes note of a request, and lets `hazards` know how the copies before it have fared.
    #[inline(always)]
    pub fn note(
        &mut self,
        item: ItemId,
        server: ServerId,
        now: f64,
        is_last: bool,
        hazards: &mut Hazards,
    ) -> Clues {
        let place = self.place_of.get(item, server).unwrap_or_else(|| {
            self.place_of.set(item, server, Some(self.here.len() as u32));
            self.here.push(Rhythm::default());
            self.here.len() as u32 - 1
        });
        if self.anywhere.len() <= item.index() {
            self.anywhere.resize(item.index() + 1, Default::default());
        }
        let (here, (anywhere, latest_server)) =
            (&mut self.here[place as usize], &mut self.anywhere[item.index()]);
        let (seen_here, seen, on_server) = (here.count, anywhere.count, self.by_server[server.index()]);
        let stays_put = std::mem::replace(latest_server, server) == server && seen > 0;
        if !stays_put {
            hazards.moved_on(anywhere.watched, now);
        }
        hazards.returned(here.watched, now);
        here.beat(now);
        anywhere.beat(now);

        self.weight += if on_server == 0 { 0.5 } else { 0.0 };
        let elsewhere = (seen as f32 + 0.5) * (on_server as f32 + 0.5) / self.weight as f32;
        let requests = (seen_here as f32 + TRUST_ELSEWHERE) * elsewhere / (elsewhere + TRUST_ELSEWHERE);
        let per_age = 1.0 / (now as f32 + 1.0);
        let rate = (requests + per_age) * per_age + 1e-12;
        self.by_server[server.index()] += 1;
        self.weight += 1.0;

        let mut price = 1.0;
        if let Some(reached) = self.reached.get_mut(seen as usize) {
            *reached += 1.0;
        }
        if let Some(&[so_far, further]) = self.reached.get(seen as usize..).and_then(<[f32]>::first_chunk) {
            price = (further + 5.0) / (so_far + 5.0);
        }

        let standing = 2 * u8::from(is_last) + u8::from(stays_put);
        let own_gap = if seen_here == 0 { 0 } else { 1 + steps(here.log_gap, -7.0, 11) };
        let any_gap = if seen == 0 { 0 } else { 1 + steps(anywhere.log_gap / 2.0, -4.0, 7) };
        let clues = Clues {
            rate,
            values: [
                0,
                standing,
                steps(rough_log(rate), -6.0, 11),
                2 * own_gap + u8::from(is_last),
                4 * any_gap + standing,
            ],
            alone_for: if is_last && seen > 0 { rough_power(anywhere.log_gap) } else { 0.0 },
            price: price * price,
        };
        here.watched = hazards.watch(now, &clues, is_last);
        anywhere.watched = here.watched;
        clues
    }
}
