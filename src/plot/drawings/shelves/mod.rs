//! A cache as it serves one request: the requests pass along the top, and items move on named shelves or round a ring.

mod ring;
mod rows;
mod strip;
mod tokens;

pub use strip::Strip;

use crate::plot::drawings::meters::Meters;
use crate::plot::pen::motion::eased;
use crate::plot::pen::{At, Pen};
use crate::plot::{Drawing, Sheet};
use crate::support::words::plain;
use ring::Ring;
use rows::Rows;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Shelves {
    /// As the request finds them, and as it leaves them. An item that is shown in one is shown in both, if it is there.
    pub before: Vec<Shelf>,
    pub after: Vec<Shelf>,
    pub form: Form,
    /// How many items the cache holds, if its capacity counts items.
    pub slots: Option<usize>,
    /// The ids of the items that are looked at and spared, in that order.
    pub spared: Vec<u32>,
    /// The names of the terms that make up an item's priority. There may be none.
    pub terms: Vec<String>,
    pub strip: Strip,
    pub scores: Meters,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
pub enum Form {
    /// One row for each shelf. Items leave to the left.
    #[default]
    Rows,
    /// A row with an arrow from each item to its next request.
    Lookahead,
    /// The only shelf is a ring that begins at the hand. `turns` counts the hand's moves so far, before and after.
    Ring { turns: [usize; 2] },
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Shelf {
    pub name: String,
    /// Its boxes are then only outlined.
    pub is_ghosts: bool,
    /// How many boxes it has, shown or not.
    pub length: usize,
    /// By rising place.
    pub shown: Vec<Token>,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Token {
    /// The same before and after.
    pub id: u32,
    /// From 0.
    pub place: usize,
    pub label: String,
    pub detail: String,
    pub fate: Fate,
    pub has_hand: bool,
    pub bit: Option<bool>,
    /// The number of its next request, from 0.
    pub next_use: Option<usize>,
    pub terms: Vec<f64>,
}

/// What the request does to an item.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
pub enum Fate {
    #[default]
    Untouched,
    Hit,
    Loaded,
    Spared,
    Evicted,
}

impl Fate {
    fn word(self) -> &'static str {
        match self {
            Self::Untouched => "",
            Self::Hit => "hit",
            Self::Loaded => "loaded",
            Self::Spared => "spared",
            Self::Evicted => "evicted",
        }
    }
}

/// Before the request, or after it.
type When = usize;
const BEFORE: When = 0;
const AFTER: When = 1;

/// Where the boxes stand.
trait Seating {
    /// The centre of a place, and whether it has a box of its own. Otherwise it is among "12 more".
    fn seat(&self, when: When, shelf: usize, place: usize) -> (At, bool);
    /// Where an item stands that has left a shelf.
    fn exit(&self, shelf: usize) -> At;
    /// A box's width and height.
    fn size(&self) -> (f64, f64);
    /// Draws all but the boxes, and returns the bottom.
    fn draw(&self, pen: &mut Pen, beats: &Beats) -> f64;
}

/// How far each part of the movement has come. They follow each other in this order.
struct Beats {
    /// The request comes up.
    arrive: f64,
    /// How many spared items the hand has passed.
    passed: f64,
    /// The victims go.
    leave: f64,
    /// The others take their new places.
    settle: f64,
    /// In a game, the requests run on to the next question.
    run_on: f64,
}

impl Shelves {
    fn state(&self, when: When) -> &[Shelf] {
        if when == BEFORE { &self.before } else { &self.after }
    }

    /// Each with the place of its shelf.
    fn tokens(&self, when: When) -> impl Iterator<Item = (usize, &Token)> {
        self.state(when)
            .iter()
            .enumerate()
            .flat_map(|(place, shelf)| shelf.shown.iter().map(move |token| (place, token)))
    }

    fn all_tokens(&self) -> impl Iterator<Item = &Token> {
        self.tokens(BEFORE).chain(self.tokens(AFTER)).map(|(_, token)| token)
    }

    fn find(&self, when: When, id: u32) -> Option<(usize, &Token)> {
        self.tokens(when).find(|(_, token)| token.id == id)
    }

    fn has_hand(&self) -> bool {
        self.all_tokens().any(|token| token.has_hand)
    }

    /// In seconds, when each of the [`Beats`] ends.
    fn ends(&self) -> [f64; 5] {
        let sweep = if self.has_hand() { (self.spared.len() as f64 * 0.5).min(2.5) } else { 0.0 };
        let leave = if self.all_tokens().any(|token| token.fate == Fate::Evicted) { 0.45 } else { 0.0 };
        let run_on = if self.strip.served == Some(self.strip.ends_at) { 0.0 } else { 0.6 };
        let mut end = 0.0;
        [0.25, sweep, leave, 0.5, run_on].map(|length| {
            end += length;
            end
        })
    }

    fn beats(&self, progress: f64) -> Beats {
        let [arrived, swept, left, settled, end] = self.ends();
        let now = progress * end;
        let passed = crate::plot::pen::motion::share_of(now, arrived, swept) * self.spared.len() as f64;
        Beats {
            arrive: eased(now, 0.0, arrived),
            // The hand rests at each item before it moves on.
            passed: passed.floor() + eased(passed.fract(), 0.4, 1.0),
            leave: eased(now, swept, left),
            settle: eased(now, left, settled),
            run_on: if end > settled { eased(now, settled, end) } else { 0.0 },
        }
    }

    fn priorities(&self) -> Sheet {
        let mut sheet = Sheet::new(&["block"]);
        sheet.columns.extend(self.terms.iter().cloned().chain(["priority".into()]));
        for (_, token) in self.tokens(BEFORE) {
            let name = match token.fate.word() {
                "" => token.label.clone(),
                fate => format!("{fate}: {}", token.label),
            };
            let numbers = token.terms.iter().copied().chain([token.terms.iter().sum()]).map(plain);
            sheet.rows.push([name].into_iter().chain(numbers).collect());
        }
        sheet
    }
}

impl Drawing for Shelves {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let beats = self.beats(pen.staging.progress);
        let cells = self.strip.cells(pen, &beats);
        let top = self.strip.draw(pen, &cells, &beats);
        let seating: Box<dyn Seating> = match self.form {
            Form::Ring { turns } => Box::new(Ring::new(self, turns, pen, top)),
            _ => Box::new(Rows::new(self, pen, top)),
        };
        let bottom = seating.draw(pen, &beats);
        self.draw_tokens(pen, &*seating, &cells, &beats);
        self.scores.draw(
            pen,
            bottom,
            beats.settle.min(if self.ends()[4] > self.ends()[3] { beats.run_on } else { 1.0 }),
        )
    }

    fn seconds(&self) -> f64 {
        self.ends()[4]
    }

    fn sheet(&self) -> Sheet {
        if !self.terms.is_empty() {
            return self.priorities();
        }
        let mut sheet = Sheet::new(&["when", "list", "place", "item", "state", "at this request"]);
        for (when, word) in [(BEFORE, "before"), (AFTER, "after")] {
            for (shelf, token) in self.tokens(when) {
                sheet.rows.push(vec![
                    word.into(),
                    self.state(when)[shelf].name.clone(),
                    (token.place + 1).to_string(),
                    token.label.clone(),
                    format!("{}{}", token.detail, if token.has_hand { ", under the hand" } else { "" }),
                    token.fate.word().into(),
                ]);
            }
        }
        sheet.without_empty_columns()
    }
}
