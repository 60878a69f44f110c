//! Small shapes that several drawings share.

use super::font::Font;
use super::{At, Pen, Rect};
use crate::plot::Ink;
use crate::plot::Shape;

impl Pen<'_> {
    pub fn rounded(&mut self, area: Rect, radius: f64, ink: Ink) {
        let [(left, top), (right, bottom)] =
            [(area.left, area.top), (area.right, area.bottom)].map(|at| self.crisp(at));
        let radius = radius.min((right - left) / 2.0).min((bottom - top) / 2.0);
        // How far a quarter circle is from its two sides, at four places along it.
        let turn =
            [(0.0, 1.0), (0.134, 0.5), (0.5, 0.134), (1.0, 0.0)].map(|(a, b)| (a * radius, b * radius));
        let corners = [
            turn.map(|(a, b)| (left + a, top + b)),
            turn.map(|(a, b)| (right - b, top + a)),
            turn.map(|(a, b)| (right - a, bottom - b)),
            turn.map(|(a, b)| (left + b, bottom - a)),
        ];
        self.polygon(corners.as_flattened(), ink);
    }

    /// A rounded box with an edge.
    pub fn card(&mut self, area: Rect, fill: Ink, edge: Ink, width: f64) {
        self.rounded(area, 6.0, edge);
        self.rounded(area.grown(-width), 6.0 - width, fill);
    }

    /// The outline of a place that is empty, or of something that is only remembered.
    pub fn dashed_frame(&mut self, Rect { left, top, right, bottom }: Rect, ink: Ink) {
        self.dashed_path(
            &[(left, top), (right, top), (right, bottom), (left, bottom), (left, top)],
            ink,
            1.0,
        );
    }

    /// A head at the end of a path, which points the way that the path last went.
    pub fn arrow_head(&mut self, path: &[At], size: f64, ink: Ink) {
        let &[.., before, tip] = path else { return };
        let length = (tip.0 - before.0).hypot(tip.1 - before.1);
        if length > 0.0 {
            let (dx, dy) = ((tip.0 - before.0) / length * size, (tip.1 - before.1) / length * size);
            let (x, y) = (tip.0 - dx * 0.75, tip.1 - dy * 0.75);
            let point = (tip.0 + dx * 0.25, tip.1 + dy * 0.25);
            self.polygon(&[point, (x - dy * 0.5, y + dx * 0.5), (x + dy * 0.5, y - dx * 0.5)], ink);
        }
    }

    /// A tick for yes and a cross for no, so that colour is not the only cue.
    pub fn verdict(&mut self, (x, y): At, is_yes: bool) {
        if is_yes {
            self.path(&[(x - 4.0, y), (x - 1.0, y + 3.5), (x + 4.5, y - 3.5)], Ink::GOOD, 2.0);
        } else {
            self.marker(Shape::Cross, (x, y), 3.6, Ink::BAD);
        }
    }

    /// The road sign for "no entry".
    pub fn no_entry(&mut self, at: At, radius: f64) {
        self.marker(Shape::Circle, at, radius + 1.5, Ink::Paper);
        self.marker(Shape::Circle, at, radius, Ink::BAD);
        self.rect(Rect::sized(at, radius * 1.3, radius * 0.4), Ink::Paper);
    }

    /// A few words in a box of their own, kept within the figure's width.
    pub fn pill(&mut self, text: &str, (x, y): At, ink: Ink, is_filled: bool) {
        let font = Font::SMALL.bold().ink(if is_filled { Ink::Paper } else { Ink::Text }).centred();
        let half = (font.width(text) / 2.0 + 5.0).min(self.width / 2.0);
        let area = Rect::sized((x.clamp(half, self.width - half), y), 2.0 * half, 19.0);
        self.card(area, if is_filled { ink } else { Ink::Paper }, ink, 1.5);
        self.text(text, area.centre(), font);
    }
}
