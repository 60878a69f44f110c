//! How the requests are spread over time.

use super::series;
use crate::plot::Panel;
use crate::plot::drawings::chart::{Axis, Chart, Look};
use crate::support::words::{brief, date, percent, time_unit};
use crate::trace::Trace;

const MOST_SLICES: usize = 60;
/// With fewer requests in a slice, chance alone would make peaks.
const LEAST_MEAN: usize = 20;

/// Rates are requests in a unit of the trace's time, which for dates is a second.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Rate {
    pub mean: f64,
    /// In the busiest slice.
    pub peak: f64,
    /// Equal slices of time, each as its start and its rate.
    pub slices: Vec<(f64, f64)>,
    pub meaning: String,
    #[serde(skip)]
    span: f64,
    #[serde(skip)]
    dates: bool,
}

impl Rate {
    pub(super) fn of(trace: &Trace) -> Option<Self> {
        let times = trace.times();
        let (start, span) = (*times.first()?, times.last()? - times.first()?);
        // A file without times has its rows' numbers.
        if span == 0.0 || (!trace.has_dates() && times.windows(2).all(|pair| pair[1] - pair[0] == 1.0)) {
            return None;
        }
        let mut counts = vec![0.0; (times.len() / LEAST_MEAN).clamp(1, MOST_SLICES)];
        let (width, last) = (span / counts.len() as f64, counts.len() - 1);
        times.iter().for_each(|time| counts[(((time - start) / width) as usize).min(last)] += 1.0);
        let (mean, peak) = (times.len() as f64 / span, counts.iter().copied().fold(0.0, f64::max) / width);
        let idle = counts.iter().filter(|&&count| count == 0.0).count() as f64 / counts.len() as f64;
        let times_mean = brief((peak / mean * 10.0).round() / 10.0);
        let meaning = match (idle, peak / mean) {
            (0.2.., _) => format!(
                "No request comes in {} of the time, when whatever is kept is paid for and serves nobody.",
                percent(idle)
            ),
            (_, 2.0..) => format!(
                "The peak is {times_mean} times the mean, so a fixed expiry catches more in busy times than in quiet ones."
            ),
            _ => format!(
                "The rate is steady, with a peak of {times_mean} times the mean, so one expiry can suit the whole trace."
            ),
        };
        let slices = counts
            .iter()
            .enumerate()
            .map(|(slice, count)| (start + width * slice as f64, count / width))
            .collect();
        Some(Self { mean, peak, slices, meaning, span, dates: trace.has_dates() })
    }

    pub(super) fn panel(&self) -> Panel {
        let (start, last) = (self.slices[0].0, self.slices[self.slices.len() - 1].1);
        let (origin, (unit, name)) =
            if self.dates { (start, time_unit(self.span)) } else { (0.0, (1.0, "unit of time")) };
        let points = self
            .slices
            .iter()
            .copied()
            .chain([(start + self.span, last)])
            .map(|(time, rate)| ((time - origin) / unit, rate * unit));
        let chart = Chart {
            x: Axis::new(&if self.dates {
                format!("{name}s from {}", date(start.floor()))
            } else {
                "time".into()
            }),
            y: Axis::new(&format!("requests per {name}")).with_zero(),
            series: vec![series("requests", Look::Steps, 0, points)],
            ..Chart::default()
        };
        Panel::new("rate", "Request rate", &self.meaning, chart)
    }
}
