//! The bridge to plotters. Figures draw through this one trait object, so that their code is compiled
//! once and not once for each back end.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// In device pixels.
type Pixel = (i32, i32);

pub enum Mark<'a> {
    Clear,
    Rect([Pixel; 2]),
    Path(Vec<Pixel>, u32),
    Polygon(Vec<Pixel>),
    Disc(Pixel, u32),
    Text { text: &'a str, at: Pixel, family: &'a str, size: f64, bold: bool, align: HPos },
}

pub trait Surface {
    fn put(&self, mark: Mark, colour: RGBAColor) -> Result<(), String>;
}

/// plotters writes an SVG's text this many times smaller than it was asked to.
const SVG_SHRINKS_TEXT: f64 = 1.24;

/// An SVG whose text is as large as a canvas's.
pub struct Svg<S>(pub S);

impl<S: Surface> Surface for Svg<S> {
    fn put(&self, mut mark: Mark, colour: RGBAColor) -> Result<(), String> {
        if let Mark::Text { size, .. } = &mut mark {
            *size *= SVG_SHRINKS_TEXT;
        }
        self.0.put(mark, colour)
    }
}

impl<B: DrawingBackend> Surface for DrawingArea<B, Shift> {
    fn put(&self, mark: Mark, colour: RGBAColor) -> Result<(), String> {
        let drawn = match mark {
            Mark::Clear => self.fill(&colour),
            Mark::Rect(corners) => self.draw(&Rectangle::new(corners, colour.filled())),
            Mark::Path(points, width) => self.draw(&PathElement::new(points, colour.stroke_width(width))),
            Mark::Polygon(points) => self.draw(&Polygon::new(points, colour.filled())),
            Mark::Disc(centre, radius) => self.draw(&Circle::new(centre, radius, colour.filled())),
            Mark::Text { text, at, family, size, bold, align } => {
                let family = FontFamily::Name(family);
                let font =
                    FontDesc::new(family, size, if bold { FontStyle::Bold } else { FontStyle::Normal });
                self.draw_text(text, &font.color(&colour).pos(Pos::new(align, VPos::Center)), at)
            }
        };
        drawn.map_err(|error| error.to_string())
    }
}
