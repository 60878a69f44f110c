//! Reading and generating traces.

use super::convert::{self, send};
use super::source::ByteSource;
use crate::Result;

use crate::settings::Value;
use crate::trace::{self, Summary, Trace};
use crate::workload::{self, Workload};
use std::rc::Rc;
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct TraceHandle(#[wasm_bindgen(skip)] pub Rc<Trace>);

#[cfg(feature = "all-labs")]
#[wasm_bindgen]
impl TraceHandle {
    pub fn read(sources: Vec<ByteSource>, options: &JsValue) -> Result<Self> {
        let options: trace::ReadOptions = convert::options(options)?;
        let files = sources.iter().map(|source| {
            let reader = if options.sample.is_some() { source.any_length() } else { source.reader()? };
            Ok((source.name().or(options.file.name.clone()), reader))
        });
        Ok(Self(Rc::new(trace::read_files(files.collect::<Result<Vec<_>>>()?, &options)?)))
    }

    pub fn profile(&self) -> Result<Ts<crate::profile::Profile>> {
        send(&crate::profile::profile(&self.0)?)
    }

    #[wasm_bindgen(js_name = profileReport)]
    pub fn profile_report(&self) -> Result<Ts<crate::plot::Report>> {
        send(&crate::profile::profile(&self.0)?.report())
    }

    pub fn reshaped(&self, options: &JsValue) -> Result<Self> {
        Ok(Self(Rc::new(self.0.reshaped(&convert::options(options)?)?)))
    }

    pub fn examine(source: &ByteSource, options: &JsValue) -> Result<Ts<trace::Examination>> {
        send(&trace::examine(source.any_length(), &convert::options(options)?)?)
    }

    pub fn preview(source: &ByteSource, options: &JsValue) -> Result<Ts<crate::input::Preview>> {
        send(&trace::preview(source.any_length(), &convert::options(options)?)?)
    }
}

#[cfg(not(feature = "all-labs"))]
#[wasm_bindgen]
impl TraceHandle {
    /// The light module is given only the page's own examples.
    pub fn read(sources: Vec<ByteSource>, _options: &JsValue) -> Result<Self> {
        let text = std::io::read_to_string(sources[0].reader()?).ok();
        let trace = text.and_then(|text| trace::example::read_example(&text));
        trace.map(|trace| Self(trace.into())).ok_or_else(|| crate::Error::input("example", "cannot be read"))
    }
}

#[wasm_bindgen]
impl TraceHandle {
    pub fn generate(workload: &JsValue, options: &JsValue) -> Result<Self> {
        let trace = match convert::field(workload, "workload")? {
            Workload::Taxis => workload::taxis::generate(&convert::options(options)?),
            Workload::Pages => workload::pages::generate(&convert::options(options)?),
            Workload::Zipf => workload::zipf::generate(&convert::options(options)?),
            Workload::Scan => workload::scan::generate(&convert::options(options)?),
            Workload::Loop => workload::looping::generate(&convert::options(options)?),
            Workload::Shift => workload::shift::generate(&convert::options(options)?),
        };
        Ok(Self(Rc::new(trace?)))
    }

    /// Another handle to the same trace, for an optional argument, which the call uses up.
    pub fn share(&self) -> Self {
        Self(self.0.clone())
    }

    /// Each row's time, server, item and size, for editing. They are those that a plan must serve.
    #[wasm_bindgen(unchecked_return_type = "[number, string, string, number | undefined][]")]
    pub fn rows(&self, origin_keeps: bool) -> JsValue {
        let trace = if origin_keeps { self.0.cacheable() } else { &self.0 };
        let row = |(place, row): (usize, trace::Row)| {
            let names = [trace.server_names().name(row.server.0), trace.item_names().name(row.item.0)]
                .map(|name| Value::Text(name.into()));
            let size = trace.sizes().map_or(Value::Null, |sizes| Value::Number(sizes[place]));
            Value::List([Value::Number(row.time)].into_iter().chain(names).chain([size]).collect())
        };
        convert::to_js(&Value::List(trace.rows().enumerate().map(row).collect()))
    }

    pub fn summary(&self) -> Result<Ts<Summary>> {
        send(&self.0.summary())
    }

    /// The first `most` names, for menus.
    #[wasm_bindgen(js_name = serverNames)]
    pub fn server_names(&self, most: usize) -> Vec<String> {
        self.0.server_names().iter().take(most).map(String::from).collect()
    }
}
