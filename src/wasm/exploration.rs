//! The schedule lab's price curve and worst-case finder.

use super::convert::{self, send};
use super::trace::TraceHandle;
use crate::Result;
use crate::plot::Panel;
use crate::schedule::view::price_panel;
use crate::schedule::worst_case::{Finder, WorstCase};
use crate::schedule::{self, Piece};
use tsify::Ts;
use wasm_bindgen::prelude::*;

/// Three numbers for each piece, and last those of the cheapest. Objects would take ten times the memory.
#[wasm_bindgen(js_name = expiryCosts)]
pub fn expiry_curve(trace: &TraceHandle, options: &JsValue) -> Result<Vec<f64>> {
    let schedule::ExpiryCurve { cheapest, mut pieces } =
        schedule::expiry_curve(&trace.0, &convert::options(options)?)?;
    pieces.reserve_exact(1);
    pieces.push(cheapest);
    let numbers: Vec<_> = pieces.into_iter().map(|piece| [piece.keep_for, piece.cost, piece.slope]).collect();
    Ok(numbers.into_flattened())
}

#[wasm_bindgen]
pub struct PriceCurve(Vec<Piece>);

#[wasm_bindgen]
impl PriceCurve {
    #[wasm_bindgen(constructor)]
    pub fn new(trace: &TraceHandle, options: &JsValue) -> Result<Self> {
        schedule::price_curve(&trace.0, &convert::options(options)?).map(Self)
    }

    pub fn pieces(&self) -> Result<Vec<Ts<Piece>>> {
        self.0.iter().map(send).collect()
    }

    pub fn panel(&self, trace: &TraceHandle, options: &JsValue) -> Result<Ts<Panel>> {
        send(&price_panel(&self.0, &convert::options::<schedule::Options>(options)?.resolved(&trace.0)?))
    }
}

#[wasm_bindgen]
pub struct WorstCaseFinder(Finder);

#[wasm_bindgen]
impl WorstCaseFinder {
    #[wasm_bindgen(constructor)]
    pub fn new(options: &JsValue) -> Result<Self> {
        Finder::new(convert::options(options)?).map(Self)
    }

    #[wasm_bindgen(js_name = runUntil)]
    pub fn run_until(&mut self, trials: u32) -> Result<Ts<WorstCase>> {
        self.0.run_until(trials)?;
        send(&self.0.worst_case())
    }

    #[wasm_bindgen(js_name = isDone)]
    pub fn is_done(&self) -> bool {
        self.0.is_done()
    }

    pub fn panel(&self) -> Result<Ts<Panel>> {
        send(&self.0.panel())
    }
}
