//! Drawing figures on the page.

use super::convert::{receive, send};
use crate::plot::{Figure, Layout, Probe, Sheet, Staged, Staging, Style, Titled};
use crate::support::words::ISOLATES;
use crate::{Code, Error, Result};
use plotters_canvas::CanvasBackend;
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// A canvas is drawn on in quarters of a pixel.
const FINENESS: f64 = 4.0;

/// An opened figure.
#[wasm_bindgen]
pub struct Picture(Figure);

fn undrawable(cause: impl std::fmt::Display) -> Error {
    Error::new(Code::InvalidInput, format!("The figure cannot be drawn: {cause}."))
}

/// Sizes a canvas's backing store to a figure, and draws it.
fn paint(canvas: HtmlCanvasElement, style: &Style, figure: Staged) -> Result<Layout> {
    let layout = figure.layout();
    let [width, height] =
        [style.width, layout.height].map(|length| (length * style.ratio).round().max(1.0) as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let no_context = || undrawable("the canvas has no 2D context");
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d").ok().flatten().ok_or_else(no_context)?.unchecked_into();
    context.set_transform(1.0 / FINENESS, 0.0, 0.0, 1.0 / FINENESS, 0.0, 0.0).map_err(|_| no_context())?;
    context.clear_rect(0.0, 0.0, f64::from(width) * FINENESS, f64::from(height) * FINENESS);
    let backend = CanvasBackend::with_canvas_object(canvas).ok_or_else(no_context)?;
    figure.draw_finely(backend, FINENESS).map_err(undrawable)?;
    Ok(layout)
}

#[wasm_bindgen]
impl Picture {
    #[wasm_bindgen(constructor)]
    pub fn new(figure: &[u8]) -> Result<Self> {
        Figure::unpack(figure).map(Self).ok_or_else(|| undrawable("its bytes are damaged"))
    }

    pub fn height(&self, style: Ts<Style>, staging: Ts<Staging>) -> Result<f64> {
        Ok(self.0.staged(&receive(&style)?, &receive(&staging)?).layout().height)
    }

    pub fn draw(
        &self,
        canvas: HtmlCanvasElement,
        style: Ts<Style>,
        staging: Ts<Staging>,
    ) -> Result<Ts<Layout>> {
        let (style, staging) = (receive(&style)?, receive(&staging)?);
        send(&paint(canvas, &style, self.0.staged(&style, &staging))?)
    }

    pub fn probe(&self, style: Ts<Style>, staging: Ts<Staging>, x: f64, y: f64) -> Result<Ts<Probe>> {
        send(&self.0.staged(&receive(&style)?, &receive(&staging)?).probe(x, y))
    }

    /// The figure for saving, under its title, its result and its caption. It is drawn on `canvas`, or else returned as SVG.
    pub fn titled(
        &self,
        canvas: Option<HtmlCanvasElement>,
        style: Ts<Style>,
        staging: Ts<Staging>,
        title: &str,
        result: &str,
        caption: &str,
    ) -> Result<Option<String>> {
        let (style, staging) = (receive(&style)?, receive(&staging)?);
        let titled = Titled { figure: &self.0, title, result, caption };
        let staged = titled.staged(&style, &staging);
        match canvas {
            Some(canvas) => paint(canvas, &style, staged).map(|_| None),
            None => staged.svg().map(Some).map_err(undrawable),
        }
    }

    pub fn svg(&self, style: Ts<Style>) -> Result<String> {
        self.0.svg(&receive(&style)?).map_err(undrawable)
    }

    pub fn sheet(&self) -> Result<Ts<Sheet>> {
        // Each cell stands by itself, and may be copied.
        let mut sheet = self.0.sheet();
        sheet
            .rows
            .iter_mut()
            .flatten()
            .chain(&mut sheet.columns)
            .for_each(|cell| cell.retain(|c| !ISOLATES.contains(&c)));
        send(&sheet)
    }
}
