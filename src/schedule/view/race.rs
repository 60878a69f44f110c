//! The leading plan as time runs from the first request to the last, while every bill grows beside the least possible.

use super::bill::{BEST, board, running};
use super::cut::Cut;
use super::{Comparison, Run, View};
use crate::Result;
use crate::plot::drawings::meters::Meter;
use crate::plot::drawings::timeline::{Clock, Motion};
use crate::plot::{Colour, Panel};
use crate::schedule::model::{Family, Ledger};
use crate::schedule::offline::optimal::OPTIMAL;
use crate::schedule::offline::packed::exact::PACKED_EXACT;
use crate::schedule::online::ttl::TTL;

const SECONDS: f64 = 9.0;
const SAMPLES: u32 = 240;

impl Comparison {
    /// What to call a yardstick that costs this much.
    pub(super) fn name_of_best(&self, cost: f64) -> &'static str {
        if self.optimum.is_some_and(|optimum| cost <= optimum * (1.0 + 1e-9)) {
            "Cheapest possible"
        } else {
            "Best without packing"
        }
    }

    pub fn race(&self) -> Result<Option<Panel>> {
        let (problem, Some(first), Some(&end)) =
            (self.problem()?, self.runs.first(), self.trace.times().last())
        else {
            return Ok(None);
        };
        let mut ledger = Ledger::filming(&problem);
        first.algorithm.iter().try_for_each(|algorithm| algorithm.run(&problem, &mut ledger))?;
        let leases = ledger.into_record();
        let cut = Cut::new(&problem, &self.runs, &View::default())?;
        let mut timeline = cut.timelines(&[(&first.record, &[])]).remove(0);
        // A fixed expiry renews its last copy all the time, and the rings would only crowd it.
        timeline.marks.timers.retain(|timer| timer.renewals == 0.0 || first.algorithm != Some(TTL));

        let start = problem.origin.time;
        let clock =
            Clock { from: start, to: end, flight: if end > start { (end - start) * 0.03 } else { 1.0 } };
        let best = if self.optimum.is_some() && !self.packing_cannot_help() { PACKED_EXACT } else { OPTIMAL };
        let solved;
        let (least, plan) = match self.runs.iter().find(|run| run.algorithm == Some(best)) {
            Some(run) => (run.cost, &run.record),
            None => {
                solved = best.record(&problem)?;
                (solved.0, &solved.1)
            }
        };
        let label = |run: &Run| match run.algorithm {
            // The reader sets the expiry, so that plan is theirs.
            Some(algorithm) if algorithm == TTL && self.runs.len() == 1 => "Your bill",
            _ => run.about.label,
        };
        let rivals = || self.runs.iter().filter(|run| run.algorithm != Some(best));
        let mut meters: Vec<Meter> =
            rivals().map(|run| running(label(run), &problem, &run.record, clock, SAMPLES)).collect();
        let parts = running("", &problem, plan, clock, SAMPLES).parts;
        let whole: Vec<f64> = parts[0].iter().zip(&parts[1]).map(|(kept, sent)| kept + sent).collect();
        if let Some((_, bound)) = self.breaker() {
            let promised = whole.iter().map(|paid| paid * bound).collect();
            meters.push(Meter {
                label: "Promised at most".into(),
                ink: Colour::Grey as usize,
                parts: vec![promised],
            });
        }
        meters.push(Meter { label: self.name_of_best(least.total).into(), ink: BEST, parts: vec![whole] });
        // While a slider moves, the best plan's bar keeps its length, unless a bill is more than twice as high.
        let most = rivals().map(|run| run.cost.total).fold(2.0 * least.total, f64::max);

        let is_online = first.algorithm.is_some_and(|algorithm| algorithm.family == Family::Online);
        timeline.motion = Some(Motion {
            seconds: SECONDS,
            clock: Some(clock),
            is_foreseen: !is_online,
            leases: cut.leases(&leases, &timeline.marks, start),
            bill: board(&problem, meters, [most; 2]),
            ..Motion::default()
        });
        Ok(Some(Panel::new("race", "The plan as time runs", first.about.help, timeline)))
    }
}
