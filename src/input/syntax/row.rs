//! One row of a table, whatever the format that it came in.

use crate::input::cell::{IS_BARE, trim};
use crate::support::eight_bytes::{matches, word_at};

#[derive(Debug, Clone, Default)]
pub struct Row {
    /// The line of the file on which the row begins, from 1.
    pub line: u32,
    /// Whether the line begins as a comment would.
    pub(crate) marked: bool,
    /// Whether a blank follows that marker, as in `# note`.
    pub(crate) is_spaced: bool,
    text: String,
    cells: Vec<(u32, u32)>,
}

impl Row {
    pub(crate) fn reset(&mut self, line: u32) {
        (self.line, self.marked, self.is_spaced) = (line, false, false);
        self.text.clear();
        self.cells.clear();
    }

    /// Makes this a comment.
    pub(crate) fn comment(&mut self) {
        (self.marked, self.is_spaced) = (true, true);
        self.push("#");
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

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.get(column))
    }
}
