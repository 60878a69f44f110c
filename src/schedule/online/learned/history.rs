//! The counts and gaps of past requests, from which a request's [`Clues`] are made. Times are in Δt.

use super::clues::{Clues, Facts, rough_log};
use super::hazards::{Hazards, Watched};
use crate::schedule::online::copies::directory::Directory;
use crate::trace::{ItemId, ServerId};

/// The weight of the latest gap in the smoothed one.
const SMOOTHING: f32 = 0.3;
/// A gap counts as at least and at most this long, so that one burst or one long pause cannot swamp the others.
const SHORTEST_GAP: f32 = 1e-4;
const LONGEST_GAP: f32 = 64.0;
/// Every item and every server starts with this many requests, so that one with none yet has a rate above 0.
const HEAD_START: f32 = 0.5;
/// An item's popularity elsewhere counts for as much as this many requests here.
const TRUST_ELSEWHERE: f32 = 2.0;
/// Rates are divided by, so none may be 0.
const LEAST_RATE: f32 = 1e-12;
/// Up to this many requests, an item may well never come back.
const FEW: usize = 8;
/// The share of items that come back starts from this many imagined ones that did.
const IMAGINED_RETURNS: f32 = 5.0;

/// Some requests: how many, and how far apart.
#[derive(Clone, Copy, Default)]
struct Arrivals {
    count: u32,
    /// The smoothed log₂ of their gaps.
    log_gap: f32,
    latest: f64,
    watched: Option<Watched>,
}

impl Arrivals {
    #[inline(always)]
    fn add(&mut self, now: f64) {
        let log = rough_log(((now - self.latest) as f32).clamp(SHORTEST_GAP, LONGEST_GAP));
        self.log_gap = if self.count < 2 { log } else { self.log_gap + SMOOTHING * (log - self.log_gap) };
        (self.count, self.latest) = (self.count + 1, now);
    }

    /// One request has no gap.
    fn known_log_gap(&self) -> Option<f32> {
        (self.count > 1).then_some(self.log_gap)
    }
}

pub struct History {
    place_of: Directory,
    /// Of an item on one server.
    here: Vec<Arrivals>,
    /// Of an item anywhere, with its latest server.
    anywhere: Vec<(Arrivals, ServerId)>,
    by_server: Vec<u32>,
    /// All requests, and the head start of each server seen and of one more.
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
            weight: HEAD_START.into(),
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
            self.here.push(Arrivals::default());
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
        here.add(now);
        anywhere.add(now);

        // The item's requests here, had they been spread over the servers as all requests are, blended with the true count.
        self.weight += if on_server == 0 { HEAD_START.into() } else { 0.0 };
        let elsewhere = (seen as f32 + HEAD_START) * (on_server as f32 + HEAD_START) / self.weight as f32;
        let requests = (seen_here as f32 + TRUST_ELSEWHERE) * elsewhere / (elsewhere + TRUST_ELSEWHERE);
        // The trace counts as one Δt older than it is, so that its first requests get a finite rate.
        let per_age = 1.0 / (now as f32 + 1.0);
        let rate = (requests + per_age) * per_age + LEAST_RATE;
        self.by_server[server.index()] += 1;
        self.weight += 1.0;

        if let Some(reached) = self.reached.get_mut(seen as usize) {
            *reached += 1.0;
        }
        let chance_of_more = match self.reached.get(seen as usize..).and_then(<[f32]>::first_chunk) {
            Some(&[so_far, further]) => (further + IMAGINED_RETURNS) / (so_far + IMAGINED_RETURNS),
            None => 1.0,
        };

        let clues = Clues::new(Facts {
            rate,
            is_last,
            stays_put,
            log_gap_here: here.known_log_gap(),
            log_gap_anywhere: anywhere.known_log_gap(),
            chance_of_more,
        });
        here.watched = hazards.watch(now, &clues, is_last);
        anywhere.watched = here.watched;
        clues
    }
}
