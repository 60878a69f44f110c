//! Drawings, generic over plotters' back end: a canvas on screen, SVG for export.
//!
//! A [`Figure`] is a small description in the data's own units, made where the data is. It knows no lab.
//! It can be drawn at any width, asked what lies under the pointer, and listed as a [`Sheet`] of numbers.
//! One that moves holds both its start and its end, and is drawn at any point between them: see [`Staging`].

pub mod drawings;
mod pen;
mod report;
mod staging;
mod titled;

pub use pen::Rect;
pub(crate) use pen::palette::Colour;
pub use pen::theme::{Ink, Shape};
pub use report::{Panel, Report, Step};
pub use staging::{Staged, Staging};
pub use titled::Titled;

use drawings::{bag, bars, bins, chart, flow, frames, heat_map, network, shelves, timeline, tree};
use pen::Pen;
use serde::{Deserialize, Serialize};

/// What each kind of figure can do.
trait Drawing {
    /// Draws from the top down, within the pen's width, and returns the height used.
    fn draw(&self, pen: &mut Pen) -> f64;
    fn sheet(&self) -> Sheet;

    /// How long it takes to move from a progress of 0 to one of 1. The height must not change meanwhile.
    fn seconds(&self) -> f64 {
        0.0
    }

    /// Whether it is a step that has more to show if the future is asked for.
    fn hides_future(&self) -> bool {
        false
    }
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
    SideBySide(frames::SideBySide),
    Bags(bag::Bags),
    Flow(flow::Flow),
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
    /// If it is a number that can be dragged.
    pub handle: Option<Handle>,
}

/// A number in a figure that a reader may change by dragging it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Handle {
    /// Whose number it is.
    pub name: String,
    pub value: f64,
    /// What a click without a drag multiplies it by.
    pub step: f64,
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

impl Figure {
    pub fn staged<'a>(&'a self, style: &'a Style, staging: &'a Staging) -> Staged<'a> {
        Staged { drawing: self.drawing(), style, staging }
    }

    /// How long its movement takes. It is 0 if nothing moves.
    pub fn seconds(&self) -> f64 {
        self.drawing().seconds()
    }

    pub fn sheet(&self) -> Sheet {
        self.drawing().sheet()
    }
}

/// The finished figure. These do as [`Staged`]'s.
impl Figure {
    #[cfg(test)]
    pub fn layout(&self, style: &Style) -> Layout {
        self.staged(style, &Staging::default()).layout()
    }

    pub fn svg(&self, style: &Style) -> Result<String, String> {
        self.staged(style, &Staging::default()).svg()
    }

    #[cfg(test)]
    pub fn probe(&self, style: &Style, x: f64, y: f64) -> Probe {
        self.staged(style, &Staging::default()).probe(x, y)
    }
}
