//! The placement lab.

mod algorithms;
mod assignment;
mod model;
mod simulation;
