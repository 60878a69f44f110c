//! The groups of settings. The build gathers every export named `catalogOf…`, which is how a lab adds its own, and turns
//! them into TypeScript types and the data behind the page's controls.

use crate::algorithms::Declaration;
use crate::settings::{Choice, Setting, Settings};
use crate::sweep::{Lab, Measure, Shape};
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
        (Lab::SCHEDULE.catalog_group, Lab::SCHEDULE.settings()),
    ])
}

/// The schedule algorithms that the light module has.
#[wasm_bindgen(js_name = lightAlgorithms)]
pub fn light_algorithms() -> Vec<String> {
    let light = crate::schedule::Algorithm::ALL.iter().filter(|algorithm| algorithm.is_in_light());
    light.map(|algorithm| algorithm.about().name.into()).collect()
}

/// What the page must know of a lab to plan its sweeps.
#[derive(serde::Serialize, tsify::Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SweptLab {
    name: &'static str,
    /// The group of the catalog that has its axes.
    axes: &'static str,
    /// Empty if it takes no such data.
    trace_measures: &'static [Measure],
    table_measures: &'static [Measure],
    /// Whether it has a seed to vary, whatever the algorithms.
    is_always_seeded: bool,
    algorithms: Vec<SweptAlgorithm>,
}

#[derive(serde::Serialize, tsify::Tsify)]
pub struct SweptAlgorithm {
    name: &'static str,
    /// The settings that make no difference to it.
    ignores: Vec<&'static str>,
}

#[wasm_bindgen(js_name = sweptLabs, unchecked_return_type = "SweptLab[]")]
pub fn swept_labs() -> Result<JsValue, JsError> {
    let algorithm = |Declaration { about, ignores, .. }| SweptAlgorithm { name: about.name, ignores };
    let lab = |lab: &Lab| SweptLab {
        name: lab.about().name,
        axes: lab.catalog_group,
        trace_measures: lab.measures(Shape::Trace),
        table_measures: lab.measures(Shape::Table),
        is_always_seeded: lab.is_always_seeded,
        algorithms: (lab.algorithms)().into_iter().map(algorithm).collect(),
    };
    Ok(serde_wasm_bindgen::to_value(&Lab::ALL.iter().map(lab).collect::<Vec<_>>())?)
}
