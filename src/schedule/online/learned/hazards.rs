//! The rate at which a copy is requested again, by its age and its clues.
//!
//! It is the first guess times one factor for each clue. A factor is the returns that came over those that the guess
//! and the clues before it expected, drawn towards 1 while both are few. Every copy is watched whether it was kept
//! or not. It counts in a bin of ages only when that bin's end has passed: counting each return as it came would leave
//! out the long waits, which are still open.

use super::clues::{Clues, KINDS, VALUES};
use std::collections::VecDeque;
use std::num::NonZeroU32;

pub const BINS: usize = 8;
/// Where the bins begin and end, in Δt.
pub const AGES: [f32; BINS + 1] = [0.0, 0.03125, 0.0625, 0.125, 0.25, 0.5, 1.0, 2.0, 4.0];

pub type Rates = [f32; BINS];

/// For each kind of clue, the returns that it takes to outweigh the doubt.
const DOUBT: [f32; KINDS] = [3.0, 3.0, 5.0, 5.0, 5.0];
/// Once this many copies have been watched, only one in two is; after as many again, one in three; and so on.
const ENOUGH: u32 = 4096;
const MOST_SKIPPED: u32 = 31;

/// A watched copy's number.
pub type Watched = NonZeroU32;

struct Wait {
    since: f64,
    /// The age at which it was requested again.
    gap: f32,
    /// The age from which it was paid for. A last copy is not, until its item is requested elsewhere.
    paid_from: f32,
    rate: f32,
    values: [u8; KINDS],
}

/// What is known of one value of one clue.
#[derive(Clone, Copy)]
struct Evidence {
    came: Rates,
    expected: Rates,
    factors: Rates,
}

impl Evidence {
    /// Each bin is drawn towards the factor of all bins together, and that towards 1.
    fn add(&mut self, bin: usize, came: f32, expected: f32, doubt: f32) {
        self.came[bin] += came;
        self.expected[bin] += expected;
        let pooled = (self.came.iter().sum::<f32>() + doubt) / (self.expected.iter().sum::<f32>() + doubt);
        self.factors = std::array::from_fn(|bin| {
            (self.came[bin] + 2.0 * doubt * pooled) / (self.expected[bin] + 2.0 * doubt)
        });
    }
}

pub struct Hazards {
    evidence: Box<[[Evidence; VALUES]; KINDS]>,
    /// Those that are younger than the last bin's end, after `done` others.
    waits: VecDeque<Wait>,
    done: u32,
    /// For each bin, how many waits it has counted.
    counted: [u32; BINS],
    /// No bin has anything to count until after this.
    due: f64,
    to_skip: u32,
}

impl Default for Hazards {
    fn default() -> Self {
        let none = Evidence { came: [0.0; BINS], expected: [0.0; BINS], factors: [1.0; BINS] };
        Self {
            evidence: Box::new([[none; VALUES]; KINDS]),
            waits: VecDeque::new(),
            done: 0,
            counted: [0; BINS],
            due: 0.0,
            to_skip: 0,
        }
    }
}

impl Hazards {
    #[inline(always)]
    pub fn rates(&self, clues: &Clues) -> Rates {
        let mut rates = [clues.rate; BINS];
        for (evidence, value) in self.evidence.iter().zip(clues.values) {
            rates
                .iter_mut()
                .zip(evidence[usize::from(value)].factors)
                .for_each(|(rate, factor)| *rate *= factor);
        }
        rates
    }

    #[inline(always)]
    pub fn watch(&mut self, now: f64, clues: &Clues, is_last: bool) -> Option<Watched> {
        if self.to_skip > 0 {
            self.to_skip -= 1;
            return None;
        }
        let paid_from = if is_last { f32::INFINITY } else { 0.0 };
        self.waits.push_back(Wait {
            since: now,
            gap: f32::INFINITY,
            paid_from,
            rate: clues.rate,
            values: clues.values,
        });
        self.due = self.due.min(now + f64::from(AGES[1]));
        let watched = self.done + self.waits.len() as u32;
        // The stride varies, so that it cannot fall into step with the trace.
        self.to_skip =
            (watched.wrapping_mul(0x9e37_79b9) >> 16) % (2 * (watched / ENOUGH).min(MOST_SKIPPED) + 1);
        Watched::new(watched)
    }

    #[inline(always)]
    fn find(&mut self, watched: Option<Watched>) -> Option<&mut Wait> {
        self.waits.get_mut((watched?.get() - 1).checked_sub(self.done)? as usize)
    }

    #[inline(always)]
    pub fn returned(&mut self, watched: Option<Watched>, now: f64) {
        if let Some(wait) = self.find(watched) {
            wait.gap = (now - wait.since) as f32;
        }
    }

    /// The copy's item has been requested on another server.
    #[inline(always)]
    pub fn moved_on(&mut self, watched: Option<Watched>, now: f64) {
        if let Some(wait) = self.find(watched).filter(|wait| wait.paid_from > 0.0) {
            wait.paid_from = (now - wait.since) as f32;
        }
    }

    /// Counts the bins whose end has passed.
    #[inline(always)]
    pub fn catch_up(&mut self, now: f64) {
        if now > self.due {
            self.count(now);
        }
    }

    #[inline(never)]
    fn count(&mut self, now: f64) {
        self.due = f64::INFINITY;
        for bin in 0..BINS {
            let (from, to) = (AGES[bin], AGES[bin + 1]);
            while let Some(wait) = self.waits.get((self.counted[bin] - self.done) as usize) {
                let end = wait.since + f64::from(to);
                if end >= now {
                    self.due = crate::support::float::lesser(self.due, end);
                    break;
                }
                self.counted[bin] += 1;
                let exposed = wait.gap.min(to) - wait.paid_from.max(from);
                if exposed <= 0.0 {
                    continue;
                }
                let mut expected = wait.rate * exposed;
                for ((evidence, value), doubt) in self.evidence.iter_mut().zip(wait.values).zip(DOUBT) {
                    let evidence = &mut evidence[usize::from(value)];
                    let factor = evidence.factors[bin];
                    evidence.add(bin, f32::from(wait.gap <= to), expected, doubt);
                    expected *= factor;
                }
            }
        }
        self.waits.drain(..(self.counted[BINS - 1] - self.done) as usize);
        self.done = self.counted[BINS - 1];
    }
}
