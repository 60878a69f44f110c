//! The lab's three kinds of file, besides traces.

pub mod assignments;
pub mod blocks;
pub mod servers;

use crate::input::{Reader, Row, is_value};
use crate::{Code, Error, Result};
use std::io::Read;

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum FileKind {
    Trace,
    Blocks,
    Servers,
    Assignments,
}

/// What a file seems to hold. Whatever is none of the others is taken for a trace.
pub fn recognise(source: impl Read) -> FileKind {
    let kind = servers::ReadOptions::default().read(source, |table| {
        // Rows of many widths may have been taken for one id a line.
        let widths: Vec<usize> = table.sample().take(3).map(|row| words(row).count()).collect();
        let is_numbers = !table.has_header && table.sample().flat_map(words).all(is_value);
        Ok(match widths[..] {
            [1, 2, _] | [2, (3..), _] if is_numbers => FileKind::Assignments,
            _ if !table.named(&servers::CAPACITY).is_empty() => FileKind::Servers,
            _ if !table.named(&blocks::ACCESSES).is_empty() => FileKind::Blocks,
            _ => FileKind::Trace,
        })
    });
    kind.unwrap_or(FileKind::Trace)
}

fn words(row: &Row) -> impl Iterator<Item = &str> {
    row.iter().flat_map(str::split_whitespace)
}

/// Gives a record's fault its line.
fn on_line(checked: Result<()>, line: u32) -> Result<()> {
    checked.map_err(|error| Error {
        field: error.field.clone(),
        ..Error::at_line(Code::BadRow, line, error.message.trim_end_matches('.'))
    })
}
