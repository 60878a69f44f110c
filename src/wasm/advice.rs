//! The advice on a trace.

use super::convert::{self, receive, send};
use super::trace::TraceHandle;
use crate::Result;
use crate::advice::report::{self, Finding};
use crate::advice::{self, Advice, Done, Stage, Task};
use crate::settings::{Settings, written};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = catalogOfAdvice, unchecked_return_type = "[string, Setting[]][]")]
pub fn catalog() -> std::result::Result<JsValue, JsError> {
    super::catalog::send(&[("advise", advice::Options::declared())])
}

#[wasm_bindgen(js_name = adviseOn)]
pub fn advise(trace: &TraceHandle, options: &JsValue) -> Result<Ts<Advice>> {
    send(&advice::advise(&trace.0, &convert::options(options)?)?)
}

#[wasm_bindgen(js_name = advanceAdvice)]
pub fn advance(trace: &TraceHandle, options: &JsValue, done: Vec<Ts<Done>>) -> Result<Ts<Stage>> {
    let done: Vec<Done> = done.iter().map(receive).collect::<Result<_>>()?;
    send(&advice::advance(&trace.0, &convert::options(options)?, &done)?)
}

#[wasm_bindgen(js_name = runAdviceTask)]
pub fn run(trace: &TraceHandle, options: &JsValue, task: Ts<Task>) -> Result<Ts<Done>> {
    send(&receive(&task)?.run(&trace.0, &convert::options(options)?)?)
}

#[wasm_bindgen(js_name = advisedCache, unchecked_return_type = "Record<string, unknown>")]
pub fn cache(trace: &TraceHandle, options: &JsValue) -> Result<JsValue> {
    Ok(convert::to_js(&written(&advice::cache(&trace.0, &convert::options(options)?)?, &[])))
}

#[wasm_bindgen(js_name = findingsOf)]
pub fn findings(advice: Ts<Advice>) -> Result<Vec<Ts<Finding>>> {
    report::findings(&receive(&advice)?).iter().map(send).collect()
}
