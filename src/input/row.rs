//! One row of a table, whatever the format that it came in.

use crate::support::eight_bytes::{matches, word_at};
use crate::support::words::quote;
use crate::{Code, Error};

/// Stands between the entries of a JSON list that fills one cell.
pub const LIST_SEPARATOR: char = '\u{1f}';

/// Stands for a workbook's formula that has no stored value. Its comma gets it quotes, which keep it out of batches.
pub(super) const UNCALCULATED: &str = "(a formula, not calculated)";

#[derive(Debug, Clone, Default)]
pub struct Row {
    /// The line of the file on which the row begins, from 1.
    pub line: u32,
    /// Whether the line begins as a comment would.
    pub(crate) marked: bool,
    /// Whether a blank follows that marker, as in `# note`.
    pub(super) is_spaced: bool,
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

/// By byte: whether [`trim`] is sure to leave it at the edge of a cell.
static IS_BARE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], b'!');
    while byte <= b'~' {
        table[byte as usize] = byte != b'=';
        byte += 1;
    }
    table
};

/// Removes blanks, the invisible marks that editors and joined files leave, and the `="007"` with which
/// spreadsheets are told to keep a cell as text.
#[inline(always)]
pub(crate) fn trim(cell: &str) -> &str {
    match *cell.as_bytes() {
        [first, .., last] | [first @ last] if !(IS_BARE[usize::from(first)] & IS_BARE[usize::from(last)]) => {
            trim_edges(cell)
        }
        _ => cell,
    }
}

fn trim_edges(cell: &str) -> &str {
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'));
    cell.strip_prefix("=\"").and_then(|inner| inner.strip_suffix('"')).unwrap_or(cell)
}

/// What surrounds text that was copied from Markdown.
pub const FENCE: &str = "```";

pub fn comment_marker(text: &str) -> Option<&'static str> {
    // A spreadsheet's failed formula is a bad cell, and must not take its row away unnoticed.
    let is_failed = || {
        ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"]
            .iter()
            .any(|error| text.starts_with(error))
    };
    if text.as_bytes().first()?.is_ascii_alphanumeric() || is_failed() {
        return None;
    }
    ["#", "//", "%", FENCE].into_iter().find(|marker| text.starts_with(marker))
}

/// What a terminal or a database's shell prints around a table: a rule, a count of rows, or the `^C` that ended it.
#[inline]
pub fn is_decoration(line: &str) -> bool {
    let is_count = |text: &str| {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        rest.len() < text.len()
            && [" row)", " rows)", " rows affected)", " row in set", " rows in set", " rows selected"]
                .iter()
                .any(|words| rest.starts_with(words))
    };
    match line.as_bytes() {
        b"^C" => true,
        [b'-' | b'+' | b'|' | b'=' | b' ', ..] => {
            line.bytes().all(|byte| b"-+|=:, \t".contains(&byte))
                && (line.contains("---") || line.contains("==="))
        }
        [.., b')' | b'.'] => is_count(line.trim_start_matches('(')),
        _ => false,
    }
}

/// An error about one cell. `name` is its column's name.
pub(super) fn cell_error(
    code: Code,
    line: u32,
    column: usize,
    name: &str,
    cause: impl std::fmt::Display,
) -> Error {
    let number = column as u32 + 1;
    let named = if name.is_empty() || name == format!("column {number}") {
        String::new()
    } else {
        format!(" ({})", quote(name))
    };
    let message = format!("Line {line}, column {number}{named}: {cause}.");
    Error { line: Some(line), column: Some(number), ..Error::new(code, message) }
}
