//! A sweep's results as lines with intervals, or as heat maps.

use super::grid::{Dimension, Place};
use super::{Grid, Measure, Results};
use crate::plot::Panel;
use crate::plot::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::heat_map::HeatMap;
use crate::settings::Kind;
use crate::words::{brief, bytes, count, quote};
use crate::{Error, Result};

/// Student's t at 97.5%, from 1 degree of freedom.
const T: [f64; 12] = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228, 2.201, 2.179];

/// The mean, and half the width of its 95% interval.
fn estimate(values: &[f64]) -> Option<(f64, f64)> {
    let (count, freedom) = (values.len() as f64, values.len().checked_sub(1)?);
    let mean = values.iter().sum::<f64>() / count;
    if values.iter().all(|&value| value == values[0]) {
        return Some((values[0], 0.0));
    }
    let variance = values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / freedom as f64;
    // Beyond the table, the first terms of its series are good to three decimals.
    let t = T
        .get(freedom - 1)
        .copied()
        .unwrap_or(1.96 + 2.372 / freedom as f64 + 2.823 / (freedom as f64).powi(2));
    Some((mean, t * (variance / count).sqrt()))
}

impl Dimension {
    fn title(&self) -> String {
        format!("{} {}", self.setting.label.to_lowercase(), self.setting.symbol).trim_end().into()
    }
}

struct Estimates<'a> {
    grid: &'a Grid,
    measure: Measure,
    /// By algorithm, then by point.
    cells: Vec<Vec<Option<(f64, f64)>>>,
    in_bytes: bool,
}

impl Grid {
    /// The figures of one measure, from the runs that are done. With `in_bytes`, sizes are written with units.
    pub fn panels(&self, results: &Results, measure: &str, in_bytes: bool) -> Result<Vec<Panel>> {
        let unknown =
            || Error::option("measure", format!("is {}, which this sweep does not have", quote(measure)));
        let column = self.measures().iter().position(|known| known.name == measure).ok_or_else(unknown)?;
        let cell = |algorithm, point| {
            let values = (0..self.seeds).filter_map(|seed| {
                Some(self.measured(self.row(Place { point, seed, algorithm }), results)?[column])
            });
            estimate(&values.filter(|value| value.is_finite()).collect::<Vec<_>>())
        };
        let cells = (0..self.algorithms.len())
            .map(|algorithm| (0..self.points()).map(|point| cell(algorithm, point)).collect())
            .collect();
        let estimates = Estimates { grid: self, measure: self.measures()[column], cells, in_bytes };
        Ok(match &self.dimensions[..] {
            [across] => vec![estimates.lines(across)],
            [across, up] => estimates.maps(across, up),
            _ => Vec::new(),
        })
    }
}

