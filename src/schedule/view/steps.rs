//! One decision of the leading algorithm, with its plan as far as that.

use super::{Comparison, Run, View};
use crate::Result;
use crate::plot::Step;
use crate::schedule::model::Ledger;

impl Comparison {
    /// It runs the algorithm again, listening for that decision. A step past the end is the last one.
    pub fn step(&self, step: usize, view: &View) -> Result<Step> {
        let problem = self.problem()?;
        let Some(run) = self.runs.iter().find(|run| run.algorithm.is_some()) else {
            return Ok(Step::default());
        };
        let mut ledger = Ledger::listening(&problem, step);
        run.algorithm.iter().try_for_each(|algorithm| (algorithm.run)(&problem, &mut ledger))?;
        let (steps, Some((moment, record))) = ledger.into_moment() else {
            return if step == 0 { Ok(Step::default()) } else { self.last_step(step, view) };
        };
        let cost = Ledger::cost_of(&problem, &record);
        let so_far = Run {
            about: run.about,
            algorithm: run.algorithm,
            feasible: true,
            cost,
            record,
            focus: vec![moment.focus],
        };
        let mut panels = self.draw(&[so_far], view, moment.is_online.then_some(moment.focus.time))?.panels;
        panels.iter_mut().for_each(|panel| panel.title += " so far");
        let (table, row) = moment.table.unzip();
        Ok(Step { step, steps, sentence: moment.sentence, panels, table, row })
    }

    fn last_step(&self, beyond: usize, view: &View) -> Result<Step> {
        let first = self.step(0, view)?;
        if first.steps < 2 { Ok(first) } else { self.step(beyond.min(first.steps - 1), view) }
    }
}
