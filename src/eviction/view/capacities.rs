//! LRU's miss-ratio curve, with each policy's result at the present capacity.

use super::Comparison;
use crate::Result;
use crate::eviction::lru::LRU;
use crate::eviction::miss_ratio_curve;
use crate::plot::Panel;
use crate::plot::chart::{Axis, Chart, Look, Point, Series};
use crate::settings::Choice;

const POINTS: u32 = 100;

impl Comparison {
    pub(super) fn capacities(&self) -> Result<Panel> {
        let most = (self.trace.item_names().len() as f64).max(self.options.capacity.0);
        let mut capacities: Vec<f64> =
            (0..=POINTS).map(|point| libm::pow(most, f64::from(point) / f64::from(POINTS)).round()).collect();
        capacities.dedup();
        let ratios = miss_ratio_curve(&self.trace, &capacities, self.options.warmup)?;
        let points =
            capacities.into_iter().zip(ratios).map(|(capacity, ratio)| Point::at(capacity, 100.0 * ratio));
        let mut series: Vec<Series> = Vec::new();
        for run in &self.runs {
            let hits = run.curve.last().map_or(0.0, |point| point.y);
            series.push(Series {
                name: run.policy.about().label.into(),
                look: Look::Dots,
                ink: run.policy.place(),
                points: vec![Point::at(self.options.capacity.0, 100.0 - hits)],
            });
        }
        series.push(Series {
            name: "LRU at any size".into(),
            look: Look::Reference,
            ink: LRU.place(),
            points: points.collect(),
        });
        let chart = Chart {
            x: Axis { log: true, ..Axis::new("capacity") },
            y: Axis::new("misses, %").with_zero(),
            series,
            ..Chart::default()
        };
        Ok(Panel::new(
            "miss-ratio-curve",
            "Miss-ratio curve",
            "How large LRU must be to match each policy.",
            chart,
        ))
    }
}
