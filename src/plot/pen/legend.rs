//! Legends, drawn into the figure so that an exported picture explains itself.

use super::font::Font;
use super::{At, Pen, Rect};
use crate::plot::{Ink, Shape};

/// Draws a sample, about 18 pixels wide, centred on a point.
pub type Swatch<'a> = Box<dyn Fn(&mut Pen, At) + 'a>;

pub struct Key<'a>(pub Swatch<'a>, pub String);

impl<'a> Key<'a> {
    pub fn drawn(label: &str, draw: impl Fn(&mut Pen, At) + 'a) -> Self {
        Self(Box::new(draw), label.into())
    }

    pub fn marker(label: &str, shape: Shape, ink: Ink) -> Self {
        Self::drawn(label, move |pen, (x, y)| pen.marker(shape, (x + 3.0, y), 4.5, ink))
    }

    pub fn block(label: &str, ink: Ink) -> Self {
        Self::drawn(label, move |pen, (x, y)| pen.rect(Rect::around((x + 2.0, y), 6.0), ink))
    }

    pub fn dashed(label: &str, ink: Ink) -> Self {
        Self::drawn(label, move |pen, (x, y)| pen.dashed((x - 7.0, y), (x + 9.0, y), ink, 2.0))
    }

    /// The colour ramp, as a sample for a label such as "0 to 5 copies".
    pub fn ramp(label: &str) -> Self {
        Self::drawn(label, |pen, (x, y)| {
            for step in [0.0, 1.0, 2.0, 3.0] {
                let left = x - 9.0 + step * 4.5;
                pen.rect(Rect::new((left, y - 6.0), (left + 4.5, y + 6.0)), Ink::Ramp(0.1 + step * 0.3));
            }
        })
    }
}

impl Pen<'_> {
    /// Lays keys out in rows from `top`, and returns the bottom.
    pub fn legend(&mut self, top: f64, keys: &[Key]) -> f64 {
        const ROW: f64 = 20.0;
        let (mut x, mut y) = (0.0, top + ROW / 2.0);
        for Key(swatch, label) in keys {
            let label = Font::SMALL.fit(label, self.width - 26.0);
            let width = 24.0 + Font::SMALL.width(&label);
            if x > 0.0 && x + width > self.width {
                (x, y) = (0.0, y + ROW);
            }
            swatch(self, (x + 10.0, y));
            self.text(&label, (x + 24.0, y), Font::SMALL);
            x += width + 8.0;
        }
        if keys.is_empty() { top } else { y + ROW / 2.0 }
    }
}
