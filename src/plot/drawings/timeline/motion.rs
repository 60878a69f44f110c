//! What moves in a timeline: time runs, or a decision is weighed and then drawn in.

use super::{Bar, Dot, Frame, Marks};
use crate::plot::Ink;
use crate::plot::drawings::meters::Meters;
use crate::plot::pen::font::Font;
use crate::plot::pen::motion::{between, eased, lerp, share_of};
use crate::plot::pen::{At, Pen, Rect};
use crate::support::words::plain;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Motion {
    pub seconds: f64,
    /// If time runs. Otherwise the marks that are not `settled` grow.
    pub clock: Option<Clock>,
    /// Whether the plan was made with all requests known. They are then there before their time comes.
    pub is_foreseen: bool,
    /// How many of the holds and of the transfers are there from the start.
    pub settled: [usize; 2],
    /// How long each copy is to stay, as of each request for it. Their cargoes are those of the timeline's own marks.
    pub leases: Vec<Bar>,
    /// The cargo that the offers and the numbers are about. They run on its track.
    pub subject: Option<usize>,
    pub offers: Vec<Offer>,
    /// Requests' numbers, with their times and lanes.
    pub numbers: Vec<(usize, f64, u32)>,
    /// A faint plan at the start, and the one that replaces it.
    pub drafts: Option<[Marks; 2]>,
    /// The whole plan, for when the future is asked for.
    pub future: Option<Marks>,
    pub bill: Meters,
}

/// Time runs from `from` to `to`. A transfer takes no time, but is shown in flight for `flight`.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Clock {
    pub from: f64,
    pub to: f64,
    pub flight: f64,
}

/// A way to serve a request: along one lane, and then across to the other.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    pub from: (f64, u32),
    pub to: (f64, u32),
    /// Its name and its price.
    pub label: String,
    pub is_chosen: bool,
}

/// How much of the marks is there at one moment.
#[derive(Clone, Copy)]
pub(super) enum Reveal {
    Until { clock: Clock, time: f64 },
    Growing { settled: [usize; 2], share: f64 },
}

impl Clock {
    /// It goes past `to` by the last flight.
    pub fn time(self, progress: f64) -> f64 {
        lerp(self.from, self.to + self.flight, progress)
    }
}

impl Reveal {
    pub const ALL: Self = Self::Growing { settled: [0; 2], share: 1.0 };

    /// The present, if time runs.
    pub fn now(self) -> Option<f64> {
        if let Self::Until { clock, time } = self { Some(time.min(clock.to)) } else { None }
    }

    /// Where a hold ends by now, if it has begun.
    pub fn end_of(self, place: usize, hold: &Bar) -> Option<f64> {
        let end = match self {
            Self::Until { time, .. } => hold.until.min(time),
            Self::Growing { settled, .. } if place < settled[0] => hold.until,
            Self::Growing { share, .. } => lerp(hold.from.time, hold.until, share_of(share, 0.0, 0.6)),
        };
        (end > hold.from.time).then_some(end)
    }

    /// How far a transfer has come, from 0 to 1.
    pub fn flown(self, place: usize, to: &Dot) -> f64 {
        match self {
            Self::Until { clock, .. } if to.time <= clock.from && clock.from < clock.to => 1.0,
            Self::Until { clock, time } => eased(time, to.time, to.time + clock.flight),
            Self::Growing { settled, .. } if place < settled[1] => 1.0,
            Self::Growing { share, .. } => eased(share, 0.5, 1.0),
        }
    }
}

impl Motion {
    /// Offers are weighed first, and all else follows once one has won.
    pub(super) fn decided(&self, progress: f64) -> f64 {
        if self.offers.is_empty() { progress } else { share_of(progress, 0.65, 1.0) }
    }

    pub(super) fn reveal(&self, progress: f64) -> Reveal {
        match self.clock {
            Some(clock) => Reveal::Until { clock, time: clock.time(progress) },
            None => Reveal::Growing { settled: self.settled, share: self.decided(progress) },
        }
    }

    /// The time that each copy has left, as a pale bar ahead of the present.
    pub(super) fn draw_leases(&self, pen: &mut Pen, frame: &Frame, marks: &Marks, now: f64) {
        let is_same_copy = |a: &Dot, b: &Dot| (a.cargo, a.lane) == (b.cargo, b.lane);
        let begun = || self.leases.iter().filter(|lease| lease.from.time <= now);
        let has_room = marks.series.len() == 1 && frame.lane_height >= 28.0;
        let note = |pen: &mut Pen, text: &str, (x, y): At| {
            let x = (x + 9.0).min(pen.width - Font::SMALL.width(text));
            pen.text(text, (x, y - 12.0), Font::SMALL.ink(Ink::Text));
        };
        for (nth, lease) in begun().enumerate().filter(|(_, lease)| lease.until > now) {
            if begun().skip(nth + 1).any(|later| is_same_copy(&later.from, &lease.from)) {
                continue;
            }
            let (x, y) = marks.place(&Dot { time: now, ..lease.from }, frame);
            let (end, half) = (frame.x.at(lease.until).min(frame.plot.right), marks.thickness(frame) / 2.0);
            let ink = marks.cargoes[lease.from.cargo].ink();
            if frame.plot.contains((x, y)) {
                pen.faded(0.35, |pen| pen.rect(Rect::new((x, y - half), (end, y + half)), ink));
                pen.line((end, y - half - 2.0), (end, y + half + 2.0), ink, 1.5);
                if has_room && lease.until.is_finite() && frame.plot.right - x > 40.0 {
                    note(pen, &format!("{} left", rounded(lease.until - now)), (x, y));
                }
            }
        }
        for hold in marks.holds.iter().filter(|hold| has_room && hold.from.time < now && now < hold.until) {
            if !self.leases.is_empty()
                && !begun().any(|lease| is_same_copy(&lease.from, &hold.from) && lease.until >= now)
            {
                note(pen, "last copy", marks.place(&Dot { time: now, ..hold.from }, frame));
            }
        }
    }

