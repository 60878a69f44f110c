//! A comparison's result in words, and what it rests on.

use super::{Comparison, Run};
use crate::Result;
use crate::plot::drawings::timeline::Warp;
use crate::schedule::BillUntil;
use crate::schedule::model::{MONTH, Problem};
use crate::schedule::offline::optimal::OPTIMAL;
use crate::schedule::offline::packed::exact::PACKED_EXACT;
use crate::schedule::online::break_even::BREAK_EVEN;
use crate::schedule::online::packcache::{PACKCACHE, PACKCACHE_TIGHT};
use crate::schedule::online::predicted::PREDICTED;
use crate::settings::Choice;
use crate::support::words::count;
use crate::support::words::{compared, duration, percent, quote, spoken};

/// A smaller share of the bill is no saving worth having a cache for.
pub(super) const LEAST_SAVING: f64 = 0.001;

impl Comparison {
    pub(super) fn headline(&self) -> String {
        match self.runs.first() {
            _ if self.trace.is_empty() => "The trace has no requests, so there is nothing to pay.".into(),
            Some(run) if !run.feasible => format!(
                "{} pays {}, but does not serve every request from a copy that exists.",
                run.about.label,
                self.say(run.cost.total)
            ),
            Some(run) if let Some(no_cache) = self.no_cache => self.against_no_cache(run, no_cache),
            Some(run) if let (None, Some(optimum)) = (run.algorithm, self.optimum) => format!(
                "{} pays {}, {} the cheapest possible plan.",
                run.about.label,
                self.say(run.cost.total),
                compared(run.cost.total, optimum),
            ),
            Some(run) if run.about != OPTIMAL.about() => format!(
                "{} pays {}, {} {}.",
                run.about.label,
                self.say(run.cost.total),
                compared(run.cost.total, self.unpacked),
                if self.packing_cannot_help() {
                    "the cheapest possible plan"
                } else {
                    "the best plan that sends each item alone"
                },
            ),
            _ if self.packing_cannot_help() => {
                format!("The cheapest possible plan pays {}.", self.say(self.unpacked))
            }
            _ => format!(
                "The best plan that sends each item alone pays {}. Even with packages, no plan pays less than {}.",
                self.say(self.unpacked),
                self.say(self.options.lower_bound(self.unpacked)),
            ),
        }
    }

    /// Beside a keeping origin, the thing to beat is having no cache at all.
    fn against_no_cache(&self, run: &Run, no_cache: f64) -> String {
        format!(
            "{} pays {}, {} no cache.",
            if self.is_the_optimum(run) { "The cheapest possible plan" } else { run.about.label },
            self.say(run.cost.total),
            compared(run.cost.total, no_cache)
        )
    }

    pub(super) fn packing_cannot_help(&self) -> bool {
        self.optimum.is_some_and(|optimum| self.unpacked <= optimum * (1.0 + 1e-9))
    }

    fn is_the_optimum(&self, run: &Run) -> bool {
        run.algorithm == Some(OPTIMAL) && self.is_a_plain_cdn()
    }

    /// The least that can be paid, where the headline compares with something else.
    pub(super) fn least_bill(&self) -> Option<String> {
        let run = self.runs.first().filter(|run| !self.is_the_optimum(run) && !self.trace.is_empty())?;
        let is_in_headline =
            self.no_cache.is_none() && (self.packing_cannot_help() || run.algorithm.is_none());
        match self.optimum {
            _ if is_in_headline => None,
            Some(optimum) => Some(format!("The cheapest possible plan pays {}.", self.say(optimum))),
            None => self.no_cache.map(|_| {
                format!("The best plan that sends each item alone pays {}.", self.say(self.unpacked))
            }),
        }
    }

    /// Says so where a cache, or the leading algorithm's, costs more than it saves.
    pub(super) fn does_not_pay(&self) -> Option<String> {
        let (no_cache, run) = (self.no_cache.filter(|&cost| cost > 0.0)?, self.runs.first()?);
        let without = self.say(no_cache);
        if self.unpacked > no_cache * (1.0 - LEAST_SAVING) {
            return Some(format!(
                "Caching does not pay at these prices. No cache costs {without}, and even with the future known, keeping copies saves less than {} of that.",
                percent(LEAST_SAVING)
            ));
        }
        (run.feasible && run.cost.total > no_cache * (1.0 + 1e-9)).then(|| {
            format!("{} does not pay here: with no cache, the bill is only {without}.", run.about.label)
        })
    }

