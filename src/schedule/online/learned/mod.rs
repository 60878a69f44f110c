//! Our own online algorithm: PackCache, with each copy's expiry chosen from the gaps seen so far.
//!
//! Holding a copy for Δt = λ/μ costs as much as fetching it again. So it is worth holding while requests for it come
//! more often than once in Δt, and all times here are in that unit. At each request:
//!
//! 1. [`history`] sums up what is known of this item on this server, as [`clues`];
//! 2. [`hazards`] turns that into the rate of a return at each age, as earlier copies with such clues have shown it;
//! 3. [`choose`] takes the expiry with the greatest expected saving.
//!
//! A request takes O(1) time besides the frame's. No bound on its ratio to the optimum is known.

mod clues;
mod hazards;
mod history;

pub use hazards::{AGES, BINS};

use super::frame::{self, Timer};
use super::packcache::PackCache;
use crate::Result;
use crate::plot::Colour;
use crate::schedule::model::{Algorithm, Family, Ledger, Point, Problem};
use crate::settings::About;
use crate::support::words::{brief, percent};
use crate::trace::ItemId;
use clues::Clues;
use hazards::{Hazards, Rates};
use history::History;

pub const LEARNED: Algorithm = Algorithm {
    about: About {
        name: "learned",
        label: "Learned expiry",
        help: "Online. Chooses each copy's expiry from the gaps seen so far, and packs as PackCache does.",
    },
    colour: Colour::Red,
    reads: &["discount", "minSupport", "maxPackage"],
    family: Family::Online,
    claimed_ratio: |_| None,
    run: |problem, ledger| frame::run(problem, PackCache::new(problem)?, &mut Learner::new(problem), ledger),
};

/// Leaving the safe Δt must promise this much for each Δt of difference, in transfers: always the first, and the
/// second divided by the trace's age. The young know little, and the world may change.
const CAUTION: f32 = 0.01;
const YOUTH: f32 = 0.5;

/// It is built from prices and a count of servers, and hears one request at a time.
struct Learner {
    start: f64,
    lifetime: f64,
    history: History,
    hazards: Hazards,
    /// The latest choice, as a place in [`AGES`], and the rates behind it.
    latest: (usize, Rates),
    lessons: Option<[Lesson; BINS + 1]>,
}

/// All the copies that got one expiry.
#[derive(Debug, Clone, Copy, Default)]
pub struct Lesson {
    pub copies: usize,
    /// Summed over them: the chance, as it was judged, that one that has waited to some age is requested within Δt.
    pub chances: [f64; BINS],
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

impl Learner {
    fn new(problem: &Problem) -> Self {
        Self {
            start: problem.origin.time,
            lifetime: problem.parameters.lifetime(),
            history: History::new(problem.server_slots()),
            hazards: Hazards::default(),
            latest: (0, [0.0; BINS]),
            lessons: None,
        }
    }
}

impl Timer for Learner {
    fn keep_first(&mut self, _: ItemId, _: Point) -> f64 {
        self.lifetime
    }

    fn keep(&mut self, item: ItemId, point: Point, is_last: bool) -> f64 {
        let now = (point.time - self.start) / self.lifetime;
        // When either price is nothing, there is nothing to learn.
        if !(now.is_finite() && self.lifetime.is_finite()) {
            return self.lifetime;
        }
        self.hazards.catch_up(now);
        let clues = self.history.note(item, point.server, now, is_last, &mut self.hazards);
        let rates = self.hazards.rates(&clues);
        let choice = choose(&rates, &clues, now as f32);
        self.latest = (choice, rates);
        if let Some(lessons) = &mut self.lessons {
            lessons[choice].copies += 1;
            lessons[choice]
                .chances
                .iter_mut()
                .zip(rates)
                .for_each(|(sum, rate)| *sum += 1.0 - libm::exp(-f64::from(rate)));
        }
        f64::from(AGES[choice]) * self.lifetime
    }

    fn reason(&self) -> String {
        let (choice, rates) = self.latest;
        let chance = |until: usize| {
            let due: f32 = (0..until).map(|bin| rates[bin] * (AGES[bin + 1] - AGES[bin])).sum();
            percent(1.0 - libm::exp(-f64::from(due)))
        };
        match choice {
            _ if rates[0] == 0.0 => String::new(),
            0 => format!(
                "It puts a return within λ/μ at {}, too little to pay for.",
                chance(AGES.partition_point(|&age| age < 1.0))
            ),
            _ => format!(
                "That is {} times λ/μ, within which it puts a return at {}.",
                brief(AGES[choice].into()),
                chance(choice)
            ),
        }
    }
}

/// Runs it again, and gives for each place in [`AGES`] what it believed of the copies that got that expiry.
pub fn lessons(problem: &Problem) -> Result<[Lesson; BINS + 1]> {
    let mut learner = Learner { lessons: Some(Default::default()), ..Learner::new(problem) };
    frame::run(problem, frame::NeverPack, &mut learner, &mut Ledger::totals_only(problem))?;
    Ok(learner.lessons.unwrap_or_default())
}
