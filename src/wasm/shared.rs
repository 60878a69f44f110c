//! Handing a trace on.

use super::source::ByteSource;
use super::trace::TraceHandle;
use crate::Result;
use crate::trace::{Names, Trace, shared};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl TraceHandle {
    #[wasm_bindgen(js_name = readShared)]
    pub fn read_shared(source: &ByteSource) -> Result<Self> {
        Ok(Self(shared::read(source.reader()?)?.into()))
    }
}

/// A trace, with the names under which it is written.
#[wasm_bindgen]
pub struct SharedTrace {
    trace: Rc<Trace>,
    servers: Vec<String>,
    items: Vec<String>,
}

#[wasm_bindgen]
impl SharedTrace {
    /// `known` are the names in other files that go along.
    #[wasm_bindgen(constructor)]
    pub fn new(trace: &TraceHandle, keeps_names: bool, known: Vec<String>) -> Self {
        let mut others = Names::default();
        known.iter().for_each(|name| _ = others.intern(name));
        let named = |names: &Names, noun| match keeps_names {
            true => names.iter().map(String::from).collect(),
            false => shared::new_names(names, noun, &others),
        };
        let trace = trace.0.clone();
        Self {
            servers: named(trace.server_names(), "server"),
            items: named(trace.item_names(), "item"),
            trace,
        }
    }

    /// Undefined if it has more than `most` bytes.
    pub fn text(&self, most: usize) -> Option<String> {
        shared::write(&self.trace, &self.servers, &self.items, most)
    }

    /// Undefined for a name that the trace lacks.
    pub fn server(&self, name: &str) -> Option<String> {
        Some(self.servers[self.trace.server_names().find(name)? as usize].clone())
    }

    pub fn item(&self, name: &str) -> Option<String> {
        Some(self.items[self.trace.item_names().find(name)? as usize].clone())
    }
}
