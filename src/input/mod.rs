//! From a user's bytes to rows of cells. Every reader of the project stands on this, so each way of saving a
//! file is understood in one place.
//!
//! `container` (compression, archives, workbooks) → `text` (encodings, lines) → `syntax` (cells) → [`Table`] (header,
//! comments) → [`Numbers`] (numbers and dates). Text is read in chunks all the way.

pub(crate) mod accents;
mod bare_numbers;
mod batch;
mod bytes;
mod columns;
mod container;
mod date;
mod doubt;
mod header;
pub(crate) mod holds;
mod ids;
pub(crate) mod limits;
mod mixed_units;
mod number;
mod numbers;
mod opening;
mod options;
mod preview;
mod reader;
mod reading;
mod records;
mod row;
mod speed;
pub(crate) mod syntax;
mod table;
mod text;
mod unknown_sizes;
mod value;
mod wrapped;

pub(crate) use batch::Batch;
pub use bytes::Bytes;
pub(crate) use columns::words;
pub use columns::{Column, Role, normalise};
pub use container::{each_file, only_file};
pub use date::Moment;
pub use doubt::Doubt;
pub(crate) use header::is_string_of_names;
pub use ids::Ids;
pub use limits::{MAX_ID_BYTES, MAX_LINE, MAX_ROWS, check_ids, check_length, too_many_rows};
pub use numbers::Numbers;
pub use options::{DateOrder, Decimal, Encoding, Format, Options, SizeUnit};
pub use preview::Preview;
pub use reader::Reader;
pub(crate) use reader::place_by_position;
pub use reading::Meaning;
pub use records::{Quantity, Record, fill_sizes};
pub use row::{LIST_SEPARATOR, Row};
pub(crate) use row::{comment_marker, trim};
pub(crate) use table::RowTaker;
pub use table::Table;
pub(crate) use text::Text;
pub(crate) use unknown_sizes::is_unknown;
pub use unknown_sizes::{UNKNOWN_SIZE, median_size};
pub use value::{is_date, is_value, rough_value};

#[cfg(target_arch = "wasm32")]
pub(crate) use container::guard::damage_in_hand;
