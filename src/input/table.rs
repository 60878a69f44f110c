//! A file as named columns and a stream of rows.

use super::delimited::{self, Splitter};
use super::json::{self, Records};
use super::text::Text;
use super::{Bytes, Column, Format, MAX_LINES, MAX_ROWS, Options, Role, Row, header, log, too_many_rows};
use crate::settings::Choice;
use crate::words::{count, quote};
use crate::{Code, Error, Result};

/// How many rows are read ahead to find the header and guess the columns.
const SAMPLE_ROWS: usize = 200;
const SAMPLE_BYTES: usize = 4 << 20;

enum Syntax {
    Delimited(Box<Splitter>),
    Json(Records),
    Log,
}

pub struct Table<'a> {
    pub format: Format,
    /// The header's names. Without a header, "column 1" and so on.
    pub columns: Vec<String>,
    pub has_header: bool,
    /// Whether rows may be wider than the table.
    pub(super) is_ragged: bool,
    pub(super) skips_bad_rows: bool,
    /// Whether the header was taken for one only because numbers stand below it.
    guessed_header: bool,
    text: Text<'a>,
    syntax: Syntax,
    /// The first rows of data.
    sample: Vec<Row>,
    /// Faults met while reading ahead. They are raised when their turn comes.
    sample_faults: Vec<Error>,
    header: Row,
    /// Lines that were neither data nor blank, and the first of them.
    passed_over: (usize, u32),
}

/// What the user should know about how the rows were read.
pub struct Notes {
    pub warnings: Vec<String>,
    /// How many bad rows were skipped, as the user asked.
    pub skipped: usize,
}

/// A file's first rows, for choosing columns.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Preview {
    pub format: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// For each role that was found, such as "time", its columns from 1.
    pub roles: Vec<(String, Vec<usize>)>,
}

impl<'a> Table<'a> {
    /// Reads as far as the header. `is_known` recognises the names of columns.
    pub fn open(source: Bytes<'a>, options: &Options, is_known: &dyn Fn(&str) -> bool) -> Result<Self> {
        if options.format == Some(Format::OracleGeneral) {
            return Err(Error::option("format", "is oracle-general, which only a trace can be"));
        }
        let mut text = Text::new(source, options.encoding)?;
        let announced = delimited::announced(text.sample()?);
        if announced.is_some() {
            text.next_line()?;
        }
        let sample = text.sample()?;
        let told = options.format.or(announced);
        let format = told
            .or_else(|| json::detect(sample))
            .or_else(|| log::detect(sample))
            .unwrap_or_else(|| delimited::detect(sample, is_known));
        let syntax = match format {
            Format::Json | Format::JsonLines => Syntax::Json(Records::new(&mut text, format)?),
            Format::CommonLog | Format::Squid => Syntax::Log,
            _ => Syntax::Delimited(Box::new(Splitter::new(format))),
        };
        let (columns, sample, sample_faults, header, passed_over) = Default::default();
        let mut table = Self {
            format,
            columns,
            has_header: false,
            is_ragged: false,
            skips_bad_rows: options.skip_bad_rows,
            guessed_header: false,
            text,
            syntax,
            sample,
            sample_faults,
            header,
            passed_over,
        };
        table.read_ahead()?;
        table.find_header(options.header, is_known)?;
        Ok(table)
    }

    /// Reads the next row that is not blank.
    fn next_filled(&mut self, row: &mut Row) -> Result<bool> {
        loop {
            let more = match &mut self.syntax {
                Syntax::Delimited(splitter) => splitter.next(&mut self.text, row)?,
                Syntax::Json(records) => records.next(&mut self.text, row)?,
                Syntax::Log => log::next(self.format, &mut self.text, row)?,
            };
            if row.line > MAX_LINES && self.format != Format::Json {
                return Err(Error::at_line(
                    Code::Limit,
                    row.line,
                    "the file has more than the limit of 50 million lines",
                ));
            }
            if !more || row.width() > 0 {
                return Ok(more);
            }
        }
    }

