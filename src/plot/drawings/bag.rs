//! A list of items that take their turns, the bag that they go into, and the best bag beside it.

use super::meters::Meters;
use crate::plot::pen::font::Font;
use crate::plot::pen::motion::{along, eased, lerp};
use crate::plot::pen::{Pen, Rect};
use crate::plot::{Drawing, Ink, Sheet};
use crate::support::words::{bytes, number, plain, spoken};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Bags {
    /// The size that fills a bag. It is less than the capacity if all items together are.
    pub full: f64,
    pub capacity: f64,
    pub in_bytes: bool,
    /// Some of the items, in the order of their turns, and how many come after those.
    pub queue: Vec<Turn>,
    pub unlisted: usize,
    /// If it is a step, the place in the queue of the item whose turn it is.
    pub current: Option<usize>,
    /// The first is the one that is being packed.
    pub bags: Vec<Bag>,
    pub scores: Meters,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Turn {
    pub label: String,
    pub size: f64,
    pub saving: f64,
    pub is_taken: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Bag {
    pub label: String,
    pub ink: usize,
    /// Labels and sizes, from the bottom up.
    pub pieces: Vec<(String, f64)>,
}

const TOP: f64 = 24.0;
const LISTED: usize = 8;

impl Bags {
    fn spell(&self, size: f64) -> String {
        if self.in_bytes { bytes(size) } else { spoken(size) }
    }

    /// The space in a bag from one level of filling on.
    fn slab(&self, inside: Rect, from: f64, size: f64) -> Rect {
        let level = |filling: f64| inside.bottom - (filling / self.full).min(1.08) * inside.height();
        Rect { top: level(from + size), bottom: level(from), ..inside }
    }

    fn draw_piece(pen: &mut Pen, label: &str, area: Rect, ink: Ink) {
        pen.rect(Rect { bottom: area.bottom - (area.height() / 4.0).min(1.5), ..area }, ink);
        if area.height() >= 13.0 {
            let font = Font::SMALL.ink(ink.contrast()).centred();
            pen.text(&font.fit(label, area.width() - 2.0), area.centre(), font);
        }
    }

    /// Leaves out the last `missing` pieces. Returns how full that is.
    fn draw_bag(&self, pen: &mut Pen, bag: &Bag, inside: Rect, missing: usize) -> f64 {
        let (x, reach) = (inside.centre().0, inside.width() * 0.2);
        let handle = crate::plot::pen::motion::curve(
            (x - reach, inside.top - 4.0),
            (x, inside.top - 36.0),
            (x + reach, inside.top - 4.0),
            1.0,
        );
        pen.path(&handle, Ink::Muted, 2.5);
        pen.card(inside.grown(5.0), Ink::Stripe, Ink::Muted, 2.0);
        let mut used = 0.0;
        for (label, size) in &bag.pieces[..bag.pieces.len().saturating_sub(missing)] {
            let area = self.slab(inside, used, *size);
            Self::draw_piece(pen, label, area, Ink::Series(bag.ink));
            pen.spot(area, || format!("{label}\n{}", self.spell(*size)));
            used += size;
        }
        let (room, font) = (inside.width() + 22.0, Font::LABEL.bold().centred());
        let font = if font.width(&bag.label) > room { Font::SMALL.ink(Ink::Text).centred() } else { font };
        pen.text(&font.fit(&bag.label, room), (x, inside.bottom + 18.0), font);
        let fill = Some(format!("{} of {}", self.spell(used), self.spell(self.capacity)))
            .filter(|both| Font::SMALL.width(both) < room);
        pen.text(&fill.unwrap_or_else(|| self.spell(used)), (x, inside.bottom + 34.0), Font::SMALL.centred());
        used
    }

    /// Returns the row of the item whose turn it is.
    fn draw_queue(&self, pen: &mut Pen, list: Rect, is_decided: bool) -> Option<Rect> {
        let first = self
            .current
            .map_or(0, |current| current.saturating_sub(LISTED / 2))
            .min(self.queue.len().saturating_sub(LISTED));
        let pitch = list.height() / LISTED as f64;
        let row = |place: usize| {
            let top = list.top + (place - first) as f64 * pitch;
            Rect { top, bottom: top + pitch - 2.0, ..list }
        };
        pen.text("In the order tried", (0.0, list.top - 11.0), Font::SMALL);
        let sizes: Vec<String> = self.queue.iter().map(|turn| self.spell(turn.size)).collect();
        let widest = Font::SMALL.widest(sizes.iter().map(String::as_str));
        for (place, turn) in self.queue.iter().enumerate().skip(first).take(LISTED) {
            let (area, is_future) = (
                row(place),
                self.current.is_some_and(|current| place > current || (place == current && !is_decided)),
            );
            pen.rect(area, if self.current == Some(place) { Ink::Tint(4) } else { Ink::Stripe });
            let y = area.centre().1;
            if !is_future || (pen.staging.shows_future && self.current != Some(place)) {
                pen.faded(if is_future { 0.4 } else { 1.0 }, |pen| pen.verdict((9.0, y), turn.is_taken));
            }
            pen.text(
                &Font::SMALL.fit(&turn.label, area.width() - widest - 24.0),
                (19.0, y),
                Font::SMALL.ink(Ink::Text),
            );
            pen.text(&sizes[place], (area.right - 3.0, y), Font::SMALL.right());
            pen.spot(area, || format!("{}\n{}\nSaves: {}", turn.label, sizes[place], number(turn.saving)));
        }
        let more = self.unlisted + self.queue.len().saturating_sub(first + LISTED);
        if more > 0 {
            pen.text(&format!("and {} more", number(more as f64)), (19.0, list.bottom + 9.0), Font::SMALL);
        }
        self.current.map(row)
    }
}

impl Drawing for Bags {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let (progress, height) = (pen.staging.progress, pen.stretched(210.0).max(130.0));
        let list = Rect::new((0.0, TOP), ((pen.width * 0.44).min(240.0), TOP + height));
        let pitch = (pen.width - list.right - 4.0) / self.bags.len().max(1) as f64;
        let inside = |place: usize| {
            Rect::sized(
                (list.right + 4.0 + pitch * (place as f64 + 0.5), list.centre().1),
                (pitch - 22.0).min(150.0),
                height,
            )
        };
        let (flown, landed) = (eased(progress, 0.1, 0.7), eased(progress, 0.7, 1.0));
        let turn = self.current.map(|current| &self.queue[current]);
        let row = self.draw_queue(pen, list, flown == 1.0);
        let mut used = 0.0;
        for (place, bag) in self.bags.iter().enumerate().rev() {
            used = self.draw_bag(
                pen,
                bag,
                inside(place),
                usize::from(place == 0 && flown < 1.0 && turn.is_some_and(|turn| turn.is_taken)),
            );
        }
        if let (Some(turn), Some(row), Some(bag)) = (turn, row, self.bags.first()) {
            let to = self.slab(
                inside(0),
                if turn.is_taken && flown == 1.0 { used - turn.size } else { used },
                turn.size,
            );
            let at =
                along(row.centre(), (to.centre().0, row.centre().1.min(to.centre().1)), to.centre(), flown);
            let area =
                Rect::sized(at, lerp(row.width(), to.width(), flown), lerp(row.height(), to.height(), flown));
            if turn.is_taken {
                pen.faded(flown * 4.0, |pen| Self::draw_piece(pen, &turn.label, area, Ink::Series(bag.ink)));
                pen.faded(landed, |pen| pen.frame(area.grown(2.0), Ink::Series(4), 2.5));
            } else {
                // What is turned away leaves its outline where it would have lain.
                pen.faded((flown * 4.0).min(1.0 - landed * 0.6), |pen| pen.rect(area, Ink::BAD.tint()));
                pen.faded(flown * 4.0, |pen| pen.dashed_frame(area, Ink::BAD));
                let words = if used + turn.size > self.capacity { "too big" } else { "left out" };
                pen.faded(landed, |pen| pen.pill(words, (at.0, at.1.max(TOP)), Ink::BAD, true));
            }
        }
        self.scores.draw(pen, list.bottom + 42.0, flown)
    }

    fn seconds(&self) -> f64 {
        if self.current.is_some() { 1.1 } else { 0.0 }
    }

    fn hides_future(&self) -> bool {
        self.current.is_some()
    }

    fn sheet(&self) -> Sheet {
        let mut sheet = Sheet::new(&["bag", "item", "size"]);
        for bag in &self.bags {
            sheet.rows.extend(
                bag.pieces.iter().map(|(label, size)| vec![bag.label.clone(), label.clone(), plain(*size)]),
            );
        }
        sheet
    }
}
