//! A sweep's results as lines with intervals, or as heat maps.

use super::grid::{Dimension, Place};
use super::{Grid, Measure, Results};
use crate::plot::Panel;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::drawings::heat_map::HeatMap;
use crate::settings::Kind;
use crate::support::words::{brief, bytes, count, list, quote, shorten};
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
        if let (Kind::ByServer, Some((_, server))) = (self.setting.kind, self.axis.name.split_once('.')) {
            return format!("storage rate on {}", shorten(server, 30));
        }
        format!("{} {}", self.setting.label.to_lowercase(), self.setting.symbol).trim_end().into()
    }
}

struct Estimates<'a> {
    grid: &'a Grid,
    measure: Measure,
    /// By algorithm, then by point.
    cells: Vec<Vec<Option<(f64, f64)>>>,
    /// The fewest and the most seeds behind a mean. A sweep that is not done has fewer than were asked for.
    seeds: (usize, usize),
    in_bytes: bool,
}

impl Grid {
    /// The figures of one measure, from the runs that are done. With `in_bytes`, sizes are written with units.
    pub fn panels(&self, results: &Results, measure: &str, in_bytes: bool) -> Result<Vec<Panel>> {
        let mut panels = self.panels_of(results, measure, in_bytes)?;
        if let Some((_, companion)) = self.lab.companion.filter(|&(first, _)| first == measure) {
            let label =
                self.measures().iter().find(|known| known.name == companion).map_or("", |known| known.label);
            panels.extend(self.panels_of(results, companion, in_bytes)?.into_iter().map(|panel| Panel {
                id: format!("{}-{companion}", panel.id),
                caption: format!("The {label} is not part of the figure before. {}", panel.caption),
                ..panel
            }));
        }
        Ok(panels)
    }

    fn panels_of(&self, results: &Results, measure: &str, in_bytes: bool) -> Result<Vec<Panel>> {
        let unknown =
            || Error::option("measure", format!("is {}, which this sweep does not have", quote(measure)));
        let column = self.measures().iter().position(|known| known.name == measure).ok_or_else(unknown)?;
        let mut seeds = (usize::MAX, 0);
        let mut cell = |algorithm, point| {
            let values = (0..self.seeds).filter_map(|seed| {
                Some(self.measured(self.row(Place { point, seed, algorithm }), results)?[column])
            });
            let values: Vec<f64> = values.filter(|value| value.is_finite()).collect();
            if !values.is_empty() {
                seeds = (seeds.0.min(values.len()), seeds.1.max(values.len()));
            }
            estimate(&values)
        };
        let cells = (0..self.algorithms.len())
            .map(|algorithm| (0..self.points()).map(|point| cell(algorithm, point)).collect())
            .collect();
        let estimates = Estimates { grid: self, measure: self.measures()[column], cells, seeds, in_bytes };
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

    /// The start of a caption, which `more` ends.
    fn means(&self, more: &str) -> String {
        match self.seeds {
            (_, 0) => String::new(),
            (_, 1) if self.grid.seeds == 1 => String::new(),
            (_, 1) => "One seed so far. ".into(),
            (fewest, most) if fewest == most => format!("Means over {}{more}. ", count(most, "seed")),
            (fewest, most) => format!("Means over {fewest} to {}{more}. ", count(most, "seed")),
        }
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
            let declared = self.grid.declaration(algorithm);
            Series { name: declared.about.label.into(), look: Look::Line, ink: declared.ink, points }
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
        let seeds = self.means(", with 95% intervals");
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
                format!("{}Click a cell to open its run.", self.means("")),
                map,
            )
        };
        self.winners(&points, blank.clone()).into_iter().chain((0..self.cells.len()).map(map)).collect()
    }

    /// The best of the rivals at each of `points`, if there are at least two.
    fn winners(&self, points: &[usize], blank: HeatMap) -> Option<Panel> {
        let (rivals, optima): (Vec<usize>, Vec<usize>) =
            (0..self.cells.len()).partition(|&algorithm| !self.is_optimum(algorithm));
        if rivals.len() < 2 {
            return None;
        }
        let leaders: Vec<Vec<usize>> = points.iter().map(|&point| self.leaders(&rivals, point)).collect();
        // Every algorithm keeps its place, and so its colour. A tie comes after the last.
        let name = |algorithm| {
            if rivals.contains(&algorithm) { self.grid.label(algorithm).into() } else { String::new() }
        };
        let category = |leaders: &Vec<usize>| match leaders[..] {
            [] => None,
            [winner] => Some(winner as f64),
            _ => Some(self.cells.len() as f64),
        };
        let row = |(&point, leaders): (&usize, &Vec<usize>)| {
            self.first_row(point, *leaders.first().unwrap_or(&rivals[0]))
        };
        let map = HeatMap {
            measure: "best".into(),
            categories: (0..self.cells.len()).map(name).chain(["a tie".into()]).collect(),
            cells: leaders.iter().map(category).collect(),
            ids: points.iter().zip(&leaders).map(row).collect(),
            ..blank
        };
        let best = if self.measure.lower_is_better { "lowest" } else { "highest" };
        let aside = match list(optima.iter().map(|&algorithm| self.grid.label(algorithm)), 3) {
            names if names.is_empty() => names,
            names => format!(", leaving out the yardstick ({names})"),
        };
        let caption = format!(
            "The {best} mean {} of the algorithms in this sweep{aside}. Click a cell to open its run.",
            self.measure.label
        );
        Some(Panel::new("sweep", "Which algorithm wins where", caption, map))
    }

    /// The optimum without packing is a rival only if something beats it.
    fn is_optimum(&self, algorithm: usize) -> bool {
        let (lab, name) = (&self.grid.lab, self.grid.algorithms[algorithm].as_str());
        let is_exact = |name: &str| (lab.is_optimum)(name, self.grid.maker.shape);
        let others: Vec<usize> =
            (0..self.cells.len()).filter(|&other| !is_exact(&self.grid.algorithms[other])).collect();
        let is_unbeaten = |point| {
            let leaders = self.leaders(&others, point);
            leaders.is_empty() || leaders.contains(&algorithm)
        };
        is_exact(name) || (lab.yardstick == Some(name) && (0..self.grid.points()).all(is_unbeaten))
    }

    /// The best of some algorithms at a point, once all of them have a result.
    fn leaders(&self, algorithms: &[usize], point: usize) -> Vec<usize> {
        let sign = if self.measure.lower_is_better { 1.0 } else { -1.0 };
        let scores: Option<Vec<f64>> =
            algorithms.iter().map(|&algorithm| Some(sign * self.cells[algorithm][point]?.0)).collect();
        let scores = scores.unwrap_or_default();
        let best = scores.iter().copied().fold(f64::INFINITY, f64::min);
        algorithms
            .iter()
            .zip(scores)
            .filter(|&(_, score)| score <= best + best.abs() * 1e-9)
            .map(|(&algorithm, _)| algorithm)
            .collect()
    }
}

fn capital(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