    fn read_ahead(&mut self) -> Result<()> {
        let (mut row, mut bytes) = (Row::default(), 0);
        while self.sample.len() + self.sample_faults.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES {
            match self.next_filled(&mut row) {
                Ok(true) => self.sample.push(row.clone()),
                Ok(false) => break,
                Err(fault) if fault.code == Code::BadRow => self.sample_faults.push(fault),
                Err(fault) => return Err(fault),
            }
            bytes += row.iter().map(|cell| cell.len() + 8).sum::<usize>();
        }
        Ok(())
    }

    fn find_header(&mut self, told: Option<bool>, is_known: &dyn Fn(&str) -> bool) -> Result<()> {
        if self.sample.is_empty() && !self.sample_faults.is_empty() {
            return Err(self.sample_faults.remove(0));
        }
        match &self.syntax {
            Syntax::Json(records) if !records.keys.is_empty() || self.sample.is_empty() => {
                self.columns = records.keys.iter().map(String::from).collect();
                self.has_header = true;
                return Ok(());
            }
            Syntax::Log => {
                (self.columns, self.has_header) = (log::COLUMNS.map(String::from).into(), true);
                return Ok(());
            }
            _ => {}
        }
        let (start, has_header) = header::locate(&self.sample, told, is_known);
        if start == self.sample.len() {
            return Err(Error::new(Code::Format, "The file is empty, or holds only comments."));
        }
        self.passed_over = (start, self.sample[0].line);
        self.sample.drain(..start);
        self.has_header = has_header;
        if has_header {
            self.header = self.sample.remove(0);
            self.guessed_header =
                told.is_none() && !self.header.iter().any(|name| is_known(header::unmarked(name)));
            self.columns = self.header.iter().map(String::from).collect();
            if self.header.marked {
                self.columns[0] = header::unmarked(self.header.get(0)).into();
                if self.format == Format::Space && self.columns[0].is_empty() {
                    self.columns.remove(0);
                }
            }
        } else {
            self.columns = vec![String::new(); header::usual_width(&self.sample).0];
        }
        for (number, name) in (1..).zip(&mut self.columns).filter(|(_, name)| name.is_empty()) {
            *name = format!("column {number}");
        }
        Ok(())
    }

    /// Whether a row is a comment, the header again, or one of the `*` lines of a LIRS trace.
    fn is_noise(&self, row: &Row) -> bool {
        header::is_comment(row, self.columns.len())
            || (row.get(0) == self.header.get(0)
                && self.columns.len() > 1
                && row.iter().eq(self.header.iter()))
            || (self.format == Format::Lines && row.get(0) == "*")
    }

    /// The first rows of data.
    pub fn sample(&self) -> impl Iterator<Item = &Row> {
        self.sample.iter().filter(|row| !self.is_noise(row))
    }

    pub(super) fn preview(&self, roles: &[(&Role, &Option<Column>)], found: &[Vec<usize>]) -> Preview {
        let numbered = |columns: &Vec<usize>| columns.iter().map(|column| column + 1).collect();
        let roles = roles
            .iter()
            .zip(found)
            .map(|((role, _), columns)| (role.name.into(), numbered(columns)))
            .collect();
        let show = |cell: &str| {
            let cell = cell.trim_end_matches(super::LIST_SEPARATOR).replace(super::LIST_SEPARATOR, ", ");
            crate::words::shorten(&cell, 60)
        };
        let columns: Vec<String> = self.columns.iter().take(200).map(|name| show(name)).collect();
        let cells = |row: &Row| (0..columns.len()).map(|column| show(row.get(column))).collect();
        let rows = self.sample().take(5).map(cells).collect();
        Preview { format: self.format.about().name.into(), columns, rows, roles }
    }

