//! The eviction lab.

mod closeness;
#[path = "../common/mod.rs"]
mod common;
mod fewest;
mod plain;
mod policies;
mod reasons;
mod tiers;
mod view;
mod worlds;
