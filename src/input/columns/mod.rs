//! Which column of a table plays which role, and reading its cells as ids or as values.

mod bare_numbers;
mod choice;
mod entries;
mod ids;
mod mixed_units;
mod preview;
mod roles;
mod table_reader;
mod values;

pub use choice::{Column, at};
pub use entries::{Quantity, Record, fill_sizes};
pub use ids::Ids;
pub use preview::Preview;
pub use roles::{Role, Roles};
pub use table_reader::Reader;
pub use values::{Cell, Numbers};
