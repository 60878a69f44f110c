//! How far a figure has moved, and how it sits in its page.

use super::pen::Pen;
use super::surface::{Surface, Svg};
use super::{Drawing, Layout, Probe, Style};
use plotters::prelude::{DrawingBackend, IntoDrawingArea, SVGBackend};
use serde::Deserialize;

/// The default is the finished figure on our own background, which is what an export shows.
#[derive(Debug, Clone, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Staging {
    /// From 0, where the figure's movement begins, to 1, where it ends.
    pub progress: f64,
    /// Whether a step also shows, faintly, what comes after it.
    pub shows_future: bool,
    /// A factor on the heights that can give way, such as a chart's. Text keeps its size.
    pub stretch: f64,
    /// The page behind a figure that has no background of its own.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub host: Option<Host>,
}

#[derive(Debug, Clone, PartialEq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Host {
    /// Red, green and blue.
    pub background: (u8, u8, u8),
    /// As CSS has it.
    pub font: String,
}

impl Default for Staging {
    fn default() -> Self {
        Self { progress: 1.0, shows_future: false, stretch: 1.0, host: None }
    }
}

/// A figure at one moment, ready to be measured or drawn.
pub struct Staged<'a> {
    pub(super) drawing: &'a dyn Drawing,
    pub(super) style: &'a Style,
    pub(super) staging: &'a Staging,
}

impl Staged<'_> {
    pub fn layout(&self) -> Layout {
        let mut pen = Pen::new(None, self.style, self.staging, None);
        Layout { height: self.drawing.draw(&mut pen).ceil(), plot: pen.plot }
    }

    fn paint(&self, surface: &dyn Surface) -> Result<(), String> {
        let mut pen = Pen::new(Some(surface), self.style, self.staging, None);
        if self.staging.host.is_none() {
            pen.clear();
        }
        self.drawing.draw(&mut pen);
        pen.finish()
    }

    /// Draws on a back end that is `style.ratio` times the size of [`Staged::layout`].
    pub fn draw<B: DrawingBackend>(&self, backend: B) -> Result<(), String> {
        self.paint(&backend.into_drawing_area())
    }

    pub fn svg(&self) -> Result<String, String> {
        let size =
            [self.style.width, self.layout().height].map(|length| (length * self.style.ratio).round() as u32);
        let mut svg = String::new();
        self.paint(&Svg(SVGBackend::with_string(&mut svg, size.into()).into_drawing_area()))?;
        Ok(svg)
    }

    /// What lies at a point.
    pub fn probe(&self, x: f64, y: f64) -> Probe {
        let mut pen = Pen::new(None, self.style, self.staging, Some((x, y)));
        self.drawing.draw(&mut pen);
        Probe { tip: pen.tip, id: pen.picked }
    }
}
