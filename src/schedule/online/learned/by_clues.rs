//! Learning the papers' bill, which ends at an item's last request. At each request:
//!
//! 1. [`history`](super::history) sums up what is known of this item on this server, as [`Clues`];
//! 2. [`Hazards`] turns that into the rate of a return at each age, as earlier copies with such clues have shown it;
//! 3. [`choose`] takes the expiry with the greatest expected saving.

use super::clues::Clues;
use super::hazards::{AGES, BINS, Hazards, Rates};
use super::history::History;
use super::method::Method;
use crate::trace::{ItemId, ServerId};

/// Leaving the safe Δt must promise this much for each Δt of difference, in transfers: always the first, and the
/// second divided by the trace's age. The young know little, and the world may change.
const CAUTION: f32 = 0.01;
const YOUTH: f32 = 0.5;

pub struct ByClues {
    history: History,
    hazards: Hazards,
    latest: Rates,
}

impl Method for ByClues {
    const AGES: &'static [f32] = &AGES;

    fn new(servers: usize) -> Self {
        Self { history: History::new(servers), hazards: Hazards::default(), latest: [0.0; BINS] }
    }

    #[inline(always)]
    fn choose(&mut self, item: ItemId, server: ServerId, now: f64, is_last: bool, _: f64) -> usize {
        self.hazards.catch_up(now);
        let clues = self.history.note(item, server, now, is_last, &mut self.hazards);
        self.latest = self.hazards.rates(&clues);
        choose(&self.latest, &clues, now as f32)
    }

    fn rates(&self) -> &[f32] {
        if self.latest == [0.0; BINS] { &[] } else { &self.latest }
    }
}

/// The chance that nothing comes when `expected` requests are due. It is close to e^−x, and the same on every platform.
fn quiet(expected: f32) -> f32 {
    1.0 / (1.0 + expected * (1.0 + expected * (0.5 + expected * (1.0 / 6.0))))
}

/// The best expiry, as a place in [`AGES`].
#[inline(always)]
fn choose(rates: &Rates, clues: &Clues, now: f32) -> usize {
    let caution = CAUTION + YOUTH / (now + 1.0);
    let (mut returns, mut worth) = ([0.0; BINS], [0.0; BINS]);
    for bin in 0..BINS {
        // A last copy's expiry matters only once its item has been requested elsewhere.
        let matters = if AGES[bin + 1] < clues.alone_for { AGES[bin + 1] / clues.alone_for } else { 1.0 };
        returns[bin] = matters * (1.0 - quiet(rates[bin] * (AGES[bin + 1] - AGES[bin])));
        // A return saves 1, and takes 1/rate of holding.
        worth[bin] = 1.0 - if AGES[bin + 1] <= 1.0 { clues.price } else { 1.0 } / rates[bin];
    }
    let (mut waiting, mut saving, mut best) = (1.0, 0.0, (-caution, 0));
    for bin in 0..BINS {
        saving += waiting * returns[bin] * worth[bin];
        waiting *= 1.0 - returns[bin];
        let merit = saving - caution * (AGES[bin + 1] - 1.0).abs();
        if merit > best.0 {
            best = (merit, bin + 1);
        }
    }
    best.1
}
