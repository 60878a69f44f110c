//! One row of a table, whatever the format that it came in.

use crate::input::account::{NO_ROW, Reason, UNEXPLAINED};
use crate::input::cell::web::tells_of_request;
use crate::input::cell::{IS_BARE, comment_marker, trim};
use crate::support::eight_bytes::{matches, word_at};
use crate::support::words::quote;
use crate::{Code, Error};

#[derive(Debug, Clone, Default)]
pub struct Row {
    /// The line of the file on which the row begins, from 1.
    pub line: u32,
    /// Whether the line begins as a comment would.
    pub(crate) marked: bool,
    /// Whether a blank follows that marker, as in `# note`.
    pub(crate) is_spaced: bool,
    /// Why it is no row of data, if the syntax knows that.
    pub(crate) reason: Option<Reason>,
    text: String,
    cells: Vec<(u32, u32)>,
}

impl Row {
    pub(crate) fn reset(&mut self, line: u32) {
        (self.line, self.marked, self.is_spaced, self.reason) = (line, false, false, None);
        self.text.clear();
        self.cells.clear();
    }

    /// Makes this a line that is passed over. `example` is for the account.
    pub(crate) fn pass_over(&mut self, reason: Reason, example: &str) {
        (self.marked, self.reason) = (true, Some(reason));
        self.push(example);
    }

    /// The same for a line in which the syntax finds no row. If it holds a request all the same, nothing explains it.
    pub(crate) fn other_text(&mut self, line: &str) {
        let is_request = comment_marker(line).is_none() && tells_of_request(line);
        self.pass_over(if is_request { UNEXPLAINED } else { NO_ROW }, line);
    }

    /// Brings the row down to `width` cells, by joining those that a comma within one column has split.
    pub(crate) fn rejoin(&mut self, column: usize, width: usize) {
        if let Some(extra @ 1..) = self.width().checked_sub(width) {
            let joined = self.iter().skip(column).take(extra + 1).collect::<Vec<_>>().join(",");
            self.cells.drain(column..column + extra);
            self.set(column, &joined);
        }
    }

    /// Adds a cell, less the blanks around it.
    pub(crate) fn push(&mut self, cell: &str) {
        self.set(self.cells.len(), trim(cell));
    }

    /// Fills an empty row with a line's cells. Returns false, and leaves it empty, if the line holds a quote.
    #[inline]
    pub(crate) fn split(&mut self, line: &str, delimiter: u8) -> bool {
        let (bytes, mut start) = (line.as_bytes(), 0);
        let mut add = |end: usize| {
            let is_bare = |byte: u8| IS_BARE[usize::from(byte)];
            let span = if start < end && is_bare(bytes[start]) && is_bare(bytes[end - 1]) {
                start..end
            } else {
                let cell = trim(&line[start..end]);
                let first = cell.as_ptr().addr() - line.as_ptr().addr();
                first..first + cell.len()
            };
            self.cells.push((span.start as u32, span.end as u32));
            start = end + 1;
        };
        for offset in (0..bytes.len()).step_by(8) {
            let word = word_at(bytes, offset);
            if matches(word, b'"') != 0 {
                self.cells.clear();
                return false;
            }
            let mut found = matches(word, delimiter);
            while found != 0 {
                add(offset + found.trailing_zeros() as usize / 8);
                found &= found - 1;
            }
        }
        add(bytes.len());
        self.text.push_str(line);
        true
    }

    pub(crate) fn set(&mut self, column: usize, cell: &str) {
        let span = (self.text.len() as u32, (self.text.len() + cell.len()) as u32);
        self.text.push_str(cell);
        if column >= self.cells.len() {
            self.cells.resize(column + 1, (0, 0));
        }
        self.cells[column] = span;
    }

    /// A row that is too short has empty cells.
    #[inline]
    pub fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |&(start, end)| &self.text[start as usize..end as usize])
    }

    /// Whether the row reaches a column, if only with an empty cell.
    pub(crate) fn reaches(&self, column: usize) -> bool {
        column < self.cells.len()
    }

    /// The number of cells, not counting empty ones at the end.
    #[inline]
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|(start, end)| start < end).map_or(0, |last| last + 1)
    }

    /// An error about one cell. `name` is its column's name.
    pub fn error(&self, code: Code, column: usize, name: &str, cause: impl std::fmt::Display) -> Error {
        let (line, number) = (self.line, column as u32 + 1);
        let is_named = !name.is_empty() && name != format!("column {number}");
        let named = if is_named { format!(" ({})", quote(name)) } else { String::new() };
        let message = format!("Line {line}, column {number}{named}: {cause}.");
        Error { line: Some(line), column: Some(number), ..Error::new(code, message) }
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.get(column))
    }
}
