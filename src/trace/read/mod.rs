//! Reading a trace from one or several files.
//!
//! `layouts` knows the files of this field. `plan` settles which column is what, from the layout or by a `guess`,
//! `checks` doubts what looks wrong, and `table` takes the rows.

mod blocks;
mod by_name;
mod by_position;
mod by_value;
mod checks;
mod evidence;
mod files;
mod fixes;
mod gathered;
mod guess;
mod id_table;
mod item_lists;
mod items;
mod layouts;
mod nature;
mod operations;
mod options;
mod oracle_general;
mod order;
mod plan;
mod records;
mod roles;
mod row_reader;
mod sizes;
mod table;
#[cfg(test)]
pub(super) mod tests;
mod time_unit;

pub use blocks::BlockSize;
pub(crate) use files::signs;
pub use files::{read, read_files};
pub use layouts::Layout;
pub use nature::{Examination, examine, preview};
pub use operations::Operation;
pub use options::ReadOptions;
pub use time_unit::TimeUnit;
