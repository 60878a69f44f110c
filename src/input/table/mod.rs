//! A file as named columns and a stream of rows.

pub mod delimiter;
mod header;
mod opening;
mod wrapped;

pub use header::{is_string_of_names, says_total};

use crate::input::doubt::Doubt;
use crate::input::limits::{MAX_ROWS, check_lines, too_many_rows};
use crate::input::options::Format;
use crate::input::syntax::Batch;
use crate::input::syntax::Row;
use crate::input::syntax::Syntax;
use crate::input::text::Text;
use crate::settings::Choice;
use crate::support::words::{count, quote};
use crate::{Code, Error, Result};

pub struct Table<'a> {
    pub format: Format,
    /// The header's names. Without a header, "column 1" and so on.
    pub columns: Vec<String>,
    pub has_header: bool,
    /// The name of the reader's own layout that the file has, if any.
    pub(crate) layout: Option<&'static str>,
    /// The file's first lines, in whose comments it may describe itself.
    pub(crate) preamble: String,
    /// Whether rows may be wider than the table.
    pub(crate) is_ragged: bool,
    pub(crate) doubts: Vec<Doubt>,
    /// The column of an outer table in whose cells these lines stood.
    pub(crate) wrapped_in: Option<String>,
    pub(super) converted: Option<&'static str>,
    pub(super) skips_bad_rows: bool,
    pub(super) is_sampled: bool,
    pub(super) text: Text<'a>,
    pub(super) syntax: Box<dyn Syntax>,
    pub(super) head: Head,
}

/// What was learnt by reading ahead.
#[derive(Default)]
pub(super) struct Head {
    /// The first rows of data.
    pub sample: Vec<Row>,
    /// Faults met on the way. They are raised when their turn comes.
    pub faults: Vec<Error>,
    pub header: Row,
    /// Whether the header was taken for one only because numbers stand below it.
    pub is_guessed: bool,
    pub passed_over: Tally,
}

/// How many lines had something, and the first of them.
#[derive(Default, Clone, Copy)]
pub(super) struct Tally(pub usize, pub u32);

impl Tally {
    fn add(&mut self, line: u32) {
        *self = Self(self.0 + 1, if self.0 == 0 { line } else { self.1 });
    }

    /// For lines that were passed over, if they are nearly all of the file.
    fn doubt(self, rows: usize) -> Option<Doubt> {
        let message = format!(
            "Took only {}, and passed over {} from line {}. The file may be in another layout.",
            count(rows, "row"),
            count(self.0, "line"),
            self.1
        );
        (self.0 > 100 && self.0 > 50 * rows).then(|| Doubt::new(message, &[]))
    }
}

/// What the user should know about how the rows were read.
pub struct Notes {
    pub warnings: Vec<String>,
    /// How many bad rows were skipped, as the user asked.
    pub skipped: usize,
    pub(crate) doubts: Vec<Doubt>,
}

/// A reader of rows that can also take many at once.
pub(crate) trait RowTaker {
    fn take(&mut self, row: &Row) -> Result<()>;

    /// Takes the first rows of a batch, as far as they raise no question, and returns their number.
    fn take_batch(&mut self, _: &Batch) -> usize {
        0
    }
}

impl<Visit: FnMut(&Row) -> Result<()>> RowTaker for Visit {
    fn take(&mut self, row: &Row) -> Result<()> {
        self(row)
    }
}

/// When to try a batch. Where they come to little, the tries grow rare.
#[derive(Default)]
struct Pace {
    next: usize,
    pause: usize,
}

impl Pace {
    fn note(&mut self, taken: usize, rows: usize) {
        self.pause = if taken < 16 { (2 * self.pause + 1).min(8192) } else { 0 };
        self.next = rows + self.pause;
    }
}

