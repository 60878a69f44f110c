//! Moving traces and graphs out of this instance of the module, and into it.

use super::eviction::GraphHandle;
use super::source::ByteSource;
use super::trace::TraceHandle;
use crate::eviction::graph::Graph;
use crate::trace::Trace;
use crate::{Error, Result};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "{ write(chunk: Uint8Array): void }")]
    pub type ByteSink;

    /// The chunk is a view of wasm memory, and must be copied.
    #[wasm_bindgen(method)]
    fn write(this: &ByteSink, chunk: &[u8]);
}

fn damaged() -> Error {
    Error::input("snapshot", "is damaged")
}

#[wasm_bindgen]
impl TraceHandle {
    #[wasm_bindgen(js_name = writeSnapshot)]
    pub fn write_snapshot(&self, sink: &ByteSink) {
        self.0.write_snapshot(&mut |chunk| sink.write(chunk));
    }

    #[wasm_bindgen(js_name = fromSnapshot)]
    pub fn from_snapshot(source: &ByteSource) -> Result<Self> {
        Trace::read_snapshot(&mut source.any_length()).map(|trace| Self(trace.into())).ok_or_else(damaged)
    }
}

#[wasm_bindgen]
impl GraphHandle {
    #[wasm_bindgen(js_name = writeSnapshot)]
    pub fn write_snapshot(&self, sink: &ByteSink) {
        self.0.write_snapshot(&mut |chunk| sink.write(chunk));
    }

    #[wasm_bindgen(js_name = fromSnapshot)]
    pub fn from_snapshot(source: &ByteSource) -> Result<Self> {
        Graph::read_snapshot(&mut source.any_length()).map(|graph| Self(graph.into())).ok_or_else(damaged)
    }
}
