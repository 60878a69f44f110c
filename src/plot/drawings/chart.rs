//! Lines and points against two axes.

use crate::plot::pen::axis::{Scale, Tick};
use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::motion::{lerp, share_of};
use crate::plot::pen::{At, Pen, Rect};
use crate::plot::{Drawing, Ink, Shape, Sheet};
use crate::support::words::{brief, bytes, number, plain, spoken};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    /// Level lines, such as a bound or a threshold.
    pub levels: Vec<(String, f64)>,
    /// Upright lines.
    pub uprights: Vec<(String, f64)>,
    /// Whether this is a lab's main picture, which gets more height.
    pub tall: bool,
    /// A place to point at.
    pub focus: Option<(f64, f64)>,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Axis {
    pub title: String,
    /// Values at or below 0 then lie on the axis's low end.
    pub log: bool,
    pub in_bytes: bool,
    /// Values that the axis reaches even if no point does.
    pub covers: Vec<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Look {
    Line,
    /// A level line up to each next point.
    Steps,
    /// A dashed line for a yardstick.
    Reference,
    Dots,
    Rings,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    pub look: Look,
    /// Chooses the colour and the shape.
    pub ink: usize,
    pub points: Vec<Point>,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Point {
    pub x: f64,
    pub y: f64,
    /// How far its interval reaches above and below.
    pub spread: f64,
    /// What a click on it reports.
    pub id: Option<u32>,
    /// Says which thing the point stands for.
    pub label: String,
}

impl Point {
    pub fn at(x: f64, y: f64) -> Self {
        Self { x, y, ..Self::default() }
    }
}

impl Axis {
    pub fn new(title: &str) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub fn with_zero(self) -> Self {
        Self { covers: vec![0.0], ..self }
    }

    fn spell(&self) -> fn(f64) -> String {
        if self.in_bytes { bytes } else { number }
    }

    fn fit(&self, values: impl Iterator<Item = f64>, margin: f64) -> Span<'_> {
        let values = values
            .chain(self.covers.iter().copied())
            .map(|value| if self.log { value.log10() } else { value });
        let range = values.filter(|value| value.is_finite()).fold(None, |range, value| {
            Some(range.map_or((value, value), |(low, high): (f64, f64)| (low.min(value), high.max(value))))
        });
        let (low, high) = range.unwrap_or((0.0, 1.0));
        let pad =
            if high - low > high.abs() * 1e-9 { (high - low) * margin } else { (high.abs() * 0.05).max(0.5) };
        Span { axis: self, range: (if low == 0.0 && !self.log { 0.0 } else { low - pad }, high + pad) }
    }
}

/// An axis with the range that it shows.
struct Span<'a> {
    axis: &'a Axis,
    range: (f64, f64),
}

impl Span<'_> {
    fn at(&self, scale: &Scale, value: f64) -> f64 {
        scale.at(if self.axis.log { value.log10() } else { value }.max(self.range.0).min(self.range.1))
    }

    fn ticks(&self, scale: &Scale, spacing: f64) -> Vec<Tick> {
        if self.axis.log { scale.log_ticks(spacing, self.axis.spell()) } else { scale.ticks(spacing) }
    }
}

impl Series {
    fn ink(&self) -> Ink {
        if matches!(self.look, Look::Reference | Look::Rings) { Ink::Muted } else { Ink::Series(self.ink) }
    }

    fn shape(&self) -> Shape {
        if self.look == Look::Rings { Shape::Ring } else { Shape::of_series(self.ink) }
    }

    fn key(&self) -> Key<'_> {
        match self.look {
            Look::Reference => Key::dashed(&self.name, self.ink()),
            Look::Dots | Look::Rings => Key::marker(&self.name, self.shape(), self.ink()),
            Look::Line | Look::Steps => Key::drawn(&self.name, |pen, (x, y)| {
                pen.line((x - 9.0, y), (x + 10.0, y), self.ink(), 2.0);
                pen.marker(self.shape(), (x, y), 4.0, self.ink());
            }),
        }
    }

    /// Draws what lies to the left of `edge`.
    fn draw(&self, pen: &mut Pen, places: &[At], edge: f64) {
        let reached = places.iter().position(|place| place.0 > edge).unwrap_or(places.len());
        let mut line = places[..reached].to_vec();
        if let (Some(&last), Some(&next)) = (line.last(), places.get(reached)) {
            let rise = if self.look == Look::Steps { 0.0 } else { share_of(edge, last.0, next.0) };
            line.push((edge, lerp(last.1, next.1, rise)));
        }
        match self.look {
            Look::Line => pen.path(&line, self.ink(), 2.0),
            Look::Steps => {
                let corners = line.windows(2).flat_map(|pair| [pair[0], (pair[1].0, pair[0].1), pair[1]]);
                pen.path(&corners.collect::<Vec<_>>(), self.ink(), 2.0);
            }
            Look::Reference => return pen.dashed_path(&line, self.ink(), 2.0),
            Look::Dots | Look::Rings => {}
        }
        // A long line needs only a few markers to be told from the others. Each has them at other places.
        let is_line = matches!(self.look, Look::Line | Look::Steps);
        let stride = if is_line && places.len() > 16 { places.len() / 7 } else { 1 };
        let radius = if is_line { 4.0 } else { (40.0 / (places.len() as f64).sqrt()).clamp(2.5, 6.0) };
        for &place in places.iter().skip(self.ink * stride / 9 % stride).step_by(stride) {
            if place.0 <= edge {
                pen.marker(self.shape(), place, radius, self.ink());
            }
        }
    }
}

