//! The only code that knows JavaScript. It converts values and errors, and holds no logic of its own.

#[cfg(feature = "all-labs")]
mod advice;
#[cfg(feature = "all-labs")]
mod catalog;
#[cfg(feature = "all-labs")]
mod contents;
#[cfg_attr(
    not(feature = "all-labs"),
    expect(dead_code, reason = "some conversions serve only the other labs")
)]
mod convert;

#[cfg(feature = "all-labs")]
mod eviction;
#[cfg(feature = "all-labs")]
mod exploration;
#[cfg(feature = "all-labs")]
mod own;
mod picture;
#[cfg(feature = "all-labs")]
mod placement;
mod plan;
#[cfg(feature = "all-labs")]
mod preload;
mod schedule;
#[cfg(feature = "all-labs")]
mod shared;
#[cfg(feature = "all-labs")]
mod snapshot;
mod source;
#[cfg(feature = "all-labs")]
mod sweep;
mod trace;
mod words;

use std::sync::OnceLock;
use wasm_bindgen::prelude::*;

#[derive(Clone)]
#[wasm_bindgen(getter_with_clone)]
pub struct Panic {
    pub message: String,
    /// Whether it only means that a file is damaged.
    #[wasm_bindgen(js_name = isDamage)]
    pub is_damage: bool,
}

static LAST_PANIC: OnceLock<Panic> = OnceLock::new();

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        if let Some(damage) = crate::input::damage_in_hand() {
            LAST_PANIC.get_or_init(|| Panic { message: damage.message, is_damage: true });
        } else if !panic.payload_as_str().is_some_and(|cause| cause.ends_with("capacity overflow")) {
            LAST_PANIC.get_or_init(|| Panic { message: panic.to_string(), is_damage: false });
            console_error_panic_hook::hook(panic);
        }
    }));
}

/// The panic behind a trap, of which JavaScript itself is told only "unreachable". There is none if memory ran out,
/// which includes asking for more than a list can hold.
#[wasm_bindgen(js_name = lastPanic)]
pub fn last_panic() -> Option<Panic> {
    LAST_PANIC.get().cloned()
}

/// A seed that nobody chose. Everything else in the crate is deterministic.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32, JsError> {
    Ok(getrandom::u32().map_err(|error| JsError::new(&error.to_string()))? % 1_000_000)
}
