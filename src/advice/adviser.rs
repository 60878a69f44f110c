//! Which tasks are wanted next, given those that are done. It is the same for any order in which they were done.

use super::ladder::rounded;
use super::study::{SHORT, Study, general_policies, label, spell};
use super::task::{Answer, Done, Task};
use super::{Advice, CurvePoint, Needed, Options, PolicyResult, PresentSetup, ServerSetup, cautions};
use crate::Result;
use crate::eviction::costly::CostlyItems;
use crate::eviction::setup::Setup;
use crate::eviction::sizing;
use crate::settings::Choice;
use crate::support::words::percent;
use crate::trace::Trace;

/// How far the advice has come.
#[derive(Debug, Clone, Default, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Stage {
    /// They can be done in any order, or at once.
    pub wanted: Vec<Task>,
    /// Meanwhile, the first sentence as far as a sample tells it.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub estimate: Option<String>,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub advice: Option<Advice>,
}

/// By default a cache should reach this share of the ceiling.
pub const MOST_OF_CEILING: f64 = 0.9;
/// A policy is replayed in full unless a sample gives it this many times the capacity of the best.
const OUT_OF_THE_RACE: f64 = 1.25;
/// Each point of the curve has this many times the capacity of the one before.
const CURVE_STEP: f64 = 3.0;
const CURVE_POINTS: usize = 6;

struct Adviser<'a> {
    study: Study<'a>,
    done: &'a [Done],
    stage: Stage,
}

#[derive(Default)]
struct OfServer {
    setup: Option<ServerSetup>,
    present: Option<PresentSetup>,
    /// The hit ratio there, with settings from the first half.
    second_half: f64,
}

pub fn advance(trace: &Trace, options: &Options, done: &[Done]) -> Result<Stage> {
    let mut adviser = Adviser { study: Study::new(trace, options)?, done, stage: Stage::default() };
    let advice = adviser.advice();
    Ok(Stage { advice, ..adviser.stage })
}

/// All of some answers, or none. It asks for every one, as `collect` would not.
fn all<T>(answers: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    answers.collect::<Vec<_>>().into_iter().collect()
}

