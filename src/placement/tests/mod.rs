//! The placement lab.
#![warn(dead_code, unused_imports)]

mod algorithms;
mod assignment;
mod model;
mod simulation;
mod verbs;
