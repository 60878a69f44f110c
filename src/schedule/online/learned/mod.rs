//! Our own online algorithm: PackCache, with each copy's expiry chosen from the gaps seen so far.
//!
//! Holding a copy for Δt = λ/μ costs as much as fetching it again. So it is worth holding while requests for it come
//! more often than once in Δt, and all times here are in that unit. What a copy costs depends on when the bill ends, so
//! there are two methods: [`by_clues`] for the papers' bill, and [`by_counts`] for the real one.
//!
//! A request takes O(1) time besides the frame's. No bound on its ratio to the optimum is known.

mod by_clues;
mod by_counts;
mod clues;
mod hazards;
mod history;
mod method;

use super::frame::{self, Timer};
use super::packcache::PackCache;
use crate::Result;
use crate::plot::Colour;
use crate::schedule::model::{Algorithm, BillUntil, Family, Ledger, Point, Problem, not_in_light};
use crate::settings::About;
use crate::support::words::{brief, percent};
use crate::trace::ItemId;
use by_clues::ByClues;
use by_counts::ByCounts;
use method::Method;

pub const LEARNED: Algorithm = Algorithm {
    about: About {
        name: "learned",
        label: "Learned expiry",
        help: "Chooses how long to keep each copy from the past gaps between requests. It packs as PackCache does.",
    },
    colour: Colour::Red,
    reads: &["discount", "minSupport", "maxPackage"],
    family: Family::Online,
    takes_unequal_rates: false,
    claimed_ratio: |_| None,
    run: not_in_light(|problem, ledger| match problem.parameters.bill_until {
        BillUntil::LastRequest => {
            frame::run(problem, PackCache::new(problem)?, &mut Learner::<ByClues>::new(problem), ledger)
        }
        BillUntil::End => {
            frame::run(problem, PackCache::new(problem)?, &mut Learner::<ByCounts>::new(problem), ledger)
        }
    }),
};

/// The learned expiry alone, for a rule that only asks its advice.
pub(super) fn adviser(problem: &Problem) -> Box<dyn Timer> {
    match problem.parameters.bill_until {
        BillUntil::LastRequest => Box::new(Learner::<ByClues>::new(problem)),
        BillUntil::End => Box::new(Learner::<ByCounts>::new(problem)),
    }
}

/// It is built from prices and a count of servers, and hears one request at a time.
struct Learner<M> {
    start: f64,
    lifetime: f64,
    method: M,
    /// The latest choice, as a place among the method's ages.
    choice: usize,
    /// One for each of those ages, or none if nobody will look.
    lessons: Vec<Lesson>,
}

/// All the copies that got one expiry.
#[derive(Debug, Clone)]
pub struct Lesson {
    pub copies: usize,
    /// Summed over them, for each bin of ages: the chance, as it was judged, that one that has waited so long is requested within Δt.
    pub chances: Vec<f64>,
}

impl<M: Method> Learner<M> {
    fn new(problem: &Problem) -> Self {
        Self {
            start: problem.origin.time,
            lifetime: problem.lifetime(),
            method: M::new(problem.server_slots()),
            choice: 0,
            lessons: Vec::new(),
        }
    }

    fn lessons(problem: &Problem) -> Result<Lessons> {
        let blank = Lesson { copies: 0, chances: vec![0.0; M::AGES.len() - 1] };
        let mut learner = Self { lessons: vec![blank; M::AGES.len()], ..Self::new(problem) };
        frame::run(problem, frame::NeverPack, &mut learner, &mut Ledger::totals_only(problem))?;
        Ok(Lessons { ages: M::AGES, by_expiry: learner.lessons })
    }
}

impl<M: Method> Timer for Learner<M> {
    fn keep_first(&mut self, _: ItemId, _: Point) -> f64 {
        self.lifetime
    }

    fn keep(&mut self, item: ItemId, point: Point, is_last: bool, worth: f64) -> f64 {
        let now = (point.time - self.start) / self.lifetime;
        // When either price is nothing, there is nothing to learn.
        if !(now.is_finite() && self.lifetime.is_finite()) {
            return self.lifetime;
        }
        self.choice = self.method.choose(item, point.server, now, is_last, worth);
        if let Some(lesson) = self.lessons.get_mut(self.choice) {
            lesson.copies += 1;
            for (sum, &rate) in lesson.chances.iter_mut().zip(self.method.rates()) {
                *sum += 1.0 - libm::exp(-f64::from(rate));
            }
        }
        f64::from(M::AGES[self.choice]) * self.lifetime
    }

    fn reason(&self) -> String {
        let (ages, rates) = (M::AGES, self.method.rates());
        let chance = |until: usize| {
            let due: f32 = (0..until).map(|bin| rates[bin] * (ages[bin + 1] - ages[bin])).sum();
            percent(1.0 - libm::exp(-f64::from(due)))
        };
        match self.choice {
            _ if rates.is_empty() => String::new(),
            0 => format!(
                "It puts a return within λ/μ at {}, too little to pay for.",
                chance(ages.partition_point(|&age| age < 1.0))
            ),
            choice => format!(
                "That is {} times λ/μ, within which it puts a return at {}.",
                brief(ages[choice].into()),
                chance(choice)
            ),
        }
    }
}

/// What it believed of the copies that got each expiry.
pub struct Lessons {
    /// The expiries, in Δt.
    pub ages: &'static [f32],
    pub by_expiry: Vec<Lesson>,
}

/// Runs it again.
pub fn lessons(problem: &Problem) -> Result<Lessons> {
    match problem.parameters.bill_until {
        BillUntil::LastRequest => Learner::<ByClues>::lessons(problem),
        BillUntil::End => Learner::<ByCounts>::lessons(problem),
    }
}
