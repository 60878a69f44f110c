//! From text to rows of cells.

pub mod delimited;
pub mod delimiter;
pub mod fields;
pub mod json;
mod json_columns;
pub mod json_stream;
pub mod lines;
pub mod pairs;
mod rule;

pub use rule::{Dialect, Syntax};
