//! The schedule lab.

use super::convert::{self, receive, send};
use super::plan::FlatPlan;
use super::trace::TraceHandle;
use crate::Result;
use crate::plot::{Panel, Report, Step};
use crate::schedule::view::{Comparison, Diagrams, View};
use crate::schedule::{self, Audit, Prices, Solution};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = solveSchedule)]
pub fn solve(trace: &TraceHandle, options: &JsValue) -> Result<Ts<Solution>> {
    send(&schedule::solve(&trace.0, &convert::options(options)?)?)
}

#[wasm_bindgen(js_name = planSchedule)]
pub fn plan(trace: &TraceHandle, options: &JsValue) -> Result<FlatPlan> {
    schedule::numbered_plan(&trace.0, &convert::options(options)?).map(FlatPlan)
}

#[wasm_bindgen(js_name = auditPlan)]
pub fn audit(trace: &TraceHandle, plan: &FlatPlan, options: &JsValue) -> Result<Ts<Audit>> {
    send(&schedule::audit_numbered(&trace.0, &plan.0, &convert::options(options)?)?)
}

#[wasm_bindgen(js_name = pricesFor)]
pub fn prices(trace: &TraceHandle) -> Result<Ts<Prices>> {
    send(&schedule::suggest_prices(&trace.0))
}

#[wasm_bindgen]
pub struct ScheduleComparison(Comparison);

#[wasm_bindgen]
impl ScheduleComparison {
    #[wasm_bindgen(constructor)]
    pub fn new(trace: &TraceHandle, options: &JsValue) -> Result<Self> {
        Ok(Self(Comparison::new(trace.0.clone(), convert::options(options)?)?))
    }

    pub fn add(&mut self, algorithm: &JsValue) -> Result<()> {
        self.0.add(convert::field(algorithm, "algorithm")?)
    }

    #[wasm_bindgen(js_name = addPlan)]
    pub fn add_plan(&mut self, plan: &JsValue) -> Result<Ts<Audit>> {
        send(&self.0.add_plan(&super::plan::read(plan)?)?)
    }

    #[wasm_bindgen(js_name = cheapestExpiry)]
    pub fn cheapest_expiry(&self) -> Option<f64> {
        self.0.cheapest_expiry()
    }

    #[wasm_bindgen(js_name = itemNames)]
    pub fn item_names(&self, most: usize) -> Vec<String> {
        self.0.item_names(most)
    }

    #[wasm_bindgen(js_name = closerLook)]
    pub fn closer_look(&self, is_server: bool, bar: usize) -> Result<Ts<View>> {
        send(&self.0.closer_look(is_server, bar)?)
    }

    pub fn report(&self) -> Result<Ts<Report>> {
        send(&self.0.report()?)
    }

    pub fn step(&self, step: usize, view: Ts<View>) -> Result<Ts<Step>> {
        send(&self.0.step(step, &receive(&view)?)?)
    }

    pub fn race(&self) -> Result<Option<Ts<Panel>>> {
        self.0.race()?.as_ref().map(send).transpose()
    }

    pub fn diagrams(&self, view: Ts<View>) -> Result<Ts<Diagrams>> {
        send(&self.0.diagrams(&receive(&view)?)?)
    }
}
