//! Shelves as rows, one under the other.

use super::{AFTER, BEFORE, Beats, Fate, Form, Seating, Shelf, Shelves, Token, When};
use crate::plot::Ink;
use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::motion::{between, lerp};
use crate::plot::pen::{At, Pen, Rect};
use crate::support::order::Arrange;
use crate::support::words::number;
use std::ops::Range;

const MOST_CELLS: usize = 12;
const GAP: f64 = 6.0;
/// Between a row and its exit.
const GUTTER: f64 = 18.0;

pub struct Rows<'a> {
    figure: &'a Shelves,
    /// The places that each cell stands for, before and after, by shelf.
    cells: [Vec<Vec<Range<usize>>>; 2],
    /// How many cells a row has room for.
    fit: usize,
    pitch: f64,
    height: f64,
    /// Of the exit and the cells together.
    left: f64,
    top: f64,
    /// The room above a row's boxes, and from one row to the next.
    above: f64,
    stride: f64,
}

/// At most `fit` cells. The items that the request touches get one first, and then those at the two ends.
fn cells_of(shelf: &Shelf, fit: usize) -> Vec<Range<usize>> {
    let with_gaps = |places: &[usize]| {
        let mut cells = Vec::new();
        let mut next = 0;
        for &place in places.iter().chain([&shelf.length]) {
            cells.extend((next < place).then_some(next..place));
            cells.extend((place < shelf.length).then_some(place..place + 1));
            next = place + 1;
        }
        cells
    };
    let urgency = |token: &&Token| {
        let by_fate = match token.fate {
            Fate::Evicted | Fate::Hit | Fate::Loaded => 0,
            _ if token.has_hand => 1,
            Fate::Spared => 2,
            Fate::Untouched => 3,
        };
        (by_fate, token.place.min(2 * (shelf.length - 1 - token.place)))
    };
    let mut tokens: Vec<&Token> = shelf.shown.iter().collect();
    tokens.arrange_by_key(urgency);
    let mut places = Vec::new();
    for token in tokens {
        let at = places.partition_point(|&place| place < token.place);
        places.insert(at, token.place);
        if shelf.length > fit && with_gaps(&places).len() > fit {
            places.remove(at);
        }
    }
    with_gaps(&places)
}

impl<'a> Rows<'a> {
    pub fn new(figure: &'a Shelves, pen: &Pen, top: f64) -> Self {
        let has_details = figure.all_tokens().any(|token| !token.detail.is_empty() && token.bit.is_none());
        let narrowest = (figure.strip.widest() + 8.0).clamp(32.0, 96.0) + GAP;
        let room = pen.width - GUTTER - 8.0;
        let fit = figure
            .slots
            .unwrap_or(MOST_CELLS)
            .min(MOST_CELLS)
            .min(((room / narrowest) as usize).max(4) - 1)
            .max(1);
        let pitch = (room / (fit + 1) as f64).min(narrowest.max(if has_details { 92.0 } else { 68.0 }));
        let height = pen
            .stretched(if figure.before.len() > 1 { 34.0 } else { 44.0 })
            .clamp(if has_details { 34.0 } else { 22.0 }, 56.0);
        let above = match figure.form {
            Form::Lookahead => pen.stretched(62.0),
            _ if !figure.terms.is_empty() => 44.0 + pen.stretched(64.0),
            _ if figure.has_hand() => 48.0,
            _ => 22.0,
        };
        Self {
            figure,
            cells: [BEFORE, AFTER]
                .map(|when| figure.state(when).iter().map(|shelf| cells_of(shelf, fit)).collect()),
            fit,
            pitch,
            height,
            left: (pen.width - GUTTER - pitch * (fit + 1) as f64) / 2.0,
            top,
            above,
            stride: above + height + if figure.form == Form::Lookahead { 38.0 } else { 18.0 },
        }
    }

    /// `along` is measured from the exit's outer edge. Arrows to the future cross least if the furthest item is on the right.
    fn point(&self, shelf: usize, along: f64) -> At {
        let whole = GUTTER + self.pitch * (self.fit + 1) as f64;
        let x = self.left + if self.figure.form == Form::Lookahead { whole - along } else { along };
        (x, self.top + self.stride * shelf as f64 + self.above + self.height / 2.0)
    }

