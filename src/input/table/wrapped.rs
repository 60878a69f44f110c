//! A log that an export has wrapped: each of its lines is one cell of a table.

use super::Table;
use crate::input::container::Bytes;
use crate::input::syntax::Row;
use crate::input::text::Text;
use crate::{Code, Error, Result};
use std::io::{self, Read};

struct Lines<'a> {
    table: Table<'a>,
    ahead: std::vec::IntoIter<Row>,
    column: usize,
    time: Option<usize>,
    /// The text that has not been handed out yet, and the line that comes after it.
    text: io::Cursor<Vec<u8>>,
    line: u32,
}

impl<'a> Table<'a> {
    /// One column as a text of its own, in which each cell has its row's line. The cell of `time` goes before it.
    pub(crate) fn into_lines(mut self, column: usize, time: Option<usize>) -> Result<Text<'a>> {
        if let Some(fault) = self.head.faults.first().filter(|_| !self.options.skip_bad_rows) {
            return Err(fault.clone());
        }
        let (is_sampled, is_cut) = (self.text.origin.is_sampled, self.text.is_cut);
        let options = self.options.of_cells();
        let ahead = std::mem::take(&mut self.head.sample).into_iter();
        let lines = Lines { table: self, ahead, column, time, text: Default::default(), line: 1 };
        let mut text = Text::new(
            Bytes::begin(Box::new(lines), None)?.with_origin(None, Vec::new(), is_sampled),
            &options,
        )?;
        text.is_cut = is_cut;
        Ok(text)
    }
}

impl Lines<'_> {
    /// Returns false at the end of the table.
    fn take_row(&mut self) -> Result<bool> {
        let mut row = self.ahead.next().unwrap_or_default();
        if row.line == 0 && (self.table.text.is_cut || !self.table.next_filled(&mut row)?) {
            return Ok(false);
        }
        let mut text = "\n".repeat(row.line.saturating_sub(self.line) as usize);
        self.line = self.line.max(row.line) + 1;
        if self.table.reason(&row).is_none() {
            text.extend(self.time.into_iter().flat_map(|time| ["[", row.get(time), "] "]));
            text.push_str(&row.get(self.column).replace(['\n', '\r'], " "));
        }
        self.text = io::Cursor::new((text + "\n").into_bytes());
        Ok(true)
    }
}

impl Read for Lines<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.position() == self.text.get_ref().len() as u64 {
            match self.take_row() {
                Ok(true) => {}
                // As a comment, it is counted among the lines that were passed over.
                Err(Error { code: Code::BadRow, .. }) if self.table.options.skip_bad_rows => {
                    (self.text, self.line) = (io::Cursor::new(b"#\n".into()), self.line + 1);
                }
                Ok(false) => return Ok(0),
                Err(fault) => return Err(io::Error::other(fault)),
            }
        }
        self.text.read(buffer)
    }
}
