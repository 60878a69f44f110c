//! The workbook library holds all shared strings in memory, and each piece of XML whole. So their sizes are checked first.

use super::archive::Archive;
use crate::input::container::bytes::Bytes;
use crate::input::limits::MAX_LINE;
use crate::{Code, Error, Result};

const MOST_STRING_BYTES: u64 = 200 << 20;
const MOST_STRINGS: usize = 5_000_000;

fn too_large(what: &str) -> Error {
    Error::new(Code::Limit, format!("The workbook holds {what}. Save the sheet as CSV."))
}

/// How often `mark` comes. It must come at least once in a line's length.
fn count(mut bytes: Bytes, mark: &[u8]) -> Result<usize> {
    let finder = memchr::memmem::Finder::new(mark);
    let (mut unmarked, mut marks) = (Vec::new(), 0);
    loop {
        let has_more = bytes.read_chunk(&mut unmarked)?;
        let last = finder.find_iter(&unmarked).inspect(|_| marks += 1).last();
        unmarked.drain(..last.map_or(0, |last| last + mark.len()));
        if unmarked.len() > MAX_LINE {
            return Err(too_large("a cell past the limit of 1 MiB"));
        }
        if !has_more {
            return Ok(marks);
        }
    }
}

pub fn check(archive: &mut Archive) -> Result<()> {
    for part in archive.members.clone() {
        if part.name.to_lowercase().ends_with("sharedstrings.xml") {
            // Each string has a tag at either end.
            if part.size > MOST_STRING_BYTES || count(archive.open(&part)?, b"si>")? > 2 * MOST_STRINGS {
                return Err(too_large(
                    "more than the limit of 200 MiB of text, or of 5 million different texts",
                ));
            }
        } else if part.name.ends_with(".xml") || part.name.ends_with(".rels") {
            count(archive.open(&part)?, b"<")?;
        }
    }
    Ok(())
}
