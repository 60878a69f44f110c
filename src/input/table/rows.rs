//! Handing a table's rows to a reader, and keeping account of every line.

use super::{Table, header};
use crate::input::account::{Account, BAD_ROW, NO_ROW, SIDE_NOTE, UNWANTED};
use crate::input::doubt::Doubt;
use crate::input::limits::{MAX_ROWS, check_lines, too_many_rows};
use crate::input::options::Format;
use crate::input::syntax::{Batch, Row};
use crate::support::words::{count, quote};
use crate::{Code, Error, Result};

/// What the user should know about how the rows were read.
pub struct Notes {
    pub account: Account,
    pub warnings: Vec<String>,
    pub doubts: Vec<Doubt>,
}

/// A reader of rows that can also take many at once.
pub trait RowTaker {
    fn take(&mut self, row: &Row, account: &mut Account) -> Result<()>;

    /// Takes the first rows of a batch, as far as they raise no question, and returns their number.
    fn take_batch(&mut self, _: &Batch, _first_line: u32, _: &mut Account) -> usize {
        0
    }
}

impl<Visit: FnMut(&Row) -> Result<()>> RowTaker for Visit {
    fn take(&mut self, row: &Row, _: &mut Account) -> Result<()> {
        self(row)
    }
}

impl Table<'_> {
    /// Reads the next row that is not blank.
    pub(super) fn next_filled(&mut self, row: &mut Row) -> Result<bool> {
        let has_more = self.next_part(row)?;
        for _ in 1..if has_more && !row.marked { self.options.lines_per_row } else { 1 } {
            let mut more = Row::default();
            self.next_part(&mut more)?;
            more.iter().for_each(|cell| row.push(cell));
        }
        Ok(has_more)
    }

    fn next_part(&mut self, row: &mut Row) -> Result<bool> {
        loop {
            // The further rows of one line go as its first did.
            let was_wanted = self.text.is_wanted.take();
            let next = self.syntax.next(&mut self.text, row);
            self.text.is_wanted = self.text.is_wanted.or(was_wanted);
            if self.format != Format::Json {
                check_lines(row.line, self.text.origin.is_sampled)?;
            }
            match next {
                Ok(true) if row.width() == 0 => continue,
                Ok(true) | Err(Error { code: Code::BadRow, .. }) if self.text.is_wanted == Some(false) => {
                    row.reason = Some(UNWANTED);
                    return Ok(true);
                }
                next => return next,
            }
        }
    }

    /// Hands every row of data to `visit`, and returns what the user should know.
    pub fn for_each_row(self, mut visit: impl FnMut(&Row) -> Result<()>) -> Result<Vec<String>> {
        let Notes { account, warnings, .. } = self.visit_rows(&mut visit)?;
        Ok(warnings.into_iter().chain(account.warnings()).collect())
    }

    /// Offers the plain rows that come next, and returns how many were taken.
    fn offer_batch(&mut self, taker: &mut dyn RowTaker) -> usize {
        let (width, heading) = (self.columns.len().max(1), self.head.header.get(0));
        let Some(batch) = self.syntax.batch(self.text.rest(), width, heading) else { return 0 };
        let taken = taker.take_batch(&batch, self.text.line, &mut self.account);
        if taken > 0 {
            self.text.skip(batch.bytes_in(taken), taken as u32);
        }
        taken
    }

    /// Of a text that is only the start of a file, it takes the rows that were read ahead.
    pub fn visit_rows(mut self, taker: &mut dyn RowTaker) -> Result<Notes> {
        let mut sample = std::mem::take(&mut self.head.sample).into_iter().peekable();
        let mut faults = std::mem::take(&mut self.head.faults).into_iter().peekable();
        let (mut row, mut rows, mut skipped, mut first_fault) = (Row::default(), 0, 0, None);
        // Where batches come to little, the tries grow rare.
        let (mut next_try, mut pause) = (0, 0);
        loop {
            let is_past_head = sample.peek().is_none() && faults.peek().is_none();
            if is_past_head && self.text.is_cut {
                break;
            }
            if is_past_head && rows >= next_try && self.text.is_plain() {
                let taken = self.offer_batch(taker);
                pause = if taken < 16 { (2 * pause + 1).min(8192) } else { 0 };
                (rows, next_try) = (rows + taken, rows + taken + pause);
            }
            let is_due = |fault: &Error| sample.peek().is_none_or(|row| fault.line < Some(row.line));
            let next = match faults.next_if(is_due) {
                Some(fault) => Err(fault),
                None if is_past_head => self.next_filled(&mut row),
                None => Ok(sample.next().map(|next| row = next).is_some()),
            };
            let outcome = match next {
                Ok(false) => break,
                Ok(true) if let Some(reason) = self.reason(&row) => {
                    self.account.note(reason, row.line, row.get(0));
                    continue;
                }
                Ok(true) => self.check_width(&mut row).and_then(|()| taker.take(&row, &mut self.account)),
                Err(fault) => Err(fault),
            };
            rows += 1;
            let is_total = || row.iter().find(|cell| !cell.is_empty()).is_some_and(header::says_total);
            match outcome {
                _ if rows > MAX_ROWS && (!self.text.origin.is_sampled || skipped > MAX_ROWS) => {
                    return Err(too_many_rows(row.line));
                }
                Err(fault)
                    if fault.code == Code::BadRow
                        && rows > 1
                        && fault.line == Some(row.line)
                        && is_total() =>
                {
                    self.account.note(NO_ROW, row.line, "")
                }
                Err(fault) if fault.code == Code::BadRow && self.options.skip_bad_rows => {
                    skipped += 1;
                    self.account.note(BAD_ROW, row.line, &first_fault.get_or_insert(fault).message);
                }
                other => other?,
            }
        }
        if let Some(fault) = first_fault.filter(|_| skipped == rows) {
            return Err(Error { message: format!("No row could be read. {fault}"), ..fault });
        }
        let Self { mut account, mut warnings, mut doubts, mut syntax, text, .. } = self;
        let guessed = |page| {
            format!("The file is not UTF-8, and was read as {page}. If names look wrong, set encoding.")
        };
        warnings.extend(text.guessed.map(guessed).into_iter().chain(syntax.warnings()));
        doubts.extend(syntax.doubt());
        account.rows = rows;
        Ok(Notes { account, warnings, doubts })
    }

    /// A cell just beyond the last column means that the cells before it may be in the wrong columns.
    /// Past an empty column it is a spreadsheet's side note.
    fn check_width(&mut self, row: &mut Row) -> Result<()> {
        let width = self.columns.len();
        match self.loose_column {
            _ if row.width() <= width || self.is_ragged => {}
            Some(column) => row.rejoin(column, width),
            None if row.get(width).is_empty() => self.account.note(SIDE_NOTE, row.line, ""),
            None => {
                let (cell, all) = (quote(row.get(width)), count(width, "column"));
                let cause = format!(
                    "{cell} lies beyond the table's {all}. A value that holds the separator needs quotes"
                );
                return Err(row.error(Code::BadRow, width, "", cause));
            }
        }
        Ok(())
    }
}