impl Estimates<'_> {
    fn first_row(&self, point: usize, algorithm: usize) -> u32 {
        self.grid.row(Place { point, seed: 0, algorithm }) as u32
    }

    fn is_bytes(&self, dimension: &Dimension) -> bool {
        self.in_bytes && dimension.setting.kind == Kind::Size
    }

    fn lines(&self, across: &Dimension) -> Panel {
        let series = |(algorithm, cells): (usize, &Vec<Option<(f64, f64)>>)| {
            let point = |(point, cell): (usize, &Option<(f64, f64)>)| {
                cell.map(|(mean, spread)| Point {
                    spread,
                    id: Some(self.first_row(point, algorithm)),
                    ..Point::at(across.axis.values[point], mean)
                })
            };
            let mut points: Vec<Point> = cells.iter().enumerate().filter_map(point).collect();
            points.sort_by(|a, b| a.x.total_cmp(&b.x));
            Series { name: self.grid.label(algorithm).into(), look: Look::Line, ink: algorithm, points }
        };
        let chart = Chart {
            x: Axis {
                log: across.axis.log,
                in_bytes: self.is_bytes(across),
                covers: across.axis.values.clone(),
                ..Axis::new(&across.title())
            },
            y: Axis::new(self.measure.label),
            series: self.cells.iter().enumerate().map(series).collect(),
            tall: true,
            ..Chart::default()
        };
        let seeds = if self.grid.seeds > 1 {
            format!("Means over {}, with 95% intervals. ", count(self.grid.seeds, "seed"))
        } else {
            String::new()
        };
        Panel::new(
            "sweep",
            format!("{} against {}", capital(self.measure.label), across.title()),
            format!("{seeds}Click a point to open its run."),
            chart,
        )
    }

    fn maps(&self, across: &Dimension, up: &Dimension) -> Vec<Panel> {
        let labels = |dimension: &Dimension| -> Vec<String> {
            dimension
                .axis
                .values
                .iter()
                .copied()
                .map(if self.is_bytes(dimension) { bytes } else { brief })
                .collect()
        };
        let (columns, rows) = (across.axis.values.len(), up.axis.values.len());
        // The second axis rises upwards, and a heat map's rows run down.
        let points: Vec<usize> =
            (0..rows).rev().flat_map(|row| (0..columns).map(move |column| column * rows + row)).collect();
        let mean = |algorithm: usize, point: usize| self.cells[algorithm][point].map(|(mean, _)| mean);
        let means = || self.cells.iter().flatten().flatten().map(|&(mean, _)| mean);
        let blank = HeatMap {
            measure: self.measure.label.into(),
            titles: Some([across.title(), up.title()]),
            columns: labels(across),
            rows: labels(up).into_iter().rev().collect(),
            range: (means().reduce(f64::min).unwrap_or(0.0), means().reduce(f64::max).unwrap_or(0.0)),
            ..HeatMap::default()
        };
        let algorithms = 0..self.cells.len();
        let map = |algorithm: usize| {
            let cells = points.iter().map(|&point| mean(algorithm, point)).collect();
            let map = HeatMap {
                cells,
                ids: points.iter().map(|&point| self.first_row(point, algorithm)).collect(),
                ..blank.clone()
            };
            Panel::new(
                &format!("sweep-{}", self.grid.algorithms[algorithm]),
                self.grid.label(algorithm),
                "Click a cell to open its run.",
                map,
            )
        };
        let mut panels: Vec<Panel> = algorithms.clone().map(map).collect();
        if algorithms.len() > 1 {
            let winners: Vec<Option<usize>> = points.iter().map(|&point| self.winner(point)).collect();
            let map = HeatMap {
                measure: "best".into(),
                categories: algorithms
                    .clone()
                    .map(|algorithm| self.grid.label(algorithm).into())
                    .chain(["a tie".into()])
                    .collect(),
                cells: winners.iter().map(|winner| winner.map(|winner| winner as f64)).collect(),
                ids: points
                    .iter()
                    .zip(&winners)
                    .map(|(&point, winner)| self.first_row(point, winner.unwrap_or(0) % algorithms.len()))
                    .collect(),
                ..blank
            };
            let best = if self.measure.lower_is_better { "lowest" } else { "highest" };
            panels.insert(
                0,
                Panel::new(
                    "sweep",
                    "Which algorithm wins where",
                    format!("The {best} mean {}. Click a cell to open its run.", self.measure.label),
                    map,
                ),
            );
        }
        panels
    }

    /// Once all have a result. A tie is one more than the last algorithm.
    fn winner(&self, point: usize) -> Option<usize> {
        let sign = if self.measure.lower_is_better { 1.0 } else { -1.0 };
        let scores: Vec<f64> =
            self.cells.iter().map(|cells| Some(sign * cells[point]?.0)).collect::<Option<_>>()?;
        let best = scores.iter().copied().fold(f64::INFINITY, f64::min);
        let mut leaders =
            (0..scores.len()).filter(|&algorithm| scores[algorithm] <= best + best.abs() * 1e-9);
        leaders.next().filter(|_| leaders.next().is_none()).or(Some(scores.len()))
    }
}

fn capital(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
