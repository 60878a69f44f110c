//! A file as named columns and a stream of rows.

pub mod delimiter;
mod header;
mod opening;
mod rows;
mod wrapped;

pub use header::{is_string_of_names, says_total};
pub use rows::{Notes, RowTaker};

use super::account::{Account, NO_ROW, Reason};
use super::doubt::Doubt;
use super::options::{Format, Options};
use super::syntax::{Row, Syntax};
use super::text::Text;
use crate::Error;
use crate::settings::Choice;
use crate::support::words::quote;

pub struct Table<'a> {
    pub format: Format,
    /// The header's names. Without a header, "column 1" and so on.
    pub columns: Vec<String>,
    pub has_header: bool,
    /// The name of the reader's own syntax that the file has, if any.
    pub layout: Option<&'static str>,
    /// The file's first lines, in whose comments it may describe itself.
    pub preamble: String,
    /// Whether rows may be wider than the table.
    pub is_ragged: bool,
    /// The column whose cells may hold commas without quotes.
    loose_column: Option<usize>,
    pub warnings: Vec<String>,
    pub doubts: Vec<Doubt>,
    pub options: Options,
    text: Text<'a>,
    syntax: Box<dyn Syntax>,
    account: Account,
    head: Head,
}

/// What was learnt by reading ahead.
#[derive(Default)]
struct Head {
    /// The first rows of data.
    sample: Vec<Row>,
    /// Faults met on the way. They are raised when their turn comes.
    faults: Vec<Error>,
    header: Row,
    /// Whether a `#` at the start of a row is data.
    lacks_comments: bool,
}

impl Table<'_> {
    /// As `summary.format` gives it.
    pub fn format_name(&self) -> &'static str {
        self.text.origin.converted.unwrap_or(self.format.about().name)
    }

    /// Why a row is none of data: it may be a comment, the header again, a side note alone, or a LIRS trace's `*`.
    fn reason(&self, row: &Row) -> Option<Reason> {
        let (header, width) = (&self.head.header, self.columns.len());
        let is_noise = (header::is_comment(row, width) && !self.head.lacks_comments)
            || (row.get(0) == header.get(0) && width > 1 && row.iter().eq(header.iter()))
            || (!self.is_ragged && row.get(0).is_empty() && row.iter().take(width + 1).all(str::is_empty))
            || (self.format == Format::Lines && row.get(0) == "*");
        row.reason.or(is_noise.then_some(NO_ROW))
    }

    /// The first rows of data.
    pub fn sample(&self) -> impl Iterator<Item = &Row> {
        self.head.sample.iter().filter(|row| self.reason(row).is_none())
    }

    /// One column of [`Table::sample`].
    pub fn cells(&self, column: usize) -> Vec<&str> {
        self.sample().map(|row| row.get(column)).collect()
    }

    /// A column as a message would name it.
    pub fn call(&self, column: usize) -> String {
        let name = &self.columns[column];
        if *name == format!("column {}", column + 1) { name.clone() } else { quote(name) }
    }
}