    /// With nowhere to send a copy, every algorithm only holds each item, and a bill says nothing of caching.
    pub(super) fn has_no_choice(&self, problem: &Problem) -> Option<String> {
        let is_alone = self.trace.server_names().len() == 1
            && problem.origin_is_in_trace()
            && problem.prices().are_equal();
        is_alone.then(|| {
            "This trace has one server, so nothing is ever sent, and there is little to decide. To ask how large a cache it needs, open it in the eviction lab.".into()
        })
    }

    /// What the result rests on.
    pub(super) fn premises(&self, problem: &Problem) -> Option<String> {
        let origin = quote(problem.server_name(problem.origin.server));
        let mut premises = Vec::new();
        if problem.keeper().is_some() {
            premises.push("The origin keeps everything at no charge, as a web server does.".into());
            if self.trace.passes() > 0 {
                let passes = count(self.trace.passes(), "request");
                premises.push(format!("{passes} cannot be cached, such as a POST or an error. Every bill pays for those, and the diagrams leave them out."));
            }
            if problem.parameters.bill_until == BillUntil::LastRequest {
                premises
                    .push("The bill for an item ends at its last request, so a real one is higher.".into());
            }
        } else if !problem.origin_is_in_trace() {
            premises
                .push(format!("The origin {origin} has no request of its own, so it is an extra server."));
        }
        if problem.parameters.is_quoted && self.monthly.is_none() {
            premises.push(
                "The bill is the trace's own. It has too little time with traffic to stand for a month."
                    .into(),
            );
        }
        if let Some(span) = self.monthly.map(|factor| MONTH / factor) {
            let idle: f64 = Warp::around(self.trace.times().iter().copied())
                .cuts()
                .iter()
                .map(|(from, to)| to - from)
                .sum();
            premises.push(match idle / span {
                share @ 0.5.. => format!("The month is scaled from {}, of which {} is idle. If the log has gaps, the real bill is higher.", duration(span), percent(share)),
                _ => format!("The month is scaled from {}, which begin with empty servers.", duration(span)),
            });
            let lifetime = problem.prices().on(problem.prices().cheapest()).lifetime();
            if span < lifetime && lifetime.is_finite() {
                let lifetime = duration(lifetime);
                premises.push(format!("A copy is worth holding for up to {lifetime}, so this trace is too short to choose an expiry by."));
            }
        }
        Some(premises.join(" ")).filter(|premises| !premises.is_empty() && !self.trace.is_empty())
    }

    pub(super) fn true_ratios(&self) -> Option<String> {
        let optimum = self.optimum.filter(|&optimum| optimum > 0.0)?;
        let judged = self.runs.iter().filter(|run| run.feasible && run.about != PACKED_EXACT.about());
        let ratios: Vec<String> =
            judged.map(|run| format!("{} {:.3}×", run.about.label, run.cost.total / optimum)).collect();
        (!ratios.is_empty()).then(|| format!("Against the true optimum: {}.", ratios.join("; ")))
    }

    /// PackCache's run and its paper's bound, if it pays more than that many times the optimum.
    pub(super) fn breaker(&self) -> Option<(&Run, f64)> {
        let bound = 2.0 / self.options.discount;
        let breaks = |run: &&Run| {
            run.algorithm == Some(PACKCACHE)
                && run.cost.total > bound * self.optimum.unwrap_or(self.unpacked) * (1.0 + 1e-9)
        };
        self.runs.iter().find(breaks).map(|run| (run, bound))
    }

    /// Two of our rules have limits that are not proved. If a trace ever passes one, that is a finding.
    pub(super) fn passed_limit(&self, problem: &Problem, run: &Run) -> Option<String> {
        let algorithm = run.algorithm.filter(|algorithm| [BREAK_EVEN, PREDICTED].contains(algorithm))?;
        let limit = (algorithm.claimed_ratio)(&problem.parameters)?;
        (run.cost.total > limit * self.unpacked * (1.0 + 1e-6)).then(|| {
            format!(
                "{} passes its expected limit of {} times the best bill on this trace.",
                run.about.label,
                spoken(limit)
            )
        })
    }

    /// If PackCache breaks its bound, says so, and how much of that is lingering copies.
    pub(super) fn broken_bound(&self, problem: &Problem) -> Result<Option<String>> {
        let Some((run, bound)) = self.breaker() else { return Ok(None) };
        Ok(Some(format!(
            "PackCache breaks its claimed bound of 2/α = {}. It renews the last copy of an item, and that copy lingers after another server has got a new one. \
             Dropping it then, as the tight variant does, changes the bill from {} to {}.",
            spoken(bound),
            self.say(run.cost.total),
            self.say(PACKCACHE_TIGHT.cost(problem)?.total),
        )))
    }
}
