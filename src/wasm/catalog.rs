//! Every group of settings. The build turns this into TypeScript types and the data behind the page's controls.

use crate::settings::{Field, Setting, Settings, Size, Value};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(unchecked_return_type = "[string, Setting[]][]")]
pub fn catalog() -> Result<JsValue, JsError> {
    let groups: &[(&str, &[Setting])] = &[
        ("read", crate::trace::ReadOptions::declared()),
        ("taxis", crate::workload::taxis::Options::declared()),
        ("zipf", crate::workload::zipf::Options::declared()),
        ("schedule", crate::schedule::Options::declared()),
        ("readFile", crate::input::Options::declared()),
        ("readBlocks", crate::placement::read::blocks::ReadOptions::declared()),
        ("readServers", crate::placement::read::servers::ReadOptions::declared()),
        ("blocks", crate::placement::synthetic::BlockOptions::declared()),
        ("placement", crate::placement::Options::declared()),
        ("assign", crate::placement::assignment::SearchOptions::declared()),
        ("readGraph", crate::eviction::graph::ReadOptions::declared()),
        ("graph", crate::eviction::graph::synthetic::Options::declared()),
        ("closeness", crate::eviction::graph::Reach::declared()),
        ("social", crate::eviction::social::Workload::declared()),
        ("eviction", crate::eviction::Options::declared()),
        ("readItems", crate::preload::ReadOptions::declared()),
        ("items", crate::preload::synthetic::Options::declared()),
        ("preload", crate::preload::Options::declared()),
    ];
    Ok(serde_wasm_bindgen::to_value(groups)?)
}

/// The bytes in text such as "32 KB", for the page's controls.
#[wasm_bindgen(js_name = parseSize)]
pub fn parse_size(text: String) -> Option<f64> {
    Size::read(&Value::Text(text)).map(|size| size.0)
}
