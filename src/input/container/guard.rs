//! The Parquet and workbook libraries panic on some damaged files. That is the file's fault, and is reported as such.

use crate::input::container::bytes::damaged;

use std::cell::Cell;

thread_local! {
    static DECODING: Cell<Option<&'static str>> = const { Cell::new(None) };
}

#[cfg(feature = "containers")]
pub fn guarded<T>(what: &'static str, decode: impl FnOnce() -> T) -> crate::Result<T> {
    DECODING.set(Some(what));
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(decode));
    DECODING.set(None);
    outcome.map_err(|_| damaged(what))
}

/// What a panic at this moment means, for wasm, which cannot unwind.
#[cfg(target_arch = "wasm32")]
pub fn damage_in_hand() -> Option<crate::Error> {
    DECODING.get().map(damaged)
}
