//! From a user's bytes to rows of cells. Every reader of the project stands on this, so each way of saving a
//! file is understood in one place.
//!
//! [`Bytes`] (decompression) → `text` (encodings, lines) → `delimited`, `json` or `log` (cells) → [`Table`] (header, comments)
//! → [`Numbers`] (numbers and dates). Every step works in chunks.

mod bare_numbers;
mod bytes;
mod code_page;
mod columns;
mod container;
mod date;
mod delimited;
mod header;
mod ids;
mod json;
mod json_stream;
mod log;
mod number;
mod numbers;
mod options;
mod reader;
mod records;
mod row;
mod table;
mod text;
mod unknown_sizes;

pub use bytes::{Bytes, check_length};
pub use columns::{Column, Role, normalise};
pub use date::Moment;
pub use ids::Ids;
pub use numbers::{Meaning, Numbers};
pub use options::{DateOrder, Decimal, Encoding, Format, Options};
pub use reader::Reader;
pub use records::{Quantity, Record};
pub use row::{LIST_SEPARATOR, Row};
pub use table::{Notes, Preview, Table};
pub use unknown_sizes::{UNKNOWN_SIZE, fill_sizes, median_size};

/// The most rows in a table, and the most accesses in a trace.
pub const MAX_ROWS: usize = 20_000_000;
/// The most lines, so that blank ones and comments cannot go on for ever.
pub const MAX_LINES: u32 = 50_000_000;
/// The most bytes in all distinct ids together.
pub const MAX_ID_BYTES: usize = 512 << 20;
/// The most bytes in a file, after decompression.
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

pub fn check_ids(bytes: usize, line: u32) -> crate::Result<()> {
    if bytes <= MAX_ID_BYTES {
        return Ok(());
    }
    Err(crate::Error::at_line(
        crate::Code::Limit,
        line,
        "the distinct ids take more than the limit of 512 MiB",
    ))
}