    /// Hands every row of data to `visit`.
    pub fn for_each_row(mut self, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<Notes> {
        self.visit_rows(&mut visit).map(|(skipped, first)| self.notes(skipped, first))
    }

    /// Returns how many bad rows were skipped, and the fault of the first.
    fn visit_rows(&mut self, visit: &mut dyn FnMut(&Row) -> Result<()>) -> Result<(usize, Option<Error>)> {
        let mut sample = std::mem::take(&mut self.sample).into_iter().peekable();
        let mut faults = std::mem::take(&mut self.sample_faults).into_iter().peekable();
        let (mut row, mut rows, mut skipped, mut first_fault) = (Row::default(), 0, 0, None);
        loop {
            let is_due = |fault: &Error| sample.peek().is_none_or(|row| fault.line < Some(row.line));
            let next = match faults.next_if(is_due) {
                Some(fault) => Err(fault),
                None => match sample.next() {
                    Some(next) => {
                        row = next;
                        Ok(true)
                    }
                    None => self.next_filled(&mut row),
                },
            };
            let outcome = match next {
                Ok(false) => break,
                Ok(true) if self.is_noise(&row) => {
                    let (lines, first) = self.passed_over;
                    self.passed_over = (lines + 1, if lines == 0 { row.line } else { first });
                    continue;
                }
                Ok(true) => self.check_width(&row).and_then(|()| visit(&row)),
                Err(fault) => Err(fault),
            };
            rows += 1;
            match outcome {
                _ if rows > MAX_ROWS => return Err(too_many_rows(row.line)),
                Err(fault) if self.skips_bad_rows && fault.code == Code::BadRow => {
                    skipped += 1;
                    first_fault.get_or_insert(fault);
                }
                other => other?,
            }
        }
        match first_fault {
            Some(fault) if skipped == rows => {
                Err(Error { message: format!("No row could be read. {fault}"), ..fault })
            }
            first => Ok((skipped, first)),
        }
    }

    /// A cell beyond the last column means that the cells before it may be in the wrong columns.
    fn check_width(&self, row: &Row) -> Result<()> {
        let width = self.columns.len();
        let has_keys = matches!(&self.syntax, Syntax::Json(records) if !records.keys.is_empty());
        if row.width() <= width || has_keys || self.is_ragged {
            return Ok(());
        }
        let (column, extra) =
            row.iter().enumerate().skip(width).find(|(_, cell)| !cell.is_empty()).unwrap_or_default();
        let message = format!(
            "Line {}, column {}: {} lies beyond the table's {}. A value that holds the separator needs quotes.",
            row.line,
            column + 1,
            quote(extra),
            count(width, "column"),
        );
        Err(Error {
            line: Some(row.line),
            column: Some(column as u32 + 1),
            ..Error::new(Code::BadRow, message)
        })
    }

    fn notes(self, skipped: usize, first_fault: Option<Error>) -> Notes {
        let mut warnings = Vec::from_iter(
            first_fault.map(|fault| format!("Skipped {}. The first: {fault}", count(skipped, "bad row"))),
        );
        if self.guessed_header {
            warnings.push(format!(
                "Took line {} as the header. If it is data, set header to false.",
                self.header.line
            ));
        }
        if self.text.guessed {
            warnings.push(
                "The file is not UTF-8, and was read as Windows-1252. If names look wrong, set encoding."
                    .into(),
            );
        }
        if let (lines @ 1.., first) = self.passed_over {
            warnings.push(format!(
                "Passed over {} of titles, comments or other text that is no row, from line {first}.",
                count(lines, "line")
            ));
        }
        match self.syntax {
            Syntax::Json(records) => warnings.extend(records.warnings),
            Syntax::Delimited(splitter) if splitter.multiline_rows > 0 => {
                warnings.push(format!(
                    "Quotes carry {} over several lines.",
                    count(splitter.multiline_rows, "row")
                ));
            }
            Syntax::Delimited(_) | Syntax::Log => {}
        }
        Notes { warnings, skipped }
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
