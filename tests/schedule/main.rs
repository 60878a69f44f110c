//! The schedule lab.

mod algorithms;
mod auditor;
mod cases;
#[path = "../common/mod.rs"]
mod common;
mod figures;
mod plain;
mod random;
