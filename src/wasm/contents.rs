//! Telling what a file holds.

use super::convert::send;
use super::source::ByteSource;
use crate::Result;
use crate::contents::{self, Contents};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = recogniseFile)]
pub fn recognise(source: &ByteSource) -> Result<Option<Ts<Contents>>> {
    contents::recognise(&source.name().unwrap_or_default(), || source.any_length())
        .as_ref()
        .map(send)
        .transpose()
}
