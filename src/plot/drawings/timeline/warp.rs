//! A time axis on which long idle stretches are cut short.

use crate::plot::pen::axis::{Scale, Tick};
use crate::support::order::Arrange;
use crate::support::words::{date, plain};
use serde::{Deserialize, Serialize};

const MOST_CUTS: usize = 8;
/// A gap is cut if it is this share of all the busy time, and this many mean gaps.
const LEAST_SHARE: f64 = 0.15;
const LEAST_GAPS: f64 = 10.0;
/// What is left of it, as a share of the busy time.
const WIDTH: f64 = 0.03;

/// Maps times to places on the axis. Up to the first cut they are the same.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Warp {
    /// From and to, in rising order.
    cuts: Vec<(f64, f64)>,
    width: f64,
}

impl Warp {
    /// For events at these times, which rise.
    pub fn around(mut times: impl Iterator<Item = f64>) -> Self {
        let Some(start) = times.next() else { return Self::default() };
        let length = |(from, to): &(f64, f64)| to - from;
        let (mut cuts, mut end, mut count) = (Vec::new(), start, 0.0);
        for time in times {
            if cuts.get(MOST_CUTS - 1).map_or(0.0, length) < time - end {
                cuts.insert(cuts.partition_point(|cut| length(cut) >= time - end), (end, time));
                cuts.truncate(MOST_CUTS);
            }
            (end, count) = (time, count + 1.0);
        }
        let busy = |cuts: &[(f64, f64)]| end - start - cuts.iter().map(length).sum::<f64>();
        while let Some(shortest) = cuts.last()
            && !(busy(&cuts) > (end - start) * 1e-9
                && length(shortest) > busy(&cuts) * LEAST_SHARE.max(LEAST_GAPS / count))
        {
            cuts.pop();
        }
        cuts.arrange_by(|a, b| a.0.total_cmp(&b.0));
        Self { width: busy(&cuts) * WIDTH, cuts }
    }

    pub fn cuts(&self) -> &[(f64, f64)] {
        &self.cuts
    }

    pub fn place(&self, time: f64) -> f64 {
        let lost = |&(from, to): &(f64, f64)| {
            ((time - from) / (to - from)).clamp(0.0, 1.0) * (to - from - self.width)
        };
        time - self.cuts.iter().map(lost).sum::<f64>()
    }

    pub fn time(&self, place: f64) -> f64 {
        self.cuts.iter().fold(place, |time, &(from, to)| {
            time + ((time - from) / self.width).clamp(0.0, 1.0) * (to - from - self.width)
        })
    }

    /// Ticks for the places between two, with the axis's title. Each busy stretch begins with its date.
    pub(super) fn ticks(&self, scale: &Scale, (left, right): (f64, f64), dates: bool) -> (Vec<Tick>, String) {
        let (first, last) = (self.time(left), self.time(right));
        let starts = [first].into_iter().chain(self.cuts.iter().map(|cut| cut.1.max(first)));
        let stretches: Vec<(f64, f64)> = starts
            .zip(self.cuts.iter().map(|cut| cut.0.min(last)).chain([last]))
            .filter(|(from, to)| from < to)
            .collect();
        let (mut ticks, mut title) = (Vec::new(), String::from("time"));
        for &(from, to) in &stretches {
            let (is_whole, [start, end]) =
                ((from, to) == (first, last), [from, to].map(|time| scale.at(self.place(time))));
            let (own, mut found) = (Scale::new((from, to), (start, end)), Vec::new());
            if !is_whole {
                title = "time, with idle stretches cut short".into();
                ticks.push((
                    self.place(from),
                    if dates { date(from).chars().take(10).collect() } else { plain(from) },
                ));
            }
            match (is_whole, dates) {
                _ if !is_whole && end - start < 180.0 => {}
                (true, true) => (found, title) = own.date_ticks(90.0),
                (false, true) => found = own.date_ticks(90.0).0,
                _ => found = own.ticks(64.0),
            }
            ticks.extend(found.into_iter().map(|(time, label)| (self.place(time), label)));
        }
        (ticks, title)
    }
}

#[test]
fn an_idle_stretch_shrinks_and_maps_back() {
    let warp = Warp::around((0..50).chain(1000..1052).map(f64::from));
    assert_eq!(warp.cuts(), [(49.0, 1000.0)]);
    for (time, place) in [(10.0, 10.0), (524.5, 50.5), (1051.0, 103.0)] {
        assert!((warp.place(time) - place).abs() < 1e-9 && (warp.time(place) - time).abs() < 1e-9);
    }
    assert!(Warp::around((0..100).map(f64::from)).cuts().is_empty());
}
