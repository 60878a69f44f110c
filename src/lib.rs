//! See, teach and test caching decisions, each beside an exact optimum or a bound.
//!
//! [`trace::read`] turns a file into a [`trace::Trace`], and a lab turns that into a result. The labs are [`schedule`],
//! [`placement`], [`eviction`] and [`preload`], and each begins with an example. [`advice`] puts two of them to work on your own trace.
//!
//! Build options with `..Default::default()`, since a later release may add some. Results may gain fields, and enums
//! may gain variants, so end a pattern with `..` and a `match` with `_`.

pub mod advice;
mod algorithms;
pub mod contents;
mod error;
pub mod eviction;
pub mod input;
pub mod placement;
#[doc(hidden)]
pub mod plot;
pub mod preload;
pub mod profile;
pub mod schedule;
pub mod settings;
mod support;
pub mod sweep;
#[cfg(test)]
mod testing;
pub mod trace;
#[cfg(target_arch = "wasm32")]
mod wasm;
pub mod workload;

pub use error::{Code, Error, Result};
pub use support::names;
#[doc(hidden)]
pub use support::{random, words};

/// Runs the manual's examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;
