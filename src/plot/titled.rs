//! A figure as it is saved: with a margin, under its title and its result, so that it can be read away from the page.

use super::pen::Pen;
use super::pen::font::Font;
use super::{Drawing, Figure, Sheet, Staged, Staging, Style};

const MARGIN: f64 = 12.0;
const LINE: f64 = 19.0;

pub struct Titled<'a> {
    pub figure: &'a Figure,
    pub title: &'a str,
    pub result: &'a str,
    pub caption: &'a str,
}

impl Drawing for Titled<'_> {
    fn draw(&self, pen: &mut Pen) -> f64 {
        pen.width -= 2.0 * MARGIN;
        pen.origin = (MARGIN, MARGIN);
        for (text, font) in
            [(self.title, Font::LABEL.bold()), (self.result, Font::LABEL), (self.caption, Font::SMALL)]
        {
            for line in font.wrap(text, pen.width) {
                pen.text(&line, (0.0, LINE / 2.0), font);
                pen.origin.1 += LINE;
            }
        }
        pen.origin.1 += MARGIN / 2.0;
        self.figure.drawing().draw(pen) + pen.origin.1 + MARGIN
    }

    fn sheet(&self) -> Sheet {
        self.figure.sheet()
    }
}

impl Titled<'_> {
    pub fn staged<'a>(&'a self, style: &'a Style, staging: &'a Staging) -> Staged<'a> {
        Staged { drawing: self, style, staging }
    }
}
