//! Small tools that any other module may use. They know nothing of traces or labs.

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
