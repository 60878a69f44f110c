//! The eviction lab.
#![warn(dead_code, unused_imports)]

mod closeness;
mod fewest;
mod plain;
mod policies;
mod reasons;
mod tiers;
mod verbs;
mod view;
mod worlds;
