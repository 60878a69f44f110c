//! The pieces of work behind the advice. Each needs only the trace and the options.

use super::study::Study;
use super::{Bill, Options, PresentSetup, ServerSetup, bill};
use crate::eviction::costly::{CostlyItems, costly_items};
use crate::eviction::design::Design;
use crate::eviction::fewest;
use crate::eviction::replay::{self, HitsByRow};
use crate::eviction::setup::Setup;
use crate::trace::Trace;
use crate::{Error, Result};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "task")]
pub enum Task {
    Ceiling,
    /// From a sample, the capacity that loses at most `spare` hits.
    Estimate {
        policy: String,
        spare: usize,
    },
    Smallest {
        policy: String,
        hits: usize,
        guess: Option<f64>,
        below: Option<f64>,
    },
    Replay {
        policy: String,
        capacity: f64,
    },
    BestPossible,
    Bill,
    /// These three are for the user's server.
    Present,
    Setup {
        hits: usize,
    },
    SecondHalf {
        target: f64,
    },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "answer")]
pub enum Answer {
    Hits {
        hits: usize,
    },
    /// `hits` is 0 for an estimate.
    Capacity {
        capacity: f64,
        hits: usize,
    },
    Nothing,
    /// With the hits in each half of the trace.
    Replayed {
        halves: [usize; 2],
        byte_hit_ratio: Option<f64>,
        /// Only for the user's own cache.
        costly: Option<CostlyItems>,
    },
    Bill {
        bill: Bill,
    },
    Present {
        present: PresentSetup,
    },
    Setup {
        setup: ServerSetup,
    },
    HitRatio {
        ratio: f64,
    },
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Done {
    pub task: Task,
    pub answer: Answer,
}

impl Task {
    pub fn run(self, trace: &Trace, options: &Options) -> Result<Done> {
        let study = Study::new(trace, options)?;
        let capacity = |found: Option<(f64, usize)>| {
            found.map_or(Answer::Nothing, |(capacity, hits)| Answer::Capacity { capacity, hits })
        };
        let server = || study.server().ok_or_else(|| Error::option("software", "is needed"));
        let answer = match &self {
            Self::Ceiling => Answer::Hits { hits: study.most_hits(trace)? },
            Self::Estimate { policy, spare } => {
                capacity(study.estimate(policy, *spare)?.map(|capacity| (capacity, 0)))
            }
            Self::Smallest { policy, hits, guess, below } => {
                capacity(study.smallest(policy, *hits, *guess, *below)?)
            }
            Self::Replay { policy, capacity } => replay(&study, study.with(policy, *capacity)?)?,
            Self::BestPossible => Answer::Hits {
                hits: study.requests - fewest::quick_lower_bound(&Setup::of(trace, study.cache))?,
            },
            Self::Bill => bill::of(&study)?.map_or(Answer::Nothing, |bill| Answer::Bill { bill }),
            Self::Present => Answer::Present { present: server()?.present()? },
            Self::Setup { hits } => {
                server()?.setup(*hits)?.map_or(Answer::Nothing, |setup| Answer::Setup { setup })
            }
            Self::SecondHalf { target } => Answer::HitRatio { ratio: server()?.second_half(*target)? },
        };
        Ok(Done { task: self, answer })
    }
}

fn replay(study: &Study, cache: Design) -> Result<Answer> {
    let (trace, is_own, mut hits) = (study.trace, cache == study.cache, HitsByRow::of(study.trace));
    let setup = Setup::of(trace, cache);
    let tally = replay::tally(&setup, &mut hits)?;
    let early = hits.0[..trace.len() / 2].iter().filter(|&&is_hit| is_hit).count();
    Ok(Answer::Replayed {
        halves: [early, tally.hits - early],
        byte_hit_ratio: tally.byte_hit_ratio,
        costly: is_own.then(|| costly_items(&setup, &hits.0)),
    })
}
