//! How far a figure has moved, and how it sits in its page.

use super::pen::surface::{Backend, SVG_SHRINKS_TEXT, Surface};
use super::pen::{Pen, Rect};
use super::{Drawing, Ink, Layout, Probe, Style};
use plotters::prelude::{DrawingBackend, SVGBackend};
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

    fn paint(&self, surface: &mut dyn Surface, (width, height): (u32, u32)) -> Result<(), String> {
        let mut pen = Pen::new(Some(surface), self.style, self.staging, None);
        if self.staging.host.is_none() {
            pen.rect(
                Rect::new(
                    (0.0, 0.0),
                    (f64::from(width) / self.style.ratio, f64::from(height) / self.style.ratio),
                ),
                Ink::Paper,
            );
        }
        self.drawing.draw(&mut pen);
        pen.finish()
    }

    /// Draws on a back end that is `style.ratio` times the size of [`Staged::layout`].
    pub fn draw<B: DrawingBackend>(&self, backend: B) -> Result<(), String> {
        self.draw_finely(backend, 1.0)
    }

    /// The same, where whoever owns the back end shrinks all coordinates by `fineness`.
    pub fn draw_finely<B: DrawingBackend>(&self, backend: B, fineness: f64) -> Result<(), String> {
        let (size, mut surface) = (backend.get_size(), Backend { backend, fineness, text_scale: 1.0 });
        self.paint(&mut surface, size)?;
        surface.backend.present().map_err(|error| error.to_string())
    }

    pub fn svg(&self) -> Result<String, String> {
        let size =
            [self.style.width, self.layout().height].map(|length| (length * self.style.ratio).round() as u32);
        let mut svg = String::new();
        let backend = SVGBackend::with_string(&mut svg, size.into());
        self.paint(&mut Backend { backend, fineness: 1.0, text_scale: SVG_SHRINKS_TEXT }, size.into())?;
        Ok(svg)
    }

    /// What lies at a point.
    pub fn probe(&self, x: f64, y: f64) -> Probe {
        let mut pen = Pen::new(None, self.style, self.staging, Some((x, y)));
        self.drawing.draw(&mut pen);
        Probe { tip: pen.tip, id: pen.picked, handle: pen.grabbed }
    }
}
