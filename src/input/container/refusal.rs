//! Files that cannot be read, told from their first bytes.

use crate::{Code, Error, Result};

/// Refuses the formats that people bring and we do not read, and says what to do.
pub fn refuse_known(start: &[u8]) -> Result<()> {
    let has = |text: &[u8]| memchr::memmem::find(start, text).is_some();
    let begins = |text: &str| {
        start
            .trim_ascii_start()
            .get(..text.len())
            .is_some_and(|first| first.eq_ignore_ascii_case(text.as_bytes()))
    };
    let (what, advice) = match start {
        [b'P', b'A', b'R', b'1', ..] if has(b"\x15") => {
            ("a Parquet file", "Export it as CSV, for example with DuckDB or pandas")
        }
        [b'P', b'K', 3, 4, ..] if has(b"xl/") || has(b"[Content_Types].xml") => {
            ("an xlsx workbook", "Save the sheet as CSV")
        }
        [b'P', b'K', 3, 4, ..] if has(b"opendocument") => ("an OpenDocument file", "Save the sheet as CSV"),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
            ("a zip archive", "Unpack it, and open the file inside")
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("an xls workbook", "Save the sheet as CSV"),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => {
            ("compressed with bzip2", "Unpack it, or use gzip or zstd")
        }
        [0xfd, b'7', b'z', b'X', b'Z', ..] => ("compressed with xz", "Unpack it, or use gzip or zstd"),
        [b'7', b'z', 0xbc, 0xaf, ..] => ("a 7z archive", "Unpack it, and open the file inside"),
        _ if start.get(257..262) == Some(b"ustar") && has(b"\0") => {
            ("a tar archive", "Unpack it, and open the files inside")
        }
        _ if begins("SQLite format 3\0") => ("an SQLite database", "Export the table as CSV"),
        _ if begins("%PDF-") => ("a PDF document", "Open the data itself, as CSV"),
        _ if begins("<!doctype html") || begins("<html") || begins("<?xml") => {
            ("HTML or XML", "Download the raw data, or export it as CSV")
        }
        _ if begins("version https://git-lfs") => {
            ("a Git LFS pointer", "Fetch the real file with git lfs pull")
        }
        _ => return Ok(()),
    };
    Err(Error::new(Code::Format, format!("This is {what}, which cannot be read here. {advice}.")))
}
