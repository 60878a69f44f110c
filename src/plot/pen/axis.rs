//! Scales and their ticks.

use super::font::Font;
use super::{Pen, Rect};
use crate::plot::Ink;
use crate::support::words::{date, number};
use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

/// A linear map from data to pixels.
#[derive(Debug, Clone, Copy)]
pub struct Scale {
    from: f64,
    to: f64,
    start: f64,
    end: f64,
}

pub type Tick = (f64, String);

impl Scale {
    /// A range without width is given one.
    pub fn new((from, to): (f64, f64), (start, end): (f64, f64)) -> Self {
        let to = if to > from { to } else { from + (from.abs() * 1e-6).max(1.0) };
        Self { from, to, start, end }
    }

    pub fn at(&self, value: f64) -> f64 {
        self.start + (value - self.from) / (self.to - self.from) * (self.end - self.start)
    }

    /// Round values, about `spacing` pixels apart or more.
    pub fn ticks(&self, spacing: f64) -> Vec<Tick> {
        let span = self.to - self.from;
        // plotters' search does not end on ranges near the limits of floating point.
        if !(1e-12..1e100).contains(&span) || span < self.to.abs().max(self.from.abs()) * 1e-13 {
            return vec![(self.from, number(self.from))];
        }
        let values = RangedCoordf64::from(self.from..self.to).key_points(self.room(spacing));
        let step = if let [first, second, ..] = values[..] { second - first } else { span };
        let label = |value: f64| match value.abs() {
            size if size < step * 1e-6 => "0".into(),
            size if step >= 1e5 && (1e6..1e12).contains(&size) => format!("{}M", number(value / 1e6)),
            _ if (1e-9..1e-4).contains(&step) => {
                format!("{value:.*}", (-step.log10() - 1e-6).ceil() as usize)
            }
            _ => number(value),
        };
        values.into_iter().filter(|&value| value <= self.to).map(|value| (value, label(value))).collect()
    }

    /// As [`Scale::ticks`] for seconds since 1970, with a title that holds what the labels leave out.
    pub fn date_ticks(&self, spacing: f64) -> (Vec<Tick>, String) {
        const DAY: f64 = 86_400.0;
        const STEPS: [f64; 22] = [
            0.001,
            0.01,
            0.1,
            0.5,
            1.0,
            2.0,
            5.0,
            15.0,
            30.0,
            60.0,
            120.0,
            300.0,
            900.0,
            1800.0,
            3600.0,
            7200.0,
            10_800.0,
            21_600.0,
            43_200.0,
            DAY,
            2.0 * DAY,
            4.0 * DAY,
        ];
        let least = (self.to - self.from) / self.room(spacing) as f64;
        let step =
            STEPS.into_iter().find(|&step| step >= least).unwrap_or((least / (7.0 * DAY)).ceil() * 7.0 * DAY);
        let first = (self.from / step).ceil();
        let values =
            (0..100).map(|tick| (first + f64::from(tick)) * step).take_while(|&value| value <= self.to);
        // Parts of "2019-03-23 20:21:09.250".
        let part =
            |value: f64, from: usize, to: usize| date(value).chars().take(to).skip(from).collect::<String>();
        let label = |value: f64| match step {
            _ if step >= DAY || value % DAY == 0.0 => part(value, 0, 10),
            60.0.. => part(value, 11, 16),
            _ => part(value, 11, 23),
        };
        let title = if step < DAY { format!("time from {}", part(self.from, 0, 16)) } else { "date".into() };
        (values.map(|value| (value, label(value))).collect(), title)
    }

    /// For a scale over decimal logarithms: powers of ten, with 2 and 5 between them when there is room.
    pub fn log_ticks(&self, spacing: f64, label: fn(f64) -> String) -> Vec<Tick> {
        let per_decade = self.room(spacing) as f64 / (self.to - self.from);
        let factors: &[f64] = if per_decade >= 3.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
        let decades = (self.from.floor() as i32..=self.to.ceil() as i32)
            .step_by((1.0 / per_decade).ceil().max(1.0) as usize);
        let values = decades.flat_map(|decade| factors.iter().map(move |factor| factor * 10f64.powi(decade)));
        let ticks = values.map(|value| (value.log10(), label(value)));
        ticks.filter(|(at, _)| (self.from - 1e-9..=self.to + 1e-9).contains(at)).collect()
    }

    fn room(&self, spacing: f64) -> usize {
        (((self.end - self.start).abs() / spacing) as usize).max(2)
    }
}

impl Pen<'_> {
    /// Level grid lines through `plot`, their labels to its left, and a title above.
    pub fn y_axis(&mut self, plot: Rect, scale: &Scale, ticks: &[Tick], title: &str) {
        for (value, label) in ticks {
            let y = scale.at(*value);
            self.line((plot.left - 4.0, y), (plot.right, y), Ink::Grid, 1.0);
            self.text(label, (plot.left - 8.0, y), Font::SMALL.right());
        }
        self.text(&Font::SMALL.fit(title, self.width), (0.0, plot.top - 16.0), Font::SMALL);
    }

    /// Upright grid lines through `plot`, their labels below it, and a title. Returns the bottom.
    pub fn x_axis(&mut self, plot: Rect, scale: &Scale, ticks: &[Tick], title: &str) -> f64 {
        let mut free_from = 0.0;
        for (value, label) in ticks {
            let x = scale.at(*value);
            self.line((x, plot.top), (x, plot.bottom + 4.0), Ink::Grid, 1.0);
            let half = Font::SMALL.width(label) / 2.0;
            if x - half >= free_from && x + half <= self.width {
                self.text(label, (x, plot.bottom + 13.0), Font::SMALL.centred());
                free_from = x + half + 4.0;
            }
        }
        self.line((plot.left, plot.bottom), (plot.right, plot.bottom), Ink::Muted, 1.0);
        self.text(&Font::SMALL.fit(title, plot.right), (plot.right, plot.bottom + 29.0), Font::SMALL.right());
        plot.bottom + 38.0
    }
}
