//! One shelf as the face of a clock, with a hand at its centre.

use super::{AFTER, BEFORE, Beats, Seating, Shelves, When};
use crate::plot::Ink;
use crate::plot::Shape;
use crate::plot::pen::font::Font;
use crate::plot::pen::motion::lerp;
use crate::plot::pen::{At, Pen, Rect};
use crate::support::words::number;
use std::f64::consts::TAU;

const MOST_SEATS: usize = 12;
/// A ring with more items shows this many from the hand onwards. Then comes a seat for all the others but the last few.
const AHEAD: usize = 8;

pub struct Ring<'a> {
    figure: &'a Shelves,
    /// In a ring that is shown whole, an item keeps its seat and the hand goes round. In a larger one the hand stays at the top.
    turns: Option<[usize; 2]>,
    seats: usize,
    centre: At,
    reach: (f64, f64),
    size: (f64, f64),
    top: f64,
    /// Of the exit.
    left: f64,
}

impl<'a> Ring<'a> {
    pub fn new(figure: &'a Shelves, turns: [usize; 2], pen: &Pen, top: f64) -> Self {
        let length = |when| figure.state(when).first().map_or(0, |shelf| shelf.length);
        let items = figure.slots.unwrap_or(0).max(length(BEFORE)).max(length(AFTER)).max(1);
        let is_few = figure.slots.is_some_and(|slots| slots <= 6);
        let size = (
            (figure.strip.widest() + 10.0).clamp(if is_few { 46.0 } else { 34.0 }, pen.width / 4.2),
            if is_few { 36.0 } else { 26.0 },
        );
        let down = if is_few { pen.stretched(74.0).max(50.0) } else { pen.stretched(104.0).max(84.0) };
        let across = (down + (size.0 - 40.0).max(0.0) * 1.6).min((pen.width - size.0) / 2.0 - 10.0);
        let top = top + Font::SMALL.wrap(&Self::name(figure), pen.width).len() as f64 * 17.0;
        Self {
            figure,
            turns: (items <= MOST_SEATS).then_some(turns),
            seats: items.min(MOST_SEATS),
            centre: (pen.width / 2.0, top + 12.0 + size.1 / 2.0 + down),
            reach: (across, down),
            size,
            top,
            left: (pen.width / 2.0 - across - size.0 * 2.0).max(28.0 - size.0 / 2.0).max(0.0),
        }
    }

    fn name(figure: &Shelves) -> String {
        figure.after.first().map(|shelf| shelf.name.clone()).unwrap_or_default()
    }

    /// `turn` counts seats, clockwise from the top.
    fn point(&self, turn: f64, share_of_reach: f64) -> At {
        let (sin, cos) = libm::sincos(TAU * turn / self.seats as f64);
        (
            self.centre.0 + self.reach.0 * share_of_reach * sin,
            self.centre.1 - self.reach.1 * share_of_reach * cos,
        )
    }

    fn bottom(&self) -> f64 {
        self.centre.1 + self.reach.1 + self.size.1 / 2.0 + 18.0
    }
}

impl Seating for Ring<'_> {
    fn seat(&self, when: When, _: usize, place: usize) -> (At, bool) {
        let from_end = self.figure.state(when)[0].length - place;
        let seat = match self.turns {
            Some(turns) => Some((turns[when] + place) % self.seats),
            None if place < AHEAD => Some(place),
            None => Some(self.seats.saturating_sub(from_end)).filter(|&seat| seat > AHEAD),
        };
        (self.point(seat.unwrap_or(AHEAD) as f64, 1.0), seat.is_some())
    }

    fn exit(&self, _: usize) -> At {
        (self.left + self.size.0 / 2.0, self.top + 12.0 + self.size.1 / 2.0)
    }

    fn size(&self) -> (f64, f64) {
        self.size
    }

    fn draw(&self, pen: &mut Pen, beats: &Beats) -> f64 {
        let lines = Font::SMALL.wrap(&Self::name(self.figure), pen.width);
        for (from_last, line) in lines.iter().rev().enumerate() {
            pen.text(
                line,
                (self.centre.0, self.top - 8.0 - 17.0 * from_last as f64),
                Font::SMALL.ink(Ink::Text).centred(),
            );
        }
        let rim: Vec<At> =
            (0..=60).map(|step| self.point(f64::from(step) / 60.0 * self.seats as f64, 1.0)).collect();
        pen.path(&rim, Ink::Grid, 4.0);
        for seat in 0..self.seats {
            let (x, y) = self.point(seat as f64, 1.0);
            pen.card(Rect::sized((x, y), self.size.0, self.size.1), Ink::Stripe, Ink::Grid, 1.0);
            let hidden = self.figure.after[0].length.saturating_sub(self.seats - 1);
            if self.turns.is_none() && seat == AHEAD && hidden > 0 {
                pen.text(&format!("+{}", number(hidden as f64)), (x, y), Font::SMALL.centred());
            }
        }
        let hand = match self.turns {
            Some([before, after]) => {
                (before % self.seats) as f64 + lerp(beats.passed, (after - before) as f64, beats.settle)
            }
            None => lerp(beats.passed.min(AHEAD as f64), 0.0, beats.settle),
        };
        let clearance = (self.size.0 / 2.0 + 6.0) / self.reach.0;
        let path = [
            self.centre,
            self.point(hand, 1.0 - clearance.max((self.size.1 / 2.0 + 8.0) / self.reach.1) - 0.06),
        ];
        pen.path(&path, Ink::Text, 3.0);
        pen.arrow_head(&path, 12.0, Ink::Text);
        pen.marker(Shape::Circle, self.centre, 5.0, Ink::Text);
        self.bottom()
    }
}
