//! From a user's bytes to rows of cells. Every reader of the project stands on this, so each way of saving a
//! file is understood in one place.
//!
//! bytes → `text` (encodings, lines) → `delimited` or `json` (cells) → [`Table`] (header, comments)
//! → [`Numbers`] (numbers and dates). Every step works in chunks.

mod bytes;
mod columns;
mod date;
mod delimited;
mod header;
mod json;
mod json_stream;
mod number;
mod numbers;
mod options;
mod reader;
mod records;
mod row;
mod table;
mod text;

pub use bytes::Bytes;
pub use columns::{Column, Ids, Role, normalise};
pub use numbers::{Meaning, Numbers};
pub use options::{DateOrder, Decimal, Encoding, Format, Options};
pub use reader::Reader;
pub use records::{Quantity, Record};
pub use row::{LIST_SEPARATOR, Row};
pub use table::{Preview, Table};

/// The most rows in a table, and the most accesses in a trace.
pub const MAX_ROWS: usize = 20_000_000;
/// The most bytes in a file.
pub const MAX_BYTES: u64 = 1 << 30;
/// The most bytes in a line, a quoted row or a JSON record.
pub const MAX_LINE: usize = 1 << 20;
/// The deepest nesting of JSON lists and objects.
pub const MAX_DEPTH: usize = 32;

/// Whether a cell is a number or a date, as opposed to a name.
pub fn is_value(cell: &str) -> bool {
    number::parse(cell).is_some() || date::parse(cell, None).is_some()
}

pub fn too_many_rows(line: u32) -> crate::Error {
    crate::Error::at_line(crate::Code::Limit, line, "the file has more than the limit of 20 million rows")
}
