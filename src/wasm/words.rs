//! Amounts in words, so that the page's sentences round as the core's do.

use crate::support::words;
use wasm_bindgen::prelude::*;

/// Such as "32 KB".
#[wasm_bindgen(js_name = bytesInWords)]
pub fn bytes(size: f64) -> String {
    words::bytes(size)
}

/// Such as "2.5 hours".
#[wasm_bindgen(js_name = durationInWords)]
pub fn duration(seconds: f64) -> String {
    words::duration(seconds)
}
