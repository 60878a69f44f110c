//! The kinds of figure, and the scoreboard that the moving ones share.

pub mod bag;
pub mod bars;
pub mod bins;
pub mod chart;
pub mod flow;
pub mod frames;
pub mod heat_map;
pub mod meters;
pub mod network;
pub mod shelves;
pub mod timeline;
pub mod tree;
