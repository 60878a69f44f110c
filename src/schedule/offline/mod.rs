//! Algorithms that see the whole trace before they decide.

pub mod dp_greedy;
pub mod greedy;
pub mod optimal;
pub mod package_served;
pub mod packed;
