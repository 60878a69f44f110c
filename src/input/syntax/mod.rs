//! From text to rows of cells.

mod batch;
pub mod delimited;
pub mod fields;
pub mod json;
pub mod lines;
pub mod pairs;
mod row;
mod rule;

pub use batch::Batch;
pub use row::Row;
pub use rule::{Dialect, Syntax};
