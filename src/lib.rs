//! See, teach and test caching decisions, each beside an exact optimum or a bound.
//!
//! [`trace::read`] turns a file into a [`trace::Trace`], and a lab turns that into a result. The labs are [`schedule`],
//! [`placement`], [`eviction`] and [`preload`], and each begins with an example. [`advice`] puts two of them to work on your own trace.
//!
//! Build options with `..Default::default()`, since a later release may add some. Results may gain fields, and enums
//! may gain variants, so end a pattern with `..` and a `match` with `_`.

#![cfg_attr(not(target_arch = "wasm32"), warn(unnameable_types))]
#![cfg_attr(
    not(all(target_arch = "wasm32", feature = "all-labs")),
    allow(
        dead_code,
        unused_imports,
        reason = "figures, sweeps and more are called only from `wasm`, so only the whole wasm module shows what has no caller"
    )
)]

pub mod advice;
mod algorithms;
mod contents;
mod error;
pub mod eviction;
mod input;
pub mod placement;
mod plot;
pub mod preload;
mod profile;
pub mod schedule;
pub mod settings;
mod support;
mod sweep;
#[cfg(test)]
mod testing;
pub mod trace;
#[cfg(target_arch = "wasm32")]
mod wasm;
pub mod workload;

pub use error::{Code, Error, Result};

/// Runs the manual's examples as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/rust.md")]
struct Manual;