    fn cell(&self, shelf: usize, cell: usize) -> At {
        self.point(shelf, GUTTER + self.pitch * (cell as f64 + 1.5))
    }

    /// It passes the spared items, stops at the victim, and then goes to where it rests.
    fn draw_hand(&self, pen: &mut Pen, beats: &Beats) {
        let figure = self.figure;
        let seat = |when, found: Option<(usize, &Token)>| {
            found.map(|(shelf, token)| self.seat(when, shelf, token.place).0)
        };
        let resting = |when| seat(when, figure.tokens(when).find(|(_, token)| token.has_hand));
        let Some(end) = resting(AFTER).or(resting(BEFORE)) else { return };
        let start = resting(BEFORE).unwrap_or(end);
        let victim = seat(BEFORE, figure.tokens(BEFORE).find(|(_, token)| token.fate == Fate::Evicted));
        let stop = |turn: usize| match figure.spared.get(turn) {
            Some(&id) => seat(BEFORE, figure.find(BEFORE, id)).unwrap_or(start),
            None => victim.unwrap_or(start),
        };
        let swept =
            between(stop(beats.passed as usize), stop(beats.passed.ceil() as usize), beats.passed.fract());
        let (x, y) = between(swept, end, beats.settle);
        let tip = y - self.height / 2.0 - 5.0;
        pen.polygon(&[(x - 7.0, tip - 10.0), (x + 7.0, tip - 10.0), (x, tip)], Ink::Text);
        pen.text("hand", (x, tip - 17.0), Font::SMALL.bold().ink(Ink::Text).centred());
    }
}

impl Seating for Rows<'_> {
    fn seat(&self, when: When, shelf: usize, place: usize) -> (At, bool) {
        let cells = &self.cells[when][shelf];
        let cell = cells.partition_point(|places| places.end <= place);
        (self.cell(shelf, cell), cells.get(cell).is_some_and(|places| places.len() == 1))
    }

    fn exit(&self, shelf: usize) -> At {
        self.point(shelf, self.pitch / 2.0)
    }

    fn size(&self) -> (f64, f64) {
        (self.pitch - GAP, self.height)
    }

    fn draw(&self, pen: &mut Pen, beats: &Beats) -> f64 {
        let figure = self.figure;
        for (place, shelf) in figure.after.iter().enumerate() {
            let ends = [0, self.fit - 1].map(|cell| self.cell(place, cell));
            let tray = Rect::sized(
                between(ends[0], ends[1], 0.5),
                self.pitch * self.fit as f64 + 2.0,
                self.height + 8.0,
            );
            if shelf.is_ghosts {
                pen.dashed_frame(tray, Ink::Grid);
            } else {
                pen.rounded(tray, 8.0, Ink::Grid);
                pen.rounded(tray.grown(-1.0), 7.0, Ink::Stripe);
            }
            let name = Font::SMALL.fit(&shelf.name, pen.width);
            let y = if figure.form == Form::Lookahead {
                tray.bottom + 24.0
            } else {
                tray.top - self.above + 14.0
            };
            pen.text(
                &name,
                (tray.left.min(pen.width - Font::SMALL.width(&name)), y),
                Font::SMALL.ink(Ink::Text),
            );
            if !figure.terms.is_empty() {
                let keys: Vec<Key> = (0..)
                    .zip(&figure.terms)
                    .map(|(term, name)| Key::block(name, Ink::Series(term)))
                    .collect();
                pen.inset((tray.left - 6.0, y + 6.0), pen.width - tray.left, |pen| pen.legend(0.0, &keys));
            }
            for when in [BEFORE, AFTER] {
                let opacity = lerp(1.0 - when as f64, when as f64, beats.settle);
                for (cell, places) in self.cells[when][place].iter().enumerate() {
                    if places.len() > 1
                        || figure.state(when)[place].shown.iter().all(|token| token.place != places.start)
                    {
                        let (x, y) = self.cell(place, cell);
                        pen.faded(opacity, |pen| {
                            pen.text(&number(places.len() as f64), (x, y - 6.0), Font::SMALL.centred());
                            pen.text("more", (x, y + 6.0), Font::SMALL.centred());
                        });
                    }
                }
            }
        }
        self.draw_hand(pen, beats);
        self.top + self.stride * figure.after.len() as f64
    }
}
