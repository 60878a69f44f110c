//! The bill as it grows.

use super::{Comparison, Run};
use crate::algorithms::Declared;
use crate::plot::Panel;
use crate::plot::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::timeline::Warp;
use crate::schedule::model::Problem;
use crate::support::words::time_unit;

const STEPS: usize = 100;

impl Comparison {
    /// O(1) for each entry of a plan, however long it is held.
    pub(super) fn cost_over_time(&self, problem: &Problem) -> Option<Panel> {
        let (start, end) = (problem.origin.time, *self.trace.times().last()?);
        let warp = Warp::around([start].into_iter().chain(self.trace.times().iter().copied()));
        let span = Some(warp.place(end) - start).filter(|&span| span > 0.0)?;
        let (unit, name) = if self.trace.has_dates() { time_unit(span) } else { (1.0, "") };
        let step_after =
            |time: f64| (((warp.place(time) - start) / span * STEPS as f64).ceil() as usize).min(STEPS);
        let series = |run: &Run| {
            // The bill at a time t after the start is `paid + rate × t`. These are the changes to both.
            let mut changes = [(0.0, 0.0); STEPS + 1];
            let weight = |cargo| problem.weight(run.record.items(cargo));
            for moved in &run.record.transfers {
                let (paid, _) = &mut changes[step_after(moved.to.time)];
                *paid += weight(moved.cargo) * problem.parameters.transfer_price;
            }
            for held in &run.record.holds {
                let price = weight(held.cargo) * problem.parameters.storage_rate;
                for (time, change) in [(held.from, price), (held.to, -price)] {
                    let (paid, rate) = &mut changes[step_after(time)];
                    (*paid, *rate) = (*paid - change * (time - start), *rate + change);
                }
            }
            let points = changes.iter().enumerate().scan(
                (0.0, 0.0),
                |(paid, rate), (step, (more_paid, more_rate))| {
                    (*paid, *rate) = (*paid + more_paid, *rate + more_rate);
                    let offset = span * step as f64 / STEPS as f64;
                    let time = warp.time(start + offset);
                    Some(Point {
                        label: problem.say_time(time),
                        ..Point::at(offset / unit, *paid + *rate * (time - start))
                    })
                },
            );
            Series {
                name: run.about.label.into(),
                look: Look::Line,
                ink: run.algorithm.map_or(crate::algorithms::own::COLOUR as usize, Declared::ink),
                points: points.collect(),
            }
        };
        let across =
            if name.is_empty() { "time since the start".into() } else { format!("{name}s since the start") };
        let chart = Chart {
            x: Axis::new(&if warp.cuts().is_empty() {
                across
            } else {
                across + ", with idle stretches cut short"
            })
            .with_zero(),
            y: Axis::new(if self.monthly.is_some() { "paid so far, $" } else { "paid so far" }).with_zero(),
            series: self.runs.iter().map(series).collect(),
            ..Chart::default()
        };
        Some(Panel::new("cost-over-time", "The bill as it grows", "", chart))
    }
}
