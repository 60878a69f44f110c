//! One decision of the leading algorithm, with its plan as far as that.

use super::bill::{BEST, board, running};
use super::cut::Cut;
use super::{Comparison, Run, View};
use crate::Result;
use crate::plot::drawings::meters::{Meter, Meters};
use crate::plot::drawings::timeline::{Clock, Marks, Motion, Offer};
use crate::plot::{Panel, Step};
use crate::schedule::model::record::Record;
use crate::schedule::model::story::Candidate;
use crate::schedule::model::{Cost, Heard, Ledger, Point, Problem};
use crate::schedule::offline::optimal::{OPTIMAL, Solver};

/// The cost of the best plan without packing, if the trace ended at `now`.
fn least_until(problem: &Problem, now: f64) -> f64 {
    let (mut solver, mut ledger) = (Solver::new(problem), Ledger::totals_only(problem));
    for item in problem.requests.item_ids() {
        let points = problem.requests.points_of(item);
        solver.serve(&[item], &points[..points.partition_point(|point| point.time <= now)], &mut ledger);
    }
    ledger.cost().total
}

/// The first of 1, 2, 5, 10, 20 and so on that leaves a bill room to grow.
fn round_above(bill: f64) -> f64 {
    let decade = libm::pow(10.0, libm::floor(libm::log10(bill.max(1e-300))));
    [2.0, 5.0].into_iter().map(|factor| factor * decade).find(|&round| round > bill).unwrap_or(10.0 * decade)
}

impl Comparison {
    /// It runs the algorithm again, listening for that decision. A step past the end is the last one.
    pub fn step(&self, step: usize, view: &View) -> Result<Step> {
        let problem = self.problem()?;
        let Some(run) = self.runs.iter().find(|run| run.algorithm.is_some()) else {
            return Ok(Step::default());
        };
        let mut ledger = Ledger::listening(&problem, step);
        run.algorithm.iter().try_for_each(|algorithm| algorithm.run(&problem, &mut ledger))?;
        let (steps, Some(heard)) = ledger.into_moment() else {
            return if step == 0 { Ok(Step::default()) } else { self.last_step(step, view) };
        };
        let Heard { moment, so_far, whole, settled } = &heard;

        let mut cut = Cut::new(&problem, &self.runs, view)?;
        let sketch =
            |cut: &Cut, record: &Record| (!cut.crowding(&[record]).1).then(|| cut.marks(record, false));
        let future = sketch(&cut, whole);
        cut.now = moment.is_online.then_some(moment.focus.time);
        let mut timeline = cut.timelines(&[(so_far, &[moment.focus])]).remove(0);
        let clock = cut.now.map(|now| {
            let before = step.checked_sub(1).and_then(|step| problem.requests.iter().nth(step));
            let from = before.map_or(problem.origin.time, |request| request.time);
            Clock { from, to: now, flight: if now > from { (now - from) * 0.6 } else { 1.0 } }
        });
        let place = |point: Point| Some((point.time, cut.lanes.find(point.server)?));
        let offer = |candidate: &Candidate| {
            let label = problem.say_candidate(candidate);
            Some(Offer {
                from: place(candidate.source)?,
                to: place(moment.focus)?,
                label,
                is_chosen: candidate.is_chosen,
            })
        };
        let draft = |record| Some(Marks { requests: Vec::new(), ..sketch(&cut, record)? });
        let bill = match clock {
            Some(clock) => self.online_bill(&problem, run, so_far, clock),
            None => self.offline_bill(&problem, run, &heard),
        };
        let title = format!("{}: {} so far", run.about.label, self.say(bill.meters[0].total()));
        timeline.motion = Some(Motion {
            seconds: if moment.candidates.len() > 1 { 2.6 } else { 1.3 },
            clock,
            is_foreseen: false,
            settled: cut.seen_of(so_far, *settled),
            leases: clock.map(|clock| cut.leases(so_far, &timeline.marks, clock.from)).unwrap_or_default(),
            subject: cut.cargo_of(&timeline.marks, &moment.items),
            offers: moment.candidates.iter().filter_map(offer).collect(),
            numbers: moment
                .numbered
                .iter()
                .filter_map(|&(row, at)| place(at).map(|(time, lane)| (row, time, lane)))
                .collect(),
            drafts: moment.drafts.as_ref().and_then(|[before, after]| Some([draft(before)?, draft(after)?])),
            future,
            bill,
        });
        let panels = vec![Panel::new(run.about.name, title, run.about.help, timeline)];
        let (table, row) = heard.moment.table.unzip();
        Ok(Step { step, steps, sentence: heard.moment.sentence, panels, table, row })
    }

    /// Neither the bars nor their scale tell anything of the requests to come.
    fn online_bill(&self, problem: &Problem, run: &Run, so_far: &Record, clock: Clock) -> Meters {
        let own = running(run.about.label, problem, so_far, clock, 26);
        let [before, after] = [clock.from, clock.to].map(|now| least_until(problem, now));
        let is_best = self.options.discount == 1.0 || self.trace.item_names().len() == 1;
        let best = Meter::new(
            if is_best { "Cheapest possible" } else { "Best without packing" },
            BEST,
            before,
            after,
        );
        let least = 5.0 * problem.prices().transfer();
        let most = [own.parts.iter().map(|part| part[0]).sum::<f64>().max(before), own.total().max(after)];
        board(problem, vec![own, best], most.map(|most| round_above(most.max(least))))
    }

    /// A draft counts as paid, in place of the part of it that has been traced back.
    fn offline_bill(
        &self,
        problem: &Problem,
        run: &Run,
        Heard { moment, so_far, settled, .. }: &Heard,
    ) -> Meters {
        let first = |[holds, transfers]: [usize; 2]| {
            let mut record = so_far.clone();
            record.holds.truncate(holds);
            record.transfers.truncate(transfers);
            record
        };
        let cost = |record: &Record| Ledger::cost_of(problem, record);
        let costs: [[Cost; 2]; 2] = match &moment.drafts {
            Some(drafts) => {
                let mut others = so_far.clone();
                let is_drafted = |items: &[_]| items == &moment.items[..];
                others.holds.retain(|held| !is_drafted(so_far.items(held.cargo)));
                others.transfers.retain(|moved| !is_drafted(so_far.items(moved.cargo)));
                drafts.each_ref().map(|draft| [cost(&others), cost(draft)])
            }
            None => [first(*settled), so_far.clone()].map(|record| [cost(&record), cost(&Record::default())]),
        };
        let part = |of: fn(&Cost) -> f64| costs.iter().map(|costs| costs.iter().map(of).sum()).collect();
        let best = self.optimum.unwrap_or(self.unpacked);
        let own =
            if run.algorithm == Some(OPTIMAL) { self.name_of_best(run.cost.total) } else { run.about.label };
        let mut meters = vec![Meter {
            label: own.into(),
            ink: 0,
            parts: vec![part(|cost| cost.storage), part(|cost| cost.transfer)],
        }];
        if own != self.name_of_best(best) {
            meters.push(Meter::new(
                if self.optimum.is_some() { "Cheapest in all" } else { "Unpacked in all" },
                BEST,
                best,
                best,
            ));
        }
        board(problem, meters, [run.cost.total.max(best); 2])
    }

    fn last_step(&self, beyond: usize, view: &View) -> Result<Step> {
        let first = self.step(0, view)?;
        if first.steps < 2 { Ok(first) } else { self.step(beyond.min(first.steps - 1), view) }
    }
}
