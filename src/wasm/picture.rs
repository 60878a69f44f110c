//! Drawing figures on the page.

use super::convert::{receive, send};
use crate::plot::{Figure, Layout, Probe, Sheet, Style, Titled};
use crate::{Code, Error, Result};
use plotters_canvas::CanvasBackend;
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// An opened figure.
#[wasm_bindgen]
pub struct Picture(Figure);

fn undrawable(cause: impl std::fmt::Display) -> Error {
    Error::new(Code::InvalidInput, format!("The figure cannot be drawn: {cause}."))
}

/// Sizes a canvas's backing store to a figure.
fn backend(canvas: HtmlCanvasElement, style: &Style, layout: Layout) -> Result<CanvasBackend> {
    let [width, height] =
        [style.width, layout.height].map(|length| (length * style.ratio).round().max(1.0) as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    CanvasBackend::with_canvas_object(canvas).ok_or_else(|| undrawable("the canvas has no 2D context"))
}

#[wasm_bindgen]
impl Picture {
    #[wasm_bindgen(constructor)]
    pub fn new(figure: &[u8]) -> Result<Self> {
        Figure::unpack(figure).map(Self).ok_or_else(|| undrawable("its bytes are damaged"))
    }

    pub fn height(&self, style: Ts<Style>) -> Result<f64> {
        Ok(self.0.layout(&receive(&style)?).height)
    }

    pub fn draw(&self, canvas: HtmlCanvasElement, style: Ts<Style>) -> Result<Ts<Layout>> {
        let style = receive(&style)?;
        let layout = self.0.layout(&style);
        self.0.draw(backend(canvas, &style, layout)?, &style).map_err(undrawable)?;
        send(&layout)
    }

    pub fn probe(&self, style: Ts<Style>, x: f64, y: f64) -> Result<Ts<Probe>> {
        send(&self.0.probe(&receive(&style)?, x, y))
    }

    /// Draws the figure for saving.
    #[wasm_bindgen(js_name = drawTitled)]
    pub fn draw_titled(
        &self,
        canvas: HtmlCanvasElement,
        style: Ts<Style>,
        title: &str,
        result: &str,
        caption: &str,
    ) -> Result<()> {
        let (style, titled) = (receive(&style)?, Titled { figure: &self.0, title, result, caption });
        titled.draw(backend(canvas, &style, titled.layout(&style))?, &style).map_err(undrawable)
    }

    pub fn svg(&self, style: Ts<Style>, title: &str, result: &str, caption: &str) -> Result<String> {
        Titled { figure: &self.0, title, result, caption }.svg(&receive(&style)?).map_err(undrawable)
    }

    pub fn sheet(&self) -> Result<Ts<Sheet>> {
        send(&self.0.sheet())
    }
}
