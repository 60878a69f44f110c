//! Reading a trace from one or several files.
//!
//! `propose` looks at a file's first lines and guesses a `recipe`, from the known `layouts` and the `evidence` of the cells.
//! `apply` follows the recipe and keeps an account of every line. `judge` doubts whatever that account does not explain.

mod apply;
mod evidence;
mod files;
mod finish;
mod judge;
mod layouts;
mod nature;
mod offers;
mod options;
mod oracle_general;
mod propose;
mod recipe;
mod steps;
#[cfg(test)]
pub(super) mod tests;

pub use files::{read, read_files};
pub use layouts::Layout;
pub use nature::{Examination, examine, preview};
pub use options::ReadOptions;
pub use recipe::blocks::BlockSize;
pub use recipe::operations::Operation;
pub use recipe::time_unit::TimeUnit;