impl<'a> Adviser<'a> {
    /// `None`, with the task noted as wanted, until it is done.
    fn ask(&mut self, task: Task) -> Option<&'a Answer> {
        let answer = self.done.iter().find(|done| done.task == task).map(|done| &done.answer);
        if answer.is_none() && !self.stage.wanted.contains(&task) {
            self.stage.wanted.push(task);
        }
        answer
    }

    fn hits(&mut self, task: Task) -> Option<usize> {
        let &Answer::Hits { hits } = self.ask(task)? else { return None };
        Some(hits)
    }

    /// The inner `None` means that the task found no capacity.
    fn capacity(&mut self, task: Task) -> Option<Option<(f64, usize)>> {
        Some(if let &Answer::Capacity { capacity, hits } = self.ask(task)? {
            Some((capacity, hits))
        } else {
            None
        })
    }

    fn ratio(&self, hits: usize) -> f64 {
        hits as f64 / self.study.requests as f64
    }

    /// With the hits in each half of the trace.
    fn replay(&mut self, policy: &str, capacity: f64) -> Option<(PolicyResult, [usize; 2])> {
        let &Answer::Replayed { halves, byte_hit_ratio, .. } =
            self.ask(Task::Replay { policy: policy.into(), capacity })?
        else {
            return None;
        };
        Some((
            PolicyResult {
                policy: policy.into(),
                hit_ratio: self.ratio(halves[0] + halves[1]),
                byte_hit_ratio,
            },
            halves,
        ))
    }

    fn say_estimate(&mut self, policy: &str, capacity: Option<f64>, target: f64) {
        let (label, share) = (label(policy), percent(target));
        // A real server needs another size.
        let capacity = capacity.filter(|_| self.study.options.software.is_none());
        let size = capacity.map(|capacity| spell(self.study.unit(), capacity));
        self.stage.estimate = size.map(|size| {
            format!("A cache of about {size} with {label} would answer {share} of these requests.")
        });
    }

    /// The policies that may need the least, best first, each with a guess. LRU is always among them.
    fn contenders(&mut self, spare: usize, target: f64) -> Option<Vec<(&'static str, Option<f64>)>> {
        if self.study.trace.len() <= SHORT {
            return Some(general_policies().map(|policy| (policy, None)).collect());
        }
        let estimate = |this: &mut Self, policy: &'static str| {
            Some((
                policy,
                this.capacity(Task::Estimate { policy: policy.into(), spare })?.map(|(capacity, _)| capacity),
            ))
        };
        // LRU comes alone, so that there is soon something to say.
        let (_, of_lru) = estimate(self, "lru")?;
        self.say_estimate("lru", of_lru, target);
        let mut guesses = all(general_policies().map(|policy| estimate(self, policy)))?;
        guesses.sort_by(|a, b| a.1.unwrap_or(0.0).total_cmp(&b.1.unwrap_or(0.0)));
        let (first, least) = guesses[0];
        self.say_estimate(first, least, target);
        // In a sample's cache of a few items, no policy shows what it can do.
        let is_telling = least.is_some_and(|least| {
            least / self.study.everything * self.study.trace.item_names().len() as f64 > 1000.0
        });
        guesses.retain(|&(policy, guess)| {
            policy == "lru" || !is_telling || guess <= least.map(|least| least * OUT_OF_THE_RACE)
        });
        Some(guesses)
    }

    /// LRU sets a first limit, then the likeliest policy lowers it, and then all the others try to.
    fn needed(&mut self, contenders: &[(&'static str, Option<f64>)], hits: usize) -> Option<Option<Needed>> {
        let smallest =
            |this: &mut Self, &(policy, guess): &(&'static str, Option<f64>), below: Option<f64>| {
                let found = this.capacity(Task::Smallest { policy: policy.into(), hits, guess, below })?;
                Some(found.map(|(capacity, hits)| (policy, capacity, hits)))
            };
        let (lru, others): (Vec<_>, Vec<_>) = contenders.iter().partition(|(policy, _)| *policy == "lru");
        let Some(mut best @ (_, lru_capacity, _)) = smallest(self, &lru[0], None)? else { return Some(None) };
        for round in [&others[..others.len().min(1)], &others[others.len().min(1)..]] {
            let found = all(round.iter().map(|contender| smallest(self, contender, Some(best.1))))?;
            best = found
                .into_iter()
                .flatten()
                .fold(best, |best, next| if next.1 < best.1 { next } else { best });
        }
        Some(Some(Needed {
            policy: best.0.into(),
            capacity: best.1,
            hit_ratio: self.ratio(best.2),
            lru_capacity,
        }))
    }

    fn curve(&mut self, needed: Option<&Needed>) -> Option<Vec<CurvePoint>> {
        let everything = self.study.everything.max(1.0);
        let least = needed.map_or(everything, |needed| needed.capacity / CURVE_STEP / CURVE_STEP);
        let step = libm::pow(everything / least, 1.0 / (CURVE_POINTS - 1) as f64).max(if needed.is_some() {
            1.0
        } else {
            CURVE_STEP
        });
        let sizes = (0..CURVE_POINTS)
            .map(|point| rounded((everything / libm::pow(step, point as f64)).round().max(1.0)));
        let setup = Setup::of(self.study.trace, self.study.cache.clone());
        let sides =
            sizing::around_cliffs(&setup, sizes.clone().fold(everything, f64::min)).unwrap_or_default();
        let sizes = sizes.chain(sides);
        let mut wanted: Vec<(&str, f64)> = Vec::new();
        for policy in ["lru"].into_iter().chain(needed.map(|needed| &needed.policy[..])) {
            let own =
                needed.map(|needed| if policy == "lru" { needed.lru_capacity } else { needed.capacity });
            wanted.extend(sizes.clone().chain(own).map(|capacity| (policy, capacity)));
        }
        wanted.sort_by(|a, b| a.0.cmp(b.0).then(a.1.total_cmp(&b.1)));
        wanted.dedup();
        all(wanted.into_iter().map(|(policy, capacity)| {
            Some(CurvePoint {
                policy: policy.into(),
                capacity,
                hit_ratio: self.replay(policy, capacity)?.0.hit_ratio,
            })
        }))
    }

    /// Empty without `software`.
    fn of_server(&mut self, hits: usize, target: f64) -> Option<OfServer> {
        let mut found = OfServer::default();
        let tasks = self
            .study
            .options
            .software
            .map(|_| [Task::Setup { hits }, Task::SecondHalf { target }, Task::Present]);
        for answer in all(tasks.into_iter().flatten().map(|task| self.ask(task)))? {
            match answer {
                Answer::Setup { setup } => found.setup = Some(setup.clone()),
                Answer::HitRatio { ratio } => found.second_half = *ratio,
                Answer::Present { present } => found.present = Some(present.clone()),
                _ => {}
            }
        }
        Some(found)
    }

    fn advice(&mut self) -> Option<Advice> {
        let (trace, options, capacity) = (self.study.trace, self.study.options, self.study.capacity());
        let most = self.hits(Task::Ceiling)?;
        let ceiling = self.ratio(most);
        let target = options.target.unwrap_or(MOST_OF_CEILING * ceiling);
        // The product may be a hair above the whole number that is meant.
        let hits = ((target * self.study.requests as f64 - 1e-7).ceil() as usize).max(1);
        let of_server = self.of_server(hits, target);
        let needed = match most.checked_sub(hits) {
            Some(spare) => {
                let contenders = self.contenders(spare, target)?;
                self.needed(&contenders, hits)
            }
            None => Some(None),
        };
        let (bound, bill) = (self.hits(Task::BestPossible), self.ask(Task::Bill));
        let replays = all(general_policies().map(|policy| self.replay(policy, capacity)));
        let needed = needed?;
        let (curve, mut replays) = (self.curve(needed.as_ref())?, replays?);
        let own = options.policy.about().name;
        let Answer::Replayed { costly, .. } = self.ask(Task::Replay { policy: own.into(), capacity })? else {
            return None;
        };
        let CostlyItems { most_misses, most_bytes } = costly.clone()?;
        replays.sort_by(|(a, _), (b, _)| {
            b.hit_ratio.total_cmp(&a.hit_ratio).then((b.policy == own).cmp(&(a.policy == own)))
        });
        let OfServer { setup, present, second_half } = of_server?;
        let (summary, log) = (trace.summary(), trace.log_counts());
        let mut advice = Advice {
            requests: self.study.requests,
            passes: if options.every_row { 0 } else { summary.passes },
            sets: summary.rows - self.study.requests,
            items: summary.items,
            seconds: summary.dates.then_some(summary.end - summary.start),
            unit: self.study.unit().into(),
            everything: self.study.everything,
            capacity,
            is_own_capacity: options.capacity.is_some() || options.capacity_percent.is_some(),
            caches: self.study.cache.partition.caches(trace),
            expire_after: self.study.cache.expiry.after,
            idle_after: self.study.cache.expiry.idle,
            uses_ttls: self.study.cache.expiry.uses_ttls,
            set_aside: log.set_aside,
            ceiling,
            current: replays.iter().find(|(result, _)| result.policy == own)?.0.clone(),
            best: replays[0].0.clone(),
            policies: replays.iter().map(|(result, _)| result.clone()).collect(),
            best_possible: self.ratio(bound?),
            target,
            needed,
            setup,
            present,
            curve,
            bill: if let Answer::Bill { bill } = bill? { Some(bill.clone()) } else { None },
            most_misses,
            most_bytes,
            logged_hit_ratio: (log.hits + log.misses > 0)
                .then(|| log.hits as f64 / (log.hits + log.misses) as f64),
            cautions: Vec::new(),
        };
        advice.cautions = cautions::of(&advice, &self.study, &replays, second_half);
        Some(advice)
    }
}
