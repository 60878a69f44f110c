//! Every group of settings. The build turns this into TypeScript types and the data behind the page's controls.

use crate::settings::{Setting, Settings};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(unchecked_return_type = "[string, Setting[]][]")]
pub fn catalog() -> Result<JsValue, JsError> {
    let groups: &[(&str, &[Setting])] = &[
        ("read", crate::trace::ReadOptions::declared()),
        ("taxis", crate::workload::taxis::Options::declared()),
        ("zipf", crate::workload::zipf::Options::declared()),
        ("schedule", crate::schedule::Options::declared()),
    ];
    Ok(serde_wasm_bindgen::to_value(groups)?)
}
