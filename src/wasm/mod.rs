//! The only code that knows JavaScript. It converts values and errors, and holds no logic of its own.

mod catalog;
mod convert;
mod decoder;
mod eviction;
mod picture;
mod placement;
mod preload;
mod schedule;
mod source;
mod sweep;
mod trace;

pub use decoder::HostDecoder;

use std::sync::OnceLock;
use wasm_bindgen::prelude::*;

static LAST_PANIC: OnceLock<String> = OnceLock::new();

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        LAST_PANIC.get_or_init(|| panic.to_string());
        console_error_panic_hook::hook(panic);
    }));
}

/// Why the module trapped, if a panic was the cause. JavaScript itself is told only "unreachable".
#[wasm_bindgen(js_name = lastPanic)]
pub fn last_panic() -> Option<String> {
    LAST_PANIC.get().cloned()
}

/// A seed that nobody chose. Everything else in the crate is deterministic.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32, JsError> {
    Ok(getrandom::u32().map_err(|error| JsError::new(&error.to_string()))? % 1_000_000)
}