impl Table<'_> {
    /// As `summary.format` gives it.
    pub fn format_name(&self) -> &'static str {
        self.converted.unwrap_or(self.format.about().name)
    }

    /// Reads the next row that is not blank.
    pub(super) fn next_filled(&mut self, row: &mut Row) -> Result<bool> {
        loop {
            let more = self.syntax.next(&mut self.text, row)?;
            if self.format != Format::Json {
                check_lines(row.line, self.is_sampled)?;
            }
            if !more || row.width() > 0 {
                return Ok(more);
            }
        }
    }

    /// Whether a row is a comment, the header again, a side note alone, or one of the `*` lines of a LIRS trace.
    pub(super) fn is_noise(&self, row: &Row) -> bool {
        let (header, width) = (&self.head.header, self.columns.len());
        (header::is_comment(row, width) && self.converted != Some("parquet"))
            || (row.get(0) == header.get(0) && width > 1 && row.iter().eq(header.iter()))
            || (!self.is_ragged && row.get(0).is_empty() && row.iter().take(width + 1).all(str::is_empty))
            || (self.format == Format::Lines && row.get(0) == "*")
    }

    /// The first rows of data.
    pub fn sample(&self) -> impl Iterator<Item = &Row> {
        self.head.sample.iter().filter(|row| !self.is_noise(row))
    }

    /// One column of [`Table::sample`].
    pub(crate) fn cells(&self, column: usize) -> Vec<&str> {
        self.sample().map(|row| row.get(column)).collect()
    }

    /// The columns as far as anyone would look through them.
    pub(crate) fn first_columns(&self) -> std::ops::Range<usize> {
        0..self.columns.len().min(200)
    }

    /// Hands every row of data to `visit`.
    pub fn for_each_row(self, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<Notes> {
        self.visit_rows(&mut visit)
    }

    /// Offers the plain rows that come next, and returns how many were taken.
    fn offer_batch(&mut self, taker: &mut dyn RowTaker) -> usize {
        let (width, heading) = (self.columns.len().max(1), self.head.header.get(0));
        let Some(batch) = self.syntax.batch(self.text.rest(), width, heading) else { return 0 };
        let taken = taker.take_batch(&batch);
        if taken > 0 {
            self.text.skip(batch.bytes_in(taken), taken as u32);
        }
        taken
    }

    pub(crate) fn visit_rows(mut self, taker: &mut dyn RowTaker) -> Result<Notes> {
        let mut sample = std::mem::take(&mut self.head.sample).into_iter().peekable();
        let mut faults = std::mem::take(&mut self.head.faults).into_iter().peekable();
        let (mut row, mut rows, mut skipped, mut first_fault) = (Row::default(), 0, 0, None);
        let (mut side_notes, mut pace) = (Tally::default(), Pace::default());
        loop {
            if rows >= pace.next && sample.peek().is_none() && faults.peek().is_none() {
                let taken = self.offer_batch(taker);
                rows += taken;
                pace.note(taken, rows);
            }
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
                    self.head.passed_over.add(row.line);
                    continue;
                }
                Ok(true) => match self.check_width(&row, &mut side_notes).and_then(|()| taker.take(&row)) {
                    Err(fault)
                        if fault.code == Code::BadRow
                            && rows > 0
                            && row.iter().find(|cell| !cell.is_empty()).is_some_and(header::says_total) =>
                    {
                        self.head.passed_over.add(row.line);
                        continue;
                    }
                    taken => taken,
                },
                Err(fault) => Err(fault),
            };
            rows += 1;
            match outcome {
                _ if rows > MAX_ROWS && (!self.is_sampled || skipped > MAX_ROWS) => {
                    return Err(too_many_rows(row.line));
                }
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
            first => Ok(Notes {
                doubts: self.syntax.doubts().into_iter().chain(self.head.passed_over.doubt(rows)).collect(),
                warnings: self.warnings(skipped, first, side_notes),
                skipped,
            }),
        }
    }

    /// A cell just beyond the last column means that the cells before it may be in the wrong columns.
    /// Past an empty column it is a spreadsheet's side note.
    fn check_width(&self, row: &Row, side_notes: &mut Tally) -> Result<()> {
        let width = self.columns.len();
        if row.width() <= width || self.is_ragged {
            return Ok(());
        }
        if row.get(width).is_empty() {
            side_notes.add(row.line);
            return Ok(());
        }
        let message = format!(
            "Line {}, column {}: {} lies beyond the table's {}. A value that holds the separator needs quotes.",
            row.line,
            width + 1,
            quote(row.get(width)),
            count(width, "column"),
        );
        Err(Error {
            line: Some(row.line),
            column: Some(width as u32 + 1),
            ..Error::new(Code::BadRow, message)
        })
    }

    fn warnings(mut self, skipped: usize, first_fault: Option<Error>, side_notes: Tally) -> Vec<String> {
        let lines = |Tally(lines, first), what: &str| {
            (lines > 0).then(|| format!("Passed over {} {what}, from line {first}.", count(lines, "line")))
        };
        let own = [
            self.wrapped_in.as_ref().map(|column| {
                format!(
                    "Read the lines in {column} as the log. For the table around them, set layout to table."
                )
            }),
            first_fault.map(|fault| format!("Skipped {}. The first: {fault}", count(skipped, "bad row"))),
            self.head.is_guessed.then(|| {
                format!(
                    "Took line {} as the header. If it is data, set header to false.",
                    self.head.header.line
                )
            }),
            self.text.guessed.map(|page| {
                format!("The file is not UTF-8, and was read as {page}. If names look wrong, set encoding.")
            }),
            lines(self.head.passed_over, "of titles, comments or other text that is no row"),
            lines(side_notes, "of notes beside the table"),
        ];
        own.into_iter().flatten().chain(self.syntax.warnings()).collect()
    }
}