    fn place(&self, time: f64, lane: u32, frame: &Frame, marks: &Marks) -> At {
        self.subject.map_or(frame.at(time, lane), |cargo| marks.place(&Dot { cargo, time, lane }, frame))
    }

    pub(super) fn draw_numbers(&self, pen: &mut Pen, frame: &Frame, marks: &Marks) {
        let mut taken: Vec<At> = Vec::new();
        for &(number, time, lane) in self.numbers.iter().rev() {
            let (x, y) = self.place(time, lane, frame, marks);
            if frame.plot.contains((x, y))
                && taken.iter().all(|other| other.1 != y || (other.0 - x).abs() > 12.0)
            {
                taken.push((x, y));
                let at = ((x + 11.0).min(pen.width - 5.0), (y - 11.0).max(6.0));
                pen.text(&number.to_string(), at, Font::SMALL.bold().ink(Ink::Text).centred());
            }
        }
    }

    /// They grow dashed, with their prices. Then the chosen one turns solid, and the others fade.
    pub(super) fn draw_offers(&self, pen: &mut Pen, frame: &Frame, marks: &Marks) {
        let (grown, decided) = (eased(pen.staging.progress, 0.0, 0.3), eased(pen.staging.progress, 0.6, 0.7));
        let clamp = |(time, lane)| {
            let (x, y) = self.place(time, lane, frame, marks);
            (x.clamp(frame.plot.left, frame.plot.right), y.clamp(frame.plot.top, frame.plot.bottom))
        };
        let mut labels: Vec<(&Offer, At)> = Vec::new();
        for offer in &self.offers {
            let (from, to) = (clamp(offer.from), clamp(offer.to));
            let corner = (to.0, from.1);
            let end = if from.1 == to.1 { to } else { (to.0, to.1 - 9f64.copysign(to.1 - from.1)) };
            let (along, across) = (to.0 - from.0, (end.1 - from.1).abs());
            let reach = grown * (along + across);
            let mut path = vec![from, between(from, corner, share_of(reach, 0.0, along))];
            path.extend(
                (reach > along).then(|| between(corner, end, share_of(reach, along, along + across))),
            );
            let has_won = offer.is_chosen && decided > 0.5;
            let ink = if has_won { Ink::GOOD } else { Ink::Text };
            pen.faded(if offer.is_chosen { 1.0 } else { 1.0 - 0.55 * decided }, |pen| {
                if has_won {
                    pen.path(&path, ink, 3.0);
                } else {
                    pen.dashed_path(&path, ink, 2.0);
                }
                if path.len() > 2 {
                    pen.arrow_head(&path, 10.0, ink);
                }
            });
            let half = Font::SMALL.bold().width(&offer.label) / 2.0 + 12.0;
            let mut at = if along > 8.0 || across == 0.0 {
                // It stands on the side of its lane that is away from the request.
                (
                    (from.0 + along / 2.0).min(to.0 - half + 4.0),
                    from.1 + if from.1 > to.1 { 15.0 } else { -15.0 },
                )
            } else {
                (if to.0 + 2.0 * half < pen.width { to.0 + half } else { to.0 - half }, (from.1 + to.1) / 2.0)
            };
            at.1 = at.1.max(10.0);
            while labels
                .iter()
                .any(|(_, other)| (other.1 - at.1).abs() < 20.0 && (other.0 - at.0).abs() < 2.0 * half)
            {
                at.1 += 10.0;
            }
            labels.push((offer, at));
        }
        for (offer, at) in labels {
            let has_won = offer.is_chosen && decided > 0.5;
            let ink = if has_won {
                Ink::GOOD
            } else if decided > 0.5 {
                Ink::Grid
            } else {
                Ink::Text
            };
            pen.faded(grown, |pen| pen.pill(&offer.label, at, ink, has_won));
        }
    }
}

/// To one decimal, or to two if it is small.
fn rounded(span: f64) -> String {
    if span >= 0.1 { plain((span * 10.0).round() / 10.0) } else { plain((span * 100.0).ceil() / 100.0) }
}
