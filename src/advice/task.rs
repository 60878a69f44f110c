//! The pieces of work behind the advice. Each needs only the trace and the options.

use super::study::Study;
use super::{Bill, CostlyItem, Options, bill};
use crate::Result;
use crate::eviction::design::Design;
use crate::eviction::fewest;
use crate::eviction::replay::{self, HitsByRow};
use crate::eviction::setup::Setup;
use crate::trace::Trace;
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
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CostlyItems {
    pub most_misses: Vec<CostlyItem>,
    pub most_bytes: Vec<CostlyItem>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Done {
    pub task: Task,
    pub answer: Answer,
}

const COSTLY_ITEMS: usize = 5;

impl Task {
    pub fn run(self, trace: &Trace, options: &Options) -> Result<Done> {
        let study = Study::new(trace, options)?;
        let capacity = |found: Option<(f64, usize)>| {
            found.map_or(Answer::Nothing, |(capacity, hits)| Answer::Capacity { capacity, hits })
        };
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
        };
        Ok(Done { task: self, answer })
    }
}

fn replay(study: &Study, cache: Design) -> Result<Answer> {
    let (trace, is_own, mut hits) = (study.trace, cache == study.cache, HitsByRow::of(study.trace));
    let tally = replay::tally(&Setup::of(trace, cache), &mut hits)?;
    let early = hits.0[..trace.len() / 2].iter().filter(|&&is_hit| is_hit).count();
    Ok(Answer::Replayed {
        halves: [early, tally.hits - early],
        byte_hit_ratio: tally.byte_hit_ratio,
        costly: is_own.then(|| costly_items(study, &hits.0)),
    })
}

fn costly_items(study: &Study, is_hit: &[bool]) -> CostlyItems {
    let (trace, sent) = (study.trace, study.trace.sent());
    let mut lost = vec![[0.0; 2]; trace.item_names().len()];
    for (row, item) in
        trace.items().iter().enumerate().filter(|&(row, _)| !is_hit[row] && study.kind(row).is_request())
    {
        let [misses, bytes] = &mut lost[item.index()];
        (*misses, *bytes) = (*misses + 1.0, *bytes + sent.map_or(0.0, |sent| sent[row]));
    }
    let [most_misses, most_bytes] = [0, 1].map(|measure| {
        let all: f64 = lost.iter().map(|lost| lost[measure]).sum();
        let mut items: Vec<usize> = (0..lost.len()).filter(|&item| lost[item][measure] > 0.0).collect();
        let order = |&a: &usize, &b: &usize| lost[b][measure].total_cmp(&lost[a][measure]).then(a.cmp(&b));
        if items.len() > COSTLY_ITEMS {
            items.select_nth_unstable_by(COSTLY_ITEMS, order);
            items.truncate(COSTLY_ITEMS);
        }
        items.sort_by(order);
        let costly = |item: usize| CostlyItem {
            item: trace.item_names().name(item as u32).into(),
            misses: lost[item][0] as usize,
            bytes: lost[item][1],
            share: lost[item][measure] / all,
        };
        items.into_iter().map(costly).collect()
    });
    CostlyItems { most_misses, most_bytes }
}
