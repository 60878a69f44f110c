//! The placement lab.

mod algorithms;
mod assignment;
#[path = "../common/mod.rs"]
mod common;
mod model;
mod simulation;
