//! Every group of settings. The build turns this into TypeScript types and the data behind the page's controls.

use crate::settings::{Choice, Setting, Settings};
use crate::sweep::{Lab, Shape};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(unchecked_return_type = "[string, Setting[]][]")]
pub fn catalog() -> Result<JsValue, JsError> {
    let groups: &[(&str, &[Setting])] = &[
        ("read", crate::trace::ReadOptions::declared()),
        ("taxis", crate::workload::taxis::Options::declared()),
        ("zipf", crate::workload::zipf::Options::declared()),
        ("pages", crate::workload::pages::Options::declared()),
        ("worstCase", crate::schedule::worst_case::Options::declared()),
        ("schedule", crate::schedule::Options::declared()),
        ("readFile", crate::input::Options::declared()),
        ("readBlocks", crate::placement::read::blocks::ReadOptions::declared()),
        ("readServers", crate::placement::read::servers::ReadOptions::declared()),
        ("blocks", crate::placement::synthetic::BlockOptions::declared()),
        ("placement", crate::placement::Options::declared()),
        ("assign", crate::placement::assignment::Options::declared()),
        ("readGraph", crate::eviction::graph::ReadOptions::declared()),
        ("graph", crate::eviction::graph::synthetic::Options::declared()),
        ("closeness", crate::eviction::graph::Reach::declared()),
        ("social", crate::eviction::social::Workload::declared()),
        ("eviction", crate::eviction::Options::declared()),
        ("readItems", crate::preload::ReadOptions::declared()),
        ("items", crate::preload::synthetic::Options::declared()),
        ("preload", crate::preload::Options::declared()),
        ("range", crate::sweep::Range::declared()),
        ("cut", crate::sweep::Cut::declared()),
        ("scheduleSweep", Lab::SCHEDULE.settings()),
    ];
    Ok(serde_wasm_bindgen::to_value(groups)?)
}

/// For each lab, its measures for a trace and for a table.
#[wasm_bindgen(js_name = sweepMeasures, unchecked_return_type = "[string, Measure[], Measure[]][]")]
pub fn sweep_measures() -> Result<JsValue, JsError> {
    let measures = |lab: &Lab| (lab.about().name, lab.measures(Shape::Trace), lab.measures(Shape::Table));
    Ok(serde_wasm_bindgen::to_value(&Lab::ALL.iter().map(measures).collect::<Vec<_>>())?)
}
