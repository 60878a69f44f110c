//! The files that this field uses, each as one declaration.

mod gps;
mod har;
mod layout;
mod memory;
mod registry;
mod research;
mod sequence;
mod shape;
mod w3c;
pub mod web;
mod web_lines;

pub use layout::{Kind, Layout};
pub use registry::{of, open};
pub use research::WEBCACHESIM;
