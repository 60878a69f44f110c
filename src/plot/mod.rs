//! Drawings, generic over plotters' back end: a canvas on screen, SVG for export.
//!
//! A [`Figure`] is a small description in the data's own units, made where the data is. It knows no lab.
//! It can be drawn at any width, asked what lies under the pointer, and listed as a [`Sheet`] of numbers.

mod axis;
pub mod bars;
pub mod bins;
pub mod chart;
pub mod frames;
pub mod heat_map;
mod legend;
pub mod network;
mod palette;
mod pen;
mod report;
pub mod shelves;
mod surface;
mod theme;
pub mod timeline;
mod titled;
pub mod tree;

pub(crate) use palette::Colour;
pub use pen::Rect;
pub use report::{Panel, Report, Step};
pub use theme::{Ink, Shape};
pub use titled::Titled;

use pen::Pen;
use plotters::prelude::{DrawingBackend, IntoDrawingArea, SVGBackend};
use serde::{Deserialize, Serialize};
use surface::{Surface, Svg};

/// What each kind of figure can do.
trait Drawing {
    /// Draws from the top down, within the pen's width, and returns the height used.
    fn draw(&self, pen: &mut Pen) -> f64;
    fn sheet(&self) -> Sheet;
}

macro_rules! figures {
    ($($kind:ident($type:ty),)+) => {
        #[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
        pub enum Figure {
            $($kind(Box<$type>),)+
        }

        $(impl From<$type> for Figure {
            fn from(drawing: $type) -> Self {
                Self::$kind(Box::new(drawing))
            }
        })+

        impl Figure {
            fn drawing(&self) -> &dyn Drawing {
                match self {
                    $(Self::$kind(drawing) => drawing.as_ref(),)+
                }
            }
        }
    };
}

figures! {
    Bars(bars::Bars),
    Bins(bins::Bins),
    Chart(chart::Chart),
    HeatMap(heat_map::HeatMap),
    Network(network::Network),
    Timeline(timeline::Timeline),
    Tree(tree::Tree),
    Frames(frames::Frames),
    Shelves(shelves::Shelves),
}

/// How a figure is to be shown.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Style {
    /// In CSS pixels, as are all lengths.
    pub width: f64,
    /// Device pixels to a CSS pixel.
    pub ratio: f64,
    pub dark: bool,
    /// Moves a timeline at once, while the data for the new window is still on its way.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub window: Option<timeline::Window>,
    /// Where a timeline is being edited.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub cursor: Option<timeline::Cursor>,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Layout {
    pub height: f64,
    /// The area within the axes.
    pub plot: Rect,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Probe {
    /// In words.
    pub tip: Option<String>,
    /// As the number that the figure's maker gave it, if it can be clicked.
    pub id: Option<u32>,
}

/// A figure's numbers as a table.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sheet {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Sheet {
    fn without_empty_columns(mut self) -> Self {
        for column in (0..self.columns.len()).rev() {
            if !self.rows.is_empty() && self.rows.iter().all(|row| row[column].is_empty()) {
                self.rows.iter_mut().chain([&mut self.columns]).for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }

    fn new(columns: &[&str]) -> Self {
        Self { columns: columns.iter().map(|&name| name.into()).collect(), rows: Vec::new() }
    }
}

fn layout(drawing: &dyn Drawing, style: &Style) -> Layout {
    let mut pen = Pen::new(None, style, None);
    Layout { height: drawing.draw(&mut pen).ceil(), plot: pen.plot }
}

fn paint(drawing: &dyn Drawing, surface: &dyn Surface, style: &Style) -> Result<(), String> {
    let mut pen = Pen::new(Some(surface), style, None);
    pen.clear();
    drawing.draw(&mut pen);
    pen.finish()
}

fn svg(drawing: &dyn Drawing, style: &Style) -> Result<String, String> {
    let size =
        [style.width, layout(drawing, style).height].map(|length| (length * style.ratio).round() as u32);
    let mut svg = String::new();
    paint(drawing, &Svg(SVGBackend::with_string(&mut svg, size.into()).into_drawing_area()), style)?;
    Ok(svg)
}

impl Figure {
    pub fn layout(&self, style: &Style) -> Layout {
        layout(self.drawing(), style)
    }

    /// Draws on a back end that is `style.ratio` times the size of [`Figure::layout`].
    pub fn draw<B: DrawingBackend>(&self, backend: B, style: &Style) -> Result<(), String> {
        paint(self.drawing(), &backend.into_drawing_area(), style)
    }

    pub fn svg(&self, style: &Style) -> Result<String, String> {
        svg(self.drawing(), style)
    }

    /// What lies at a point.
    pub fn probe(&self, style: &Style, x: f64, y: f64) -> Probe {
        let mut pen = Pen::new(None, style, Some((x, y)));
        self.drawing().draw(&mut pen);
        Probe { tip: pen.tip, id: pen.picked }
    }

    pub fn sheet(&self) -> Sheet {
        self.drawing().sheet()
    }
}
