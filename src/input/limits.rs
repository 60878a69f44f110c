//! How much a file may hold.

use crate::{Code, Error, Result};

/// How many bytes are read at a time.
pub const CHUNK: usize = 1 << 16;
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
/// The most different keys in JSON, or names in a log.
pub const MOST_COLUMNS: usize = 10_000;
/// The deepest nesting of JSON lists and objects.
pub const MAX_DEPTH: usize = 32;

pub fn too_many_rows(line: u32) -> Error {
    Error::at_line(Code::Limit, line, "the file has more than the limit of 20 million rows")
}

pub fn line_too_long(line: u32) -> Error {
    Error::at_line(Code::Limit, line, "the line is longer than the limit of 1 MiB")
}

pub fn check_ids(bytes: usize, line: u32) -> Result<()> {
    if bytes <= MAX_ID_BYTES {
        return Ok(());
    }
    Err(Error::at_line(Code::Limit, line, "the distinct ids take more than the limit of 512 MiB"))
}

/// For a file that is only sampled, and so takes little memory.
const MAX_SAMPLED_BYTES: u64 = 64 << 30;
const MAX_SAMPLED_LINES: u32 = 2_000_000_000;

pub fn check_length(bytes: u64) -> Result<()> {
    check_bytes(bytes, false)
}

pub fn check_bytes(bytes: u64, is_sampled: bool) -> Result<()> {
    let most = if is_sampled { MAX_SAMPLED_BYTES } else { MAX_BYTES };
    if bytes <= most {
        return Ok(());
    }
    Err(Error::new(Code::Limit, format!("The file holds more than the limit of {} GiB.", most >> 30)))
}

pub fn check_lines(line: u32, is_sampled: bool) -> Result<()> {
    let (most, said) = if is_sampled { (MAX_SAMPLED_LINES, "2 billion") } else { (MAX_LINES, "50 million") };
    if line <= most {
        return Ok(());
    }
    Err(Error::at_line(Code::Limit, line, format!("the file has more than the limit of {said} lines")))
}
