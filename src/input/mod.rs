//! From a user's bytes to rows of cells. Every reader of the project stands on this, so each way of saving a
//! file is understood in one place.
//!
//! `container` (compression, archives, workbooks) → `text` (encodings, lines) → `syntax` (cells) → `table` (header,
//! comments) → `columns` (roles, ids and values). Text is read in chunks all the way, and `account` counts every line.

pub mod accents;
pub mod account;
pub mod cell;
mod columns;
mod container;
mod doubt;
pub mod limits;
mod options;
pub mod syntax;
pub mod table;
mod text;

pub use cell::date::Moment;
pub use cell::{comment_marker, is_date, is_value, normalise, rough_value};
pub use columns::*;
#[cfg(target_arch = "wasm32")]
pub use container::guard::damage_in_hand;
pub use container::{Bytes, each_file, only_file};
pub use doubt::Doubt;
pub use limits::{MAX_ROWS, check_ids, check_length, too_many_rows};
pub use options::{DateOrder, Decimal, Encoding, Format, Options, SizeUnit};
pub use syntax::{Batch, Row};
pub use table::Table;
pub use text::Text;
