//! The eviction lab.

mod closeness;
mod fewest;
mod plain;
mod policies;
mod reasons;
mod tiers;
mod view;
mod worlds;
