//! The eviction lab.

mod closeness;
#[path = "../common/mod.rs"]
mod common;
mod plain;
mod policies;
