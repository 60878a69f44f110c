//! Sweeps: whole for the API, and in parts for the page's pool of workers.

use super::convert::{self, send};
use super::eviction::GraphHandle;
use super::preload::ItemsHandle;
use super::trace::TraceHandle;
use crate::placement::Block;
use crate::plot::Report;
use crate::preload::Item;
use crate::settings::Value;
use crate::sweep::{self, Data, Grid, Results, Runner, Shape, Spec};
use crate::{Error, Result};
use std::rc::Rc;
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const ROW: &str = r#"
/** One point, seed and algorithm: `algorithm`, `seed` if anything is random, each axis, and each measure. */
export type SweepRow = { algorithm: string } & { [column: string]: number };
"#;

fn spec(spec: &JsValue) -> Result<Spec> {
    Spec::from_value(&convert::value(spec, "options")?)
}

#[wasm_bindgen]
pub struct SweepData(Data);

#[wasm_bindgen]
impl SweepData {
    /// `tables` may have `items`, `blocks` and `servers`.
    #[wasm_bindgen(constructor)]
    pub fn new(trace: Option<TraceHandle>, graph: Option<GraphHandle>, tables: &JsValue) -> Result<Self> {
        Ok(Self(Data {
            trace: trace.map(|trace| trace.0),
            graph: graph.map(|graph| graph.0),
            items: convert::optional_list(tables, "items", Item::from_value)?.map(Rc::new),
            blocks: convert::optional_list(tables, "blocks", Block::from_value)?,
            servers: super::placement::servers(tables)?,
            social: None,
        }))
    }

    #[wasm_bindgen(js_name = setItems)]
    pub fn set_items(&mut self, items: &ItemsHandle) {
        self.0.items = Some(Rc::new(items.0.items.clone()));
    }

    #[wasm_bindgen(unchecked_return_type = "SweepRow[]")]
    pub fn sweep(self, options: &JsValue) -> Result<JsValue> {
        Ok(convert::to_js(&Value::List(sweep::sweep(self.0, &spec(options)?)?)))
    }

    pub fn runner(self, options: &JsValue) -> Result<SweepRunner> {
        Ok(SweepRunner(Grid::new(&spec(options)?, self.0.shape())?, Runner::new(self.0)))
    }
}

#[wasm_bindgen]
pub struct SweepRunner(Grid, Runner);

#[wasm_bindgen]
impl SweepRunner {
    pub fn run(&mut self, run: usize) -> Result<Vec<f64>> {
        self.1.run(&self.0, run)
    }
}

/// Gathers the results of a sweep, without needing its data.
#[wasm_bindgen]
pub struct SweepSheet(Grid, Results);

#[wasm_bindgen]
impl SweepSheet {
    #[wasm_bindgen(constructor)]
    pub fn new(
        options: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "'trace' | 'table' | 'nothing'")] shape: &str,
    ) -> Result<Self> {
        let shape = match shape {
            "trace" => Shape::Trace,
            "table" => Shape::Table,
            _ => Shape::Nothing,
        };
        let grid = Grid::new(&spec(options)?, shape)?;
        let results = grid.no_results();
        Ok(Self(grid, results))
    }

    pub fn runs(&self) -> usize {
        self.1.len()
    }

    pub fn record(&mut self, run: usize, measures: Vec<f64>) -> Result<()> {
        *self.1.get_mut(run).ok_or_else(|| Error::input("run", "is not in the sweep"))? = Some(measures);
        Ok(())
    }

    #[wasm_bindgen(unchecked_return_type = "SweepRow[]")]
    pub fn rows(&self) -> JsValue {
        convert::to_js(&Value::List(self.0.rows(&self.1)))
    }

    pub fn report(&self, measure: &str, in_bytes: bool) -> Result<Ts<Report>> {
        send(&Report { panels: self.0.panels(&self.1, measure, in_bytes)?, ..Report::default() })
    }

    /// The lab's options and the workload's.
    #[wasm_bindgen(js_name = singleRun, unchecked_return_type = "[Record<string, unknown>, Record<string, unknown>]")]
    pub fn single_run(&self, row: usize) -> Result<JsValue> {
        Ok(convert::to_js(&Value::List(self.0.single_run(row)?.into())))
    }
}
