//! The bridge to plotters. Figures draw through this one trait object, so that their code is compiled
//! once and not once for each back end.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// In the back end's units.
type Point = (i32, i32);

pub enum Mark<'a> {
    Rect([Point; 2]),
    Path(Vec<Point>, u32),
    Polygon(Vec<Point>),
    Disc(Point, u32),
    Text { text: &'a str, at: Point, family: &'a str, size: f64, bold: bool, align: HPos },
}

pub trait Surface {
    /// How many of the back end's units make a device pixel. plotters takes only whole numbers, and a curve or a
    /// movement in whole pixels would wobble.
    fn fineness(&self) -> f64;
    fn put(&mut self, mark: Mark, colour: RGBAColor) -> Result<(), String>;
}

/// plotters writes an SVG's text this many times smaller than it was asked to.
pub const SVG_SHRINKS_TEXT: f64 = 1.24;

pub struct Backend<B> {
    pub backend: B,
    pub fineness: f64,
    /// A factor on the size of text.
    pub text_scale: f64,
}

impl<B: DrawingBackend> Surface for Backend<B> {
    fn fineness(&self) -> f64 {
        self.fineness
    }

    fn put(&mut self, mark: Mark, colour: RGBAColor) -> Result<(), String> {
        let backend = &mut self.backend;
        let drawn = match mark {
            Mark::Rect([from, to]) => backend.draw_rect(from, to, &colour, true),
            Mark::Path(points, width) => backend.draw_path(points, &colour.stroke_width(width)),
            Mark::Polygon(points) => backend.fill_polygon(points, &colour),
            Mark::Disc(centre, radius) => backend.draw_circle(centre, radius, &colour, true),
            Mark::Text { text, at, family, size, bold, align } => {
                let weight = if bold { FontStyle::Bold } else { FontStyle::Normal };
                let font = FontDesc::new(FontFamily::Name(family), size * self.text_scale, weight);
                backend.draw_text(text, &font.color(&colour).pos(Pos::new(align, VPos::Center)), at)
            }
        };
        drawn.map_err(|error| error.to_string())
    }
}
