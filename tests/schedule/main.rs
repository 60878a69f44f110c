//! The schedule lab.

mod algorithms;
mod auditor;
mod cases;
#[path = "../common/mod.rs"]
mod common;
mod expiries;
mod exploration;
mod figures;
mod packed;
mod plain;
mod random;
mod real_bill;
mod steps;
