//! The bill as it grows.

use super::bill::{kept_by, sent_by};
use super::{Comparison, Run};
use crate::algorithms::Declared;
use crate::plot::Panel;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::drawings::timeline::Warp;
use crate::schedule::model::Problem;
use crate::support::words::time_unit;

const STEPS: usize = 100;

impl Comparison {
    pub(super) fn cost_over_time(&self, problem: &Problem) -> Option<Panel> {
        let (start, end) = (problem.origin.time, *self.trace.times().last()?);
        let warp = Warp::around([start].into_iter().chain(self.trace.times().iter().copied()));
        let span = Some(warp.place(end) - start).filter(|&span| span > 0.0)?;
        let (unit, name) = if self.trace.has_dates() { time_unit(span) } else { (1.0, "") };
        let offsets: Vec<f64> = (0..=STEPS).map(|step| span * step as f64 / STEPS as f64).collect();
        let mut times: Vec<f64> = offsets.iter().map(|offset| warp.time(start + offset)).collect();
        times[STEPS] = end;
        let series = |run: &Run| {
            let [kept, sent] = [kept_by, sent_by].map(|paid_by| paid_by(problem, &run.record, &times));
            let points = (0..=STEPS).map(|step| Point {
                label: problem.say_time(times[step]),
                ..Point::at(offsets[step] / unit, kept[step] + sent[step])
            });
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
            y: Axis::new(if problem.parameters.is_quoted { "paid so far, $" } else { "paid so far" })
                .with_zero(),
            series: self.runs.iter().map(series).collect(),
            ..Chart::default()
        };
        Some(Panel::new("cost-over-time", "The bill as it grows", "", chart))
    }
}