impl Drawing for Chart {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let named = |axis: &Axis, (name, value): &(String, f64)| {
            format!("{name}: {}", if axis.in_bytes { bytes(*value) } else { spoken(*value) })
        };
        let mut keys: Vec<Key> =
            self.series.iter().filter(|series| !series.points.is_empty()).map(Series::key).collect();
        let levels = || self.levels.iter().zip((0..).map(Ink::of_reference));
        keys.extend(levels().map(|(level, ink)| Key::dashed(&named(&self.y, level), ink)));
        let upright_key =
            |pen: &mut Pen, (x, y): At| pen.dashed((x + 3.0, y - 7.0), (x + 3.0, y + 7.0), Ink::Muted, 1.0);
        keys.extend(self.uprights.iter().map(|upright| Key::drawn(&named(&self.x, upright), upright_key)));
        let top = pen.legend(0.0, &keys) + 28.0;

        let points = || self.series.iter().flat_map(|series| &series.points);
        let across =
            self.x.fit(points().map(|point| point.x).chain(self.uprights.iter().map(|line| line.1)), 0.03);
        let up = self.y.fit(
            points()
                .flat_map(|point| [point.y - point.spread, point.y + point.spread])
                .chain(self.levels.iter().map(|line| line.1)),
            0.06,
        );
        let bottom =
            top + pen.stretched((pen.width * 0.45).clamp(190.0, if self.tall { 340.0 } else { 230.0 }));
        let y = Scale::new(up.range, (bottom, top));
        let y_ticks = up.ticks(&y, 32.0);
        let margin = Font::SMALL.widest(y_ticks.iter().map(|(_, label)| label.as_str())) + 10.0;
        let plot = Rect::new((margin, top), (pen.width - 8.0, bottom));
        let x = Scale::new(across.range, (plot.left, plot.right));
        pen.y_axis(plot, &y, &y_ticks, &self.y.title);
        let height = pen.x_axis(plot, &x, &across.ticks(&x, 60.0), &self.x.title);

        for (&(_, level), ink) in levels().filter(|((_, level), _)| level.is_finite()) {
            pen.dashed((plot.left, up.at(&y, level)), (plot.right, up.at(&y, level)), ink, 2.0);
        }
        for &(_, upright) in &self.uprights {
            pen.dashed(
                (across.at(&x, upright), plot.top),
                (across.at(&x, upright), plot.bottom),
                Ink::Muted,
                1.0,
            );
        }
        if let Some((left, height)) = self.focus {
            pen.halo((across.at(&x, left), up.at(&y, height)), 14.0);
        }
        let edge = lerp(plot.left, plot.right + 1.0, pen.staging.progress);
        // The first series lies on top.
        for series in self.series.iter().rev() {
            let places: Vec<At> =
                series.points.iter().map(|point| (across.at(&x, point.x), up.at(&y, point.y))).collect();
            for (point, &(left, _)) in series
                .points
                .iter()
                .zip(&places)
                .filter(|(point, place)| point.spread > 0.0 && place.0 <= edge)
            {
                let ends = [point.y - point.spread, point.y + point.spread].map(|end| up.at(&y, end));
                pen.line((left, ends[0]), (left, ends[1]), series.ink(), 1.0);
                ends.into_iter()
                    .for_each(|end| pen.line((left - 4.0, end), (left + 4.0, end), series.ink(), 1.0));
            }
            series.draw(pen, &places, edge);
            for (point, &place) in series.points.iter().zip(&places) {
                pen.target(Rect::around(place, 9.0), point.id);
                pen.spot(Rect::around(place, 9.0), || {
                    let name = if point.label.is_empty() {
                        series.name.clone()
                    } else {
                        format!("{} ({})", point.label, series.name)
                    };
                    let spread = if point.spread > 0.0 {
                        format!(" ± {}", brief(point.spread))
                    } else {
                        String::new()
                    };
                    format!(
                        "{name}\n{}: {}\n{}: {}{spread}",
                        self.x.title,
                        self.x.spell()(point.x),
                        self.y.title,
                        self.y.spell()(point.y)
                    )
                });
            }
        }
        pen.plot = plot;
        height
    }

    /// A chart that points at something is a step, and stands still.
    fn seconds(&self) -> f64 {
        if self.focus.is_some() { 0.0 } else { 4.0 }
    }

    fn sheet(&self) -> Sheet {
        let mut sheet = Sheet::new(&["series", &self.x.title, &self.y.title, "±", "name"]);
        for (series, point) in
            self.series.iter().flat_map(|series| series.points.iter().map(move |point| (series, point)))
        {
            let spread = if point.spread > 0.0 { plain(point.spread) } else { String::new() };
            sheet.rows.push(vec![
                series.name.clone(),
                plain(point.x),
                plain(point.y),
                spread,
                point.label.clone(),
            ]);
        }
        sheet.rows.extend(
            self.levels
                .iter()
                .map(|(name, level)| [name, "", &plain(*level), "", ""].map(String::from).into()),
        );
        sheet.without_empty_columns()
    }
}
