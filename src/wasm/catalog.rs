//! The groups of settings. The build gathers every export named `catalogOf…`, which is how a lab adds its own, and turns
//! them into TypeScript types and the data behind the page's controls.

use crate::settings::{Choice, Setting, Settings};
use crate::sweep::{Lab, Shape};
use wasm_bindgen::prelude::*;

pub(super) fn send(groups: &[(&str, &[Setting])]) -> Result<JsValue, JsError> {
    Ok(serde_wasm_bindgen::to_value(groups)?)
}

/// The schedule lab's are here, because its own exports are also in the light module, which has no catalog.
#[wasm_bindgen(js_name = catalogOfCore, unchecked_return_type = "[string, Setting[]][]")]
pub fn catalog() -> Result<JsValue, JsError> {
    send(&[
        ("read", crate::trace::ReadOptions::declared()),
        ("taxis", crate::workload::taxis::Options::declared()),
        ("zipf", crate::workload::zipf::Options::declared()),
        ("pages", crate::workload::pages::Options::declared()),
        ("scan", crate::workload::scan::Options::declared()),
        ("loop", crate::workload::looping::Options::declared()),
        ("shift", crate::workload::shift::Options::declared()),
        ("worstCase", crate::schedule::worst_case::Options::declared()),
        ("schedule", crate::schedule::Options::declared()),
        ("readFile", crate::input::Options::declared()),
        ("range", crate::sweep::Range::declared()),
        ("cut", crate::sweep::Cut::declared()),
        ("scheduleSweep", Lab::SCHEDULE.settings()),
    ])
}

/// For each lab, its measures for a trace and for a table.
#[wasm_bindgen(js_name = sweepMeasures, unchecked_return_type = "[string, Measure[], Measure[]][]")]
pub fn sweep_measures() -> Result<JsValue, JsError> {
    let measures = |lab: &Lab| (lab.about().name, lab.measures(Shape::Trace), lab.measures(Shape::Table));
    Ok(serde_wasm_bindgen::to_value(&Lab::ALL.iter().map(measures).collect::<Vec<_>>())?)
}
