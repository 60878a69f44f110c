//! Small tools that any other module may use. They know nothing of traces or labs.

pub mod csv;
pub mod eight_bytes;
pub(crate) mod examples;
pub mod float;
pub mod gallop;
pub mod memo;
pub(crate) mod name_index;
pub mod names;
pub mod order;
pub mod random;
pub mod snapshot;
pub mod words;

/// Whether this is the light module: the page's first download, which must be small, and is given only small traces.
pub(crate) const IS_LIGHT: bool = cfg!(all(target_arch = "wasm32", not(feature = "all-labs")));
