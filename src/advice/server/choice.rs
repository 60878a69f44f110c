//! Choosing a server's settings, and then the smallest size that has enough hits with them.
//!
//! The plainest settings are fitted first. Each other choice gets one replay at a size a little below the best so far, and
//! is fitted only if it has enough hits there. So a line is added only where it helps.

use super::sizes::{KIB, rung, size};
use super::{Server, counts};
use crate::Result;
use crate::advice::ladder::lowest;
use crate::advice::study::SHORT;
use crate::eviction::design::{Admission, Design, Expiry};
use crate::eviction::{Policy, Software};
use crate::settings::Choice;
use crate::trace::Trace;

/// Another choice must do with about this share of the best size.
const WORTH_A_LINE: f64 = 0.95;
/// Redis's own needs vary with its clients and commands. It must have enough hits even if they are this much greater.
const RESERVE: f64 = 64.0 * KIB;
const DAY: f64 = 86_400.0;
/// For nginx's `inactive`. It can only lose hits, so it gets the first of these that outlasts the trace.
const IDLE_TIMES: [f64; 4] = [DAY, 7.0 * DAY, 30.0 * DAY, 365.0 * DAY];
const MOST_USES: u32 = 3;
/// A smaller page takes one block, whatever its size.
const LEAST_LIMIT: f64 = 5000.0;

/// The first rows of a trace or of its sample, and the hits that they should have.
struct Trial<'a> {
    software: Software,
    trace: &'a Trace,
    end: usize,
    /// Of the items. The cache gets the same share of its room.
    share: f64,
    hits: f64,
}

impl Trial<'_> {
    fn is_enough(&self, design: &Design, rung: u64) -> Result<bool> {
        let own = self.software.own_bytes();
        let room = size(rung) - own - if own > 0.0 { RESERVE } else { 0.0 };
        if room <= 0.0 {
            return Ok(false);
        }
        let [counts] = counts(self.trace, design.at(own + room * self.share), [self.end])?;
        Ok(counts.hits as f64 >= self.hits)
    }

    /// It is `top` if nothing below that is enough.
    fn smallest(&self, design: &Design, top: u64, guess: u64, stride: u64) -> Result<u64> {
        lowest((0, top), guess, stride, |rung| self.is_enough(design, rung))
    }

    fn best<'d>(&self, plain: &'d Design, others: &'d [Design], top: u64) -> Result<(&'d Design, u64)> {
        let mut best = (plain, self.smallest(plain, top, top.saturating_sub(90), 45)?);
        for other in others {
            let below = rung(WORTH_A_LINE * size(best.1)).min(best.1 - 1);
            if self.is_enough(other, below)? {
                best = (other, self.smallest(other, below, below.saturating_sub(8), 16)?);
            }
        }
        Ok(best)
    }
}

impl Server<'_> {
    /// LRU that stores everything, with room for it all. It keeps what only the user can say, such as how long a page stays fresh.
    fn plain(&self) -> Design {
        let outlasting = IDLE_TIMES.into_iter().find(|&idle| idle > self.seconds()).unwrap_or(IDLE_TIMES[3]);
        Design {
            admission: Admission::OPEN,
            expiry: Expiry {
                idle: (self.software == Software::Nginx).then_some(outlasting),
                ..self.design.expiry
            },
            ..self.design.at(f64::MAX).under(crate::eviction::Options::default().policy)
        }
    }

    /// The simplest come first.
    fn others(&self, plain: &Design, trial: &Trial) -> Vec<Design> {
        if self.software != Software::Nginx {
            let policies = self.software.policies()[1..].iter().filter_map(|name| Policy::named(name));
            return policies.map(|policy| plain.under(policy)).collect();
        }
        // A `map` tells a size by its digits, so a limit is just under 5,000, 10,000, 20,000 and so on.
        let limits: Vec<f64> =
            (3..15).flat_map(|zeros| [1, 2, 5].map(|digit| (digit * 10u64.pow(zeros)) as f64)).collect();
        let mut is_telling = vec![false; limits.len() + 1];
        for &size in &trial.trace.sizes().unwrap_or_default()[..trial.end] {
            is_telling[limits.partition_point(|&limit| limit <= size)] = true;
        }
        let telling =
            limits.iter().zip(&is_telling[1..]).filter(|&(&limit, &tells)| tells && limit >= LEAST_LIMIT);
        let largest: Vec<_> =
            [None].into_iter().chain(telling.rev().map(|(limit, _)| Some(limit - 1.0))).collect();
        let all = (1..=MOST_USES)
            .flat_map(|min_uses| largest.iter().map(move |&largest| Admission { min_uses, largest }));
        all.skip(1).map(|admission| Design { admission, ..plain.clone() }).collect()
    }

    /// In the rows before `end`, with no limit on the size.
    pub(super) fn most_hits(&self, trace: &Trace, end: usize) -> Result<usize> {
        Ok(counts(trace, self.plain(), [end])?[0].hits)
    }

    /// For so many hits in the rows before `end`, which is `spare` fewer than the most.
    pub(super) fn choose(&self, end: usize, hits: usize, spare: usize) -> Result<Design> {
        let (trace, software, plain) = (self.study.trace, self.software, self.plain());
        let whole = Trial { software, trace, end, share: 1.0, hits: hits as f64 };
        let top = rung(plain.everything(trace)? + RESERVE);
        let sample = (trace.len() > SHORT)
            .then(|| self.study.sample())
            .transpose()?
            .filter(|sample| sample.is_telling());
        let Some(sample) = sample else {
            let others = self.others(&plain, &whole);
            let (design, rung) = whole.best(&plain, &others, top)?;
            return Ok(design.at(size(rung)));
        };
        // The sample chooses the settings and guesses the size, and the whole trace settles it.
        let (trace, share) = (&sample.trace, sample.share);
        let end = (trace.len() as f64 * end as f64 / self.study.trace.len() as f64) as usize;
        let part = Trial {
            software,
            trace,
            end,
            share,
            hits: self.most_hits(trace, end)? as f64 - spare as f64 * share,
        };
        let others = self.others(&plain, &part);
        let (design, guess) = part.best(&plain, &others, top)?;
        let rung = whole.smallest(design, top, guess, 1)?;
        if *design != plain && (rung == top || whole.is_enough(&plain, rung)?) {
            return Ok(plain.at(size(whole.smallest(&plain, rung, rung - 1, 4)?)));
        }
        Ok(design.at(size(rung)))
    }
}
