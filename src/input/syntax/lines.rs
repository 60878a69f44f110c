//! Files in which each line follows a grammar of its own, and gives any number of rows.

use super::row::Row;
use super::rule::Syntax;
use crate::input::cell::{comment_marker, is_decoration, trim};
use crate::input::text::Text;
use crate::{Code, Error, Result};

#[derive(Clone, Copy)]
pub struct Grammar {
    /// Separated by spaces.
    pub columns: &'static str,
    /// How a line looks, as the end of "this is not …".
    pub looks: &'static str,
    /// Adds a line's rows. A line without any is passed over and counted. `None` if it does not follow the grammar.
    pub split: fn(&str, &mut Rows) -> Option<()>,
}

/// The rows of one line. Their memory is used again for the next.
#[derive(Default)]
pub struct Rows {
    rows: Vec<Row>,
    filled: usize,
    taken: usize,
    line: u32,
    /// Whether any line has given a row.
    has_begun: bool,
}

impl Rows {
    pub fn add(&mut self, cells: &[&str]) -> Option<()> {
        let row = self.add_row();
        cells.iter().for_each(|cell| row.push(cell));
        self.has_begun = true;
        Some(())
    }

    pub fn add_row(&mut self) -> &mut Row {
        self.filled += 1;
        self.rows.resize_with(self.rows.len().max(self.filled), Row::default);
        self.rows[self.filled - 1].reset(self.line);
        &mut self.rows[self.filled - 1]
    }

    /// [`Syntax::next`], for a syntax that splits lines. Comments need no splitting.
    pub fn next(
        &mut self,
        text: &mut Text,
        row: &mut Row,
        looks: &str,
        split: impl FnOnce(&str, &mut Self) -> Option<()>,
    ) -> Result<bool> {
        if self.taken == self.filled {
            (self.taken, self.filled, self.line) = (0, 0, text.line);
            row.reset(self.line);
            let Some(line) = text.next_line()?.map(trim) else { return Ok(false) };
            if line.is_empty() {
                return Ok(true);
            }
            if split(line, self).is_none() {
                self.filled = 0;
                let is_title = !self.has_begun && !line.contains(|letter: char| letter.is_ascii_digit());
                if comment_marker(line).is_none() && !is_decoration(line) && !is_title {
                    return Err(Error::at_line(Code::BadRow, self.line, format!("this is not {looks}")));
                }
            }
            if self.filled == 0 {
                row.other_text(line);
                return Ok(true);
            }
        }
        std::mem::swap(row, &mut self.rows[self.taken]);
        self.taken += 1;
        Ok(true)
    }
}

impl Grammar {
    /// Whether most of a file's first lines follow it.
    pub fn fits(&self, sample: &str) -> bool {
        let (mut rows, mut sound, mut unsound) = (Rows::default(), 0, 0);
        for line in filled_lines(sample).take(100) {
            rows.filled = 0;
            match (self.split)(line, &mut rows) {
                Some(()) => sound += usize::from(rows.filled > 0),
                None => unsound += 1,
            }
        }
        sound > unsound
    }

    pub fn open(self) -> Box<dyn Syntax> {
        Box::new(Lines(self, Rows::default()))
    }
}

/// The lines that are neither blank nor comments.
pub fn filled_lines(sample: &str) -> impl Iterator<Item = &str> + Clone {
    sample.split(['\n', '\r']).map(trim).filter(|line| !line.is_empty() && comment_marker(line).is_none())
}

struct Lines(Grammar, Rows);

impl Syntax for Lines {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        let Self(Grammar { looks, split, .. }, rows) = self;
        rows.next(text, row, looks, |line, rows| {
            split(line, rows).filter(|()| comment_marker(line).is_none())
        })
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(self.0.columns.split(' ').map(String::from).collect())
    }
}
