//! A timeline in detail: requests are dots, holds are bars and transfers are arrows.

use super::motion::Reveal;
use super::{Frame, Timeline};
use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::motion::lerp;
use crate::plot::pen::{At, Pen, Rect};
use crate::plot::{Ink, Shape, Sheet};
use crate::support::order::Arrange;
use crate::support::words::{number, plain};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Marks {
    /// The items that have a colour, a shape and a track within each lane. Empty if there are too many.
    pub series: Vec<String>,
    pub cargoes: Vec<Cargo>,
    /// The time and lane at which the items begin.
    pub origin: Option<(f64, u32)>,
    /// In time order.
    pub requests: Vec<Dot>,
    pub holds: Vec<Bar>,
    pub transfers: Vec<Arrow>,
    pub timers: Vec<Timer>,
    /// The time between renewals.
    pub lifetime: f64,
    /// The holds that begin before any request on their server: each one's place in `holds`, and when its waiting ends.
    pub parked: Vec<(usize, f64)>,
    /// The requests at which a prediction was wrong.
    pub wrong_predictions: Vec<Dot>,
}

/// An item or a package.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Cargo {
    pub label: String,
    pub is_package: bool,
    /// A place in [`Marks::series`].
    pub series: Option<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Dot {
    /// A place in [`Marks::cargoes`].
    pub cargo: usize,
    pub time: f64,
    pub lane: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Bar {
    pub from: Dot,
    pub until: f64,
    pub cost: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Arrow {
    pub from_lane: u32,
    pub to: Dot,
    pub cost: f64,
}

/// An expiry, or with `renewals` above 0, that many renewals of a last copy.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Timer {
    pub at: Dot,
    pub renewals: f64,
}

const SENDING: Ink = Ink::Series(1);

fn draw_warning(pen: &mut Pen, at: At) {
    pen.marker(Shape::Circle, at, 7.0, Ink::BAD);
    pen.text("!", at, Font::SMALL.ink(Ink::Paper).bold().centred());
}

impl Cargo {
    pub(super) fn ink(&self) -> Ink {
        if self.is_package { Ink::Text } else { Ink::Series(self.series.unwrap_or(0)) }
    }

    fn name(&self) -> String {
        if self.is_package { format!("the package {}", self.label) } else { self.label.clone() }
    }
}

/// A package is a double line, and an item a single one.
fn stroke(pen: &mut Pen, from: At, to: At, ink: Ink, width: f64, is_package: bool) {
    if is_package {
        let width = (width * 1.9).max(3.0);
        pen.line(from, to, ink, width);
        pen.line(from, to, Ink::Paper, width / 3.0);
    } else {
        pen.line(from, to, ink, width);
    }
}

/// An upright arrow whose head is `head` long.
fn arrow(pen: &mut Pen, x: f64, (from, to): (f64, f64), head: f64, ink: Ink, is_package: bool) {
    let neck = to - head.copysign(to - from);
    stroke(
        pen,
        (x, from),
        (x, neck),
        ink,
        (head / 4.0).max(1.0) * if is_package { 1.2 } else { 1.0 },
        is_package,
    );
    let half = head * if is_package { 0.85 } else { 0.55 };
    pen.polygon(&[(x, to), (x - half, neck), (x + half, neck)], ink);
}

impl Marks {
    /// How far from the middle of its lane a cargo runs. Packages take the middle.
    fn offset(&self, cargo: usize, frame: &Frame) -> f64 {
        let (tracks, pitch) = self.tracks(frame);
        let track = self.cargoes[cargo]
            .series
            .map_or(tracks, |series| (series + usize::from(series as f64 >= tracks)) as f64);
        (track - tracks) * pitch
    }

    /// The number of tracks on each side of a lane's middle, and their distance. It is 0 if they do not fit.
    fn tracks(&self, frame: &Frame) -> (f64, f64) {
        let tracks = if self.series.len() > 1 { self.series.len().div_ceil(2) as f64 } else { 0.0 };
        let pitch = (frame.lane_height / (2.0 * tracks + 2.4)).min(12.0);
        (tracks, if pitch >= 3.0 && tracks > 0.0 { pitch } else { 0.0 })
    }

    /// The requests at a dot's time and lane.
    fn requests_at(&self, at: &Dot) -> impl Iterator<Item = &Dot> {
        let first = self.requests.partition_point(|dot| dot.time < at.time);
        self.requests[first..].iter().take_while(|dot| dot.time == at.time).filter(|dot| dot.lane == at.lane)
    }

    /// Of a request's dot. A lone item has its lane to itself, and is drawn bolder.
    fn radius(&self, frame: &Frame) -> f64 {
        let pitch = self.tracks(frame).1;
        let crowding = (frame.plot.width() / frame.requests.max(1) as f64).sqrt();
        let largest = if self.series.len() == 1 { 6.0 } else { 5.0 };
        (frame.lane_height / 3.0)
            .min(crowding * 2.0)
            .min(if pitch > 0.0 { pitch * 0.55 } else { largest })
            .clamp(2.0, largest)
    }

    /// Of a hold's bar.
    pub(super) fn thickness(&self, frame: &Frame) -> f64 {
        (self.radius(frame) * if self.series.len() == 1 { 1.25 } else { 0.75 }).min(frame.lane_height * 0.6)
    }

    pub(super) fn place(&self, dot: &Dot, frame: &Frame) -> At {
        let (x, y) = frame.at(dot.time, dot.lane);
        (x, y + self.offset(dot.cargo, frame))
    }

    fn parked_until(&self, hold: usize) -> Option<f64> {
        self.parked.iter().find(|parked| parked.0 == hold).map(|parked| parked.1)
    }

    /// Where colour need not tell items apart, it tells keeping from sending, as the bill does.
    fn ink_of_transfers(&self, otherwise: Ink) -> Ink {
        if self.series.len() == 1 { SENDING } else { otherwise }
    }

    pub(super) fn draw(&self, pen: &mut Pen, frame: &Frame, timeline: &Timeline, reveal: Reveal) {
        let ((tracks, pitch), radius) = (self.tracks(frame), self.radius(frame));
        let (place, now) = (|dot: &Dot| self.place(dot, frame), reveal.now().unwrap_or(f64::INFINITY));
        let describe = |dot: &Dot| {
            (self.cargoes[dot.cargo].name(), timeline.lane_name(dot.lane), timeline.time(dot.time))
        };

        if let Some((time, lane)) =
            self.origin.filter(|&(time, lane)| frame.plot.contains(frame.at(time, lane)))
        {
            let (at, reach) = (frame.at(time, lane), tracks * pitch + radius);
            pen.line((at.0 - 2.0, at.1 - reach), (at.0 - 2.0, at.1 + reach), Ink::Muted, 4.0);
            pen.spot(Rect::around(at, reach), || {
                format!("Every item begins on {} at {}", timeline.lane_name(lane), timeline.time(time))
            });
        }

        for (nth, hold @ Bar { from, until, cost }) in self.holds.iter().enumerate() {
            let Some(end) = reveal.end_of(nth, hold) else { continue };
            let (cargo, start) = (&self.cargoes[from.cargo], place(from));
            let Some(bar) = Rect::new(start, (frame.x.at(end), start.1)).within(frame.plot) else {
                continue;
            };
            let width = self.thickness(frame);
            let parked = self.parked_until(nth);
            let awake = parked.map_or(bar.left, |until| frame.x.at(until).clamp(bar.left, bar.right));
            if awake > bar.left {
                pen.dashed((bar.left, start.1), (awake, start.1), cargo.ink(), width);
                if self.series.len() == 1 && frame.lane_height >= 28.0 && awake - bar.left > 56.0 {
                    pen.text("parked", (bar.left + 8.0, start.1 + 13.0), Font::SMALL.ink(Ink::Text));
                }
            }
            if awake < bar.right || parked.is_none() {
                stroke(pen, (awake, start.1), (bar.right, start.1), cargo.ink(), width, cargo.is_package);
            }
            pen.spot(bar.grown(4.0), || {
                let (name, lane, time) = describe(from);
                let why = if parked.is_some() {
                    "\nNo request brought it here. It waits where keeping is cheaper."
                } else {
                    ""
                };
                format!(
                    "{lane} holds {name}\nfrom {time} to {}\nCost: {}{why}",
                    timeline.time(*until),
                    number(*cost)
                )
            });
        }

        for (nth, Arrow { from_lane, to, cost }) in self.transfers.iter().enumerate() {
            let flown = reveal.flown(nth, to);
            if flown == 0.0 {
                continue;
            }
            let (cargo, offset) = (&self.cargoes[to.cargo], self.offset(to.cargo, frame));
            let ((x, end), start) = (frame.at(to.time, to.lane), frame.at(to.time, *from_lane).1 + offset);
            let (head, direction) = (radius * 1.5, if *from_lane > to.lane { -1.0 } else { 1.0 });
            let dots = || self.requests_at(to).map(|dot| self.offset(dot.cargo, frame));
            let (x, end) = if cargo.is_package {
                // It stops at the first dot in its way.
                let first = dots().map(|offset| offset * direction).fold(0.0, f64::min);
                (x, end + (first - radius) * direction)
            } else if pitch > 0.0 && dots().nth(1).is_some() {
                // It passes beside the dots of the other items.
                (x + offset.signum() * radius + offset * 0.3, end + offset)
            } else {
                (x, end + offset - radius.min(frame.lane_height * 0.4) * direction)
            };
            // A server that sends to itself gets a stub.
            let (start, end) =
                if *from_lane == to.lane { (end - head * 2.2 * direction, end) } else { (start, end) };
            let (end, ink) = (lerp(start + head * direction, end, flown), self.ink_of_transfers(cargo.ink()));
            let Some(shaft) = Rect::new((x, start), (x, end)).within(frame.plot) else { continue };
            let seen = |y: f64| y.clamp(shaft.top, shaft.bottom);
            if seen(end) == end {
                arrow(pen, x, (seen(start), end), head, ink, cargo.is_package);
            } else {
                stroke(pen, (x, shaft.top), (x, shaft.bottom), ink, (head / 4.0).max(1.0), cargo.is_package);
            }
            pen.spot(shaft.grown(3.0), || {
                let (name, lane, time) = describe(to);
                format!(
                    "{} sends {name} to {lane}\nat {time}\nCost: {}",
                    timeline.lane_name(*from_lane),
                    number(*cost)
                )
            });
        }

        for Timer { at, renewals } in &self.timers {
            let (first, y) = place(at);
            let spacing = frame.x.at(at.time + self.lifetime) - first;
            // Renewals that would overlap are thinned out.
            let stride = if spacing > 0.0 && *renewals > 1.0 {
                (radius * 3.0 / spacing).ceil()
            } else {
                f64::INFINITY
            };
            let skipped = if stride.is_finite() {
                ((frame.plot.left - first) / spacing / stride).ceil().max(0.0) * stride
            } else {
                0.0
            };
            let turns = std::iter::successors(Some(skipped), |turn| Some(turn + stride)).take(400);
            for turn in turns.take_while(|&turn| turn < renewals.max(1.0)) {
                let centre = (if turn > 0.0 { frame.x.at(at.time + turn * self.lifetime) } else { first }, y);
                if !frame.plot.contains(centre) || at.time + turn * self.lifetime.min(f64::MAX) > now {
                    break;
                }
                let shape = if *renewals > 0.0 { Shape::Ring } else { Shape::Cross };
                let ink = if self.series.len() == 1 { Ink::Muted } else { self.cargoes[at.cargo].ink() };
                pen.marker(shape, centre, radius.min(5.0) * 0.9, ink);
                pen.spot(Rect::around(centre, radius + 2.0), || match describe(at) {
                    (name, lane, time) if *renewals == 0.0 => format!("{name} expires on {lane}\nat {time}"),
                    (name, lane, time) => format!(
                        "The last copy of {name}, on {lane}, is renewed\nRenewals from {time}: {}",
                        number(*renewals)
                    ),
                });
            }
        }

        let is_foreseen = timeline.motion.as_ref().is_some_and(|motion| motion.is_foreseen);
        for dot in self
            .requests
            .iter()
            .filter(|dot| (is_foreseen || dot.time <= now) && frame.plot.contains(place(dot)))
        {
            let cargo = &self.cargoes[dot.cargo];
            let shape = Shape::of_series(cargo.series.unwrap_or(0));
            pen.marker(shape, place(dot), radius + 1.0, Ink::Paper);
            pen.marker(
                shape,
                place(dot),
                radius,
                if self.series.len() > 1 { cargo.ink() } else { Ink::Text },
            );
            pen.spot(Rect::around(place(dot), radius + 3.0), || {
                let (name, lane, time) = describe(dot);
                format!("{lane} needs {name}\nat {time}")
            });
        }

        for dot in
            self.wrong_predictions.iter().filter(|dot| dot.time <= now && frame.plot.contains(place(dot)))
        {
            // To the left of any arrow, and of the time that the copy has left.
            let at = (place(dot).0 - radius - 5.0, (place(dot).1 - radius - 6.0).max(frame.plot.top + 4.0));
            draw_warning(pen, at);
            pen.spot(Rect::around(at, 8.0), || {
                let (name, lane, time) = describe(dot);
                format!(
                    "Will {lane} need {name} again soon?\nAt {time}, the predictor gave the wrong answer."
                )
            });
        }
    }

    pub(super) fn keys(&self) -> Vec<Key<'_>> {
        let series_key = |(series, name): (usize, &String)| {
            let label = if self.series.len() > 3 { name.clone() } else { format!("request for {name}") };
            Key::marker(
                &crate::support::words::shorten(&label, 30),
                Shape::of_series(series),
                Ink::Series(series),
            )
        };
        let level = |ink, is_package| {
            move |pen: &mut Pen, (x, y): At| stroke(pen, (x - 8.0, y), (x + 9.0, y), ink, 3.5, is_package)
        };
        let is_plain = self.series.len() < 2;
        let ink = if is_plain { Ink::Series(0) } else { Ink::Muted };
        let sent = move |pen: &mut Pen, (x, y): At| {
            arrow(pen, x + 3.0, (y - 8.0, y + 7.0), 7.0, self.ink_of_transfers(ink), false)
        };
        let dashes = move |pen: &mut Pen, (x, y): At| pen.dashed((x - 6.0, y), (x + 9.0, y), ink, 3.5);
        let has_timer = |renewed: bool| self.timers.iter().any(|timer| (timer.renewals > 0.0) == renewed);
        let timer_ink = if self.series.is_empty() { ink } else { Ink::Muted };
        let wanted = [
            (is_plain && !self.requests.is_empty(), Key::marker("request", Shape::Circle, Ink::Text)),
            (!self.requests.is_empty() || !self.holds.is_empty(), Key::drawn("copy kept", level(ink, false))),
            (!self.parked.is_empty(), Key::drawn("parked on a cheaper server", dashes)),
            (!self.requests.is_empty() || !self.transfers.is_empty(), Key::drawn("copy sent", sent)),
            (
                self.cargoes.iter().any(|cargo| cargo.is_package),
                Key::drawn("package", level(Ink::Text, true)),
            ),
            (has_timer(false), Key::marker("deleted", Shape::Cross, timer_ink)),
            (has_timer(true), Key::marker("last copy renewed", Shape::Ring, timer_ink)),
            (!self.wrong_predictions.is_empty(), Key::drawn("wrong prediction", draw_warning)),
        ];
        let series =
            self.series.iter().enumerate().filter(|_| !is_plain && !self.requests.is_empty()).map(series_key);
        series.chain(wanted.into_iter().filter_map(|(wanted, key)| wanted.then_some(key))).collect()
    }

    pub(super) fn sheet(&self, timeline: &Timeline) -> Sheet {
        let row = |event: &str, dot: &Dot, until: Option<f64>, source: &str, cost: Option<f64>| {
            let (items, server) =
                (self.cargoes[dot.cargo].label.clone(), timeline.lane_name(dot.lane).into());
            let (until, cost) = (
                until.map(|time| timeline.time(time)).unwrap_or_default(),
                cost.map(plain).unwrap_or_default(),
            );
            (dot.time, vec![timeline.time(dot.time), event.into(), items, server, source.into(), until, cost])
        };
        let timer = |timer: &Timer| match timer.renewals {
            0.0 => row("expiry", &timer.at, None, "", None),
            renewals => row(&format!("renewal × {}", plain(renewals)), &timer.at, None, "", None),
        };
        let hold = |(nth, bar): (usize, &Bar)| {
            let event = if self.parked_until(nth).is_some() { "hold, parked" } else { "hold" };
            row(event, &bar.from, Some(bar.until), "", Some(bar.cost))
        };
        let mut rows: Vec<_> = (self.transfers.iter())
            .map(|arrow| {
                row("transfer", &arrow.to, None, timeline.lane_name(arrow.from_lane), Some(arrow.cost))
            })
            .chain(self.requests.iter().map(|dot| row("request", dot, None, "", None)))
            .chain(self.wrong_predictions.iter().map(|dot| row("wrong prediction", dot, None, "", None)))
            .chain(self.holds.iter().enumerate().map(hold))
            .chain(self.timers.iter().map(timer))
            .collect();
        rows.arrange_by(|a, b| a.0.total_cmp(&b.0));
        let columns = ["time", "event", "items", "server", "from server", "until", "cost"];
        let prices = timeline.prices.iter().flat_map(|prices| &prices.tags).map(|tag| {
            let cells = ["", "storage rate", "", timeline.lane_name(tag.lane), "", "", &plain(tag.value)];
            cells.map(String::from).into()
        });
        Sheet { rows: prices.chain(rows.into_iter().map(|(_, row)| row)).collect(), ..Sheet::new(&columns) }
    }
}
