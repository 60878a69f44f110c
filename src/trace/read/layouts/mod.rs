//! The files that this field uses, each as one declaration.

mod gps;
mod har;
mod layout;
mod log;
mod memory;
mod opening;
mod pasted;
mod redis;
mod registry;
mod research;
mod sequence;
mod shape;
mod tools;
mod w3c;
mod web;

pub use layout::{Kind, Layout};
pub use opening::{of, open};
