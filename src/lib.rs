//! See, teach and test caching decisions, each beside an exact optimum or a bound.
//!
//! Data flows one way: a file goes through [`input`] and becomes a [`trace::Trace`], a lab such as
//! [`schedule`] turns that into a result, and [`plot`] draws it. Only the `wasm` module knows JavaScript.

mod algorithms;
pub mod contents;
mod error;
pub mod eviction;
pub mod input;
pub mod placement;
pub mod plot;
pub mod preload;
pub mod profile;
pub mod schedule;
pub mod settings;
mod support;
pub mod sweep;
pub mod trace;
#[cfg(target_arch = "wasm32")]
mod wasm;
pub mod workload;

pub use error::{Code, Error, Result};
pub use support::{names, random, words};
