//! Named lists of boxes, such as the queues of a cache.

use super::font::Font;
use super::pen::{Pen, Rect};
use super::{Drawing, Ink, Sheet};
use crate::support::words::number;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Shelves {
    pub ink: usize,
    pub shelves: Vec<Shelf>,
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
    /// From 0.
    pub place: usize,
    pub label: String,
    pub detail: String,
    /// A word under it, such as "evicted".
    pub fate: String,
    pub is_filled: bool,
    pub has_hand: bool,
}

impl Shelves {
    fn draw_token(&self, pen: &mut Pen, area: Rect, token: &Token, is_ghost: bool) {
        let own = Ink::Series(self.ink);
        let fill = if token.is_filled {
            own
        } else if is_ghost {
            Ink::Paper
        } else {
            Ink::Tint(self.ink)
        };
        pen.rect(area, fill);
        if is_ghost {
            let Rect { left, top, right, bottom } = area;
            pen.dashed_path(
                &[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)],
                Ink::Muted,
                1.0,
            );
        } else if !token.fate.is_empty() {
            pen.frame(area, own, 2.0);
        }
        let (x, room) = (area.centre().0, area.width() - 4.0);
        let [name, small] = [Font::LABEL.bold(), Font::SMALL].map(|font| font.ink(fill.contrast()).centred());
        pen.text(&name.fit(&token.label, room), (x, area.top + 14.0), name);
        pen.text(&small.fit(&token.detail, room), (x, area.top + 30.0), small);
        pen.text(&token.fate, (x, area.bottom + 9.0), Font::SMALL.ink(Ink::Text).centred());
        if token.has_hand {
            let (x, y) = (area.left + 8.0, area.top - 1.0);
            pen.polygon(&[(x - 5.0, y - 9.0), (x + 5.0, y - 9.0), (x, y)], Ink::Text);
            pen.text("hand", (x + 8.0, y - 7.0), Font::SMALL.ink(Ink::Text));
        }
        pen.spot(area, || format!("{}\n{}", token.label, token.detail).trim_end().into());
    }
}

impl Drawing for Shelves {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let tokens = || self.shelves.iter().flat_map(|shelf| &shelf.shown);
        let widest = tokens()
            .map(|token| Font::LABEL.bold().width(&token.label).max(Font::SMALL.width(&token.detail)));
        let width = (widest.fold(0.0, f64::max) + 8.0).clamp(58.0, 130.0);
        let height = if tokens().any(|token| !token.detail.is_empty()) { 42.0 } else { 28.0 };
        let above = if tokens().any(|token| token.has_hand) { 16.0 } else { 2.0 };
        let mut top = 0.0;
        for shelf in &self.shelves {
            pen.text(&Font::LABEL.fit(&shelf.name, pen.width), (0.0, top + 10.0), Font::LABEL);
            let (mut at, mut next) = ((1.0, top + 20.0 + above), 0);
            let mut take = |pen: &Pen, width: f64| {
                if at.0 > 1.0 && at.0 + width > pen.width {
                    at = (1.0, at.1 + height + 18.0 + above);
                }
                at.0 += width + 5.0;
                Rect::new((at.0 - width - 5.0, at.1), (at.0 - 5.0, at.1 + height))
            };
            for token in shelf.shown.iter().map(Some).chain([None]) {
                let passed = token.map_or(shelf.length, |token| token.place) - next;
                if passed > 0 || shelf.length == 0 {
                    let text =
                        if passed > 0 { format!("{} more", number(passed as f64)) } else { "empty".into() };
                    pen.text(
                        &text,
                        take(pen, Font::SMALL.width(&text) + 4.0).centre(),
                        Font::SMALL.centred(),
                    );
                }
                if let Some(token) = token {
                    self.draw_token(pen, take(pen, width), token, shelf.is_ghosts);
                    next = token.place + 1;
                }
            }
            top = at.1 + height + 18.0;
        }
        top
    }

    fn sheet(&self) -> Sheet {
        let mut sheet = Sheet::new(&["list", "place", "item", "state", "at this request"]);
        for (shelf, token) in
            self.shelves.iter().flat_map(|shelf| shelf.shown.iter().map(move |token| (shelf, token)))
        {
            let detail = if token.has_hand {
                format!("{}, under the hand", token.detail)
            } else {
                token.detail.clone()
            };
            sheet.rows.push(vec![
                shelf.name.clone(),
                (token.place + 1).to_string(),
                token.label.clone(),
                detail,
                token.fate.clone(),
            ]);
        }
        sheet.without_empty_columns()
    }
}
