//! Reading a trace from one or several files.
//!
//! `layouts` knows the files of this field. `plan` settles which column is what, from the layout, the header or the
//! positions, and `table` then takes the rows.

mod blocks;
mod by_name;
mod by_position;
mod evidence;
mod files;
mod fixes;
mod gathered;
mod id_table;
mod item_lists;
mod items;
mod layouts;
mod nature;
mod operations;
mod options;
mod oracle_general;
mod plan;
mod roles;
mod row_reader;
mod sizes;
mod table;
mod time_unit;

pub(crate) use files::signs;
pub use files::{preview, read, read_files};
pub use layouts::Layout;
pub use nature::{Nature, nature};
pub use operations::Operation;
pub use options::ReadOptions;
pub use time_unit::TimeUnit;
