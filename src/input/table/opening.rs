//! Opening a table: choosing its syntax, and reading ahead as far as its header.

use super::{Head, Table, delimiter, header};
use crate::input::account::{Account, NO_ROW, UNEXPLAINED, UNWANTED};
use crate::input::cell::is_value;
use crate::input::options::{Format, Options};
use crate::input::syntax::delimited::{self, Splitter};
use crate::input::syntax::{Dialect, Row, json};
use crate::input::text::Text;
use crate::settings::Choice;
use crate::{Code, Error, Result};

/// How many rows are read ahead to find the header and guess the columns.
const SAMPLE_ROWS: usize = 200;
const SAMPLE_BYTES: usize = 4 << 20;
const PREAMBLE_BYTES: usize = 4096;

/// Recognises the names of columns.
type Known<'k> = &'k dyn Fn(&str) -> bool;

impl<'a> Table<'a> {
    /// Reads as far as the header. Without a dialect, the file is delimited text or JSON.
    pub fn open(
        mut text: Text<'a>,
        options: &Options,
        is_known: Known,
        dialect: Option<Dialect>,
    ) -> Result<Self> {
        let announced = delimited::announced(text.sample());
        if announced.is_some() {
            text.next_line()?;
        }
        let (sample, converted) = (text.sample(), text.origin.converted);
        let preamble = sample[..sample.floor_char_boundary(PREAMBLE_BYTES)].into();
        let wanted = &text.wanted_lines();
        let format = (dialect.as_ref().and_then(|dialect| dialect.format))
            .or(converted.map(|_| Format::Csv).or(options.format).or(announced))
            .or_else(|| {
                json::detect(sample)
                    .filter(|&all| all == Format::Json)
                    .or_else(|| json::detect(wanted))
                    .filter(|_| dialect.is_none())
            })
            .unwrap_or_else(|| delimiter::best(wanted, is_known).map_or(Format::Lines, |trial| trial.format));
        let layout = dialect.as_ref().map(|dialect| dialect.name);
        let syntax = match (dialect, format.resolved().0) {
            (Some(dialect), _) => dialect.syntax,
            (_, Some(Format::Json | Format::JsonLines)) => json::open(&mut text, format)?,
            (_, None | Some(Format::OracleGeneral)) => {
                return Err(Error::option(
                    "format",
                    format!("is {}, which only a trace can be", format.about().name),
                ));
            }
            (_, Some(format)) => Box::new(Splitter::new(format)),
        };
        let mut table = Self {
            format,
            columns: Vec::new(),
            has_header: false,
            layout,
            preamble,
            is_ragged: false,
            loose_column: None,
            warnings: Vec::new(),
            doubts: std::mem::take(&mut text.origin.doubts),
            options: options.clone(),
            text,
            syntax,
            account: Account::default(),
            head: Head { lacks_comments: converted == Some("parquet"), ..Head::default() },
        };
        table.read_ahead()?;
        match table.syntax.columns() {
            Some(columns) => (table.columns, table.has_header, table.is_ragged) = (columns, true, true),
            None => {
                table.find_header(options.header.or(table.head.lacks_comments.then_some(true)), is_known)?
            }
        }
        Ok(table)
    }

    fn read_ahead(&mut self) -> Result<()> {
        let (mut row, mut bytes) = (Row::default(), 0);
        while self.head.sample.len() + self.head.faults.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES {
            match self.next_filled(&mut row) {
                Ok(true) => {}
                Ok(false) => break,
                Err(fault) if fault.code == Code::BadRow => {
                    self.head.faults.push(fault);
                    continue;
                }
                Err(_) if self.text.is_cut && !self.head.sample.is_empty() => break,
                Err(fault) => return Err(fault),
            }
            let is_early = self.head.sample.len() + self.account.count(UNWANTED) < 60;
            let may_be_header = || is_early && row.width() > 1 && !row.iter().any(is_value);
            match row.reason.filter(|&reason| reason != UNWANTED || !may_be_header()) {
                Some(reason) => self.account.note(reason, row.line, row.get(0)),
                None => {
                    bytes += row.iter().map(|cell| cell.len() + 8).sum::<usize>();
                    self.head.sample.push(row.clone());
                }
            }
        }
        if self.head.sample.is_empty() && !self.head.faults.is_empty() {
            return Err(self.head.faults.remove(0));
        }
        Ok(())
    }

    fn find_header(&mut self, told: Option<bool>, is_known: Known) -> Result<()> {
        let head = &mut self.head;
        if header::are_all_marked(&head.sample) {
            head.sample.iter_mut().for_each(|row| row.marked = false);
            head.lacks_comments = true;
        }
        let (start, has_header) = header::locate(&head.sample, told, is_known);
        if start == head.sample.len() {
            let (unwanted, empty) =
                (self.options.lines_with.is_some(), "The file is empty, or holds only comments.");
            return Err(if unwanted {
                Error::option("linesWith", "keeps no row")
            } else {
                Error::new(Code::Format, empty)
            });
        }
        let rows = head.sample.split_off(start);
        for title in std::mem::replace(&mut head.sample, rows) {
            // A title does not begin as the rows do.
            let is_row = !title.marked && head.sample[1..].iter().any(|row| row.get(0) == title.get(0));
            let reason = if is_row && !title.get(0).is_empty() && !has_header { UNEXPLAINED } else { NO_ROW };
            self.account.note(reason, title.line, "");
        }
        self.columns = vec![String::new(); header::usual_width(&head.sample).0];
        if has_header {
            (self.has_header, head.header) = (true, head.sample.remove(0));
            self.columns = header::names(&head.header, &mut head.sample, self.format, &self.preamble);
            if told.is_none() && !head.header.iter().any(|name| is_known(header::unmarked(name))) {
                let line = head.header.line;
                self.warnings
                    .push(format!("Took line {line} as the header. If it is data, set header to false."));
            }
        }
        for (number, name) in (1..).zip(&mut self.columns).filter(|(_, name)| name.is_empty()) {
            *name = format!("column {number}");
        }
        Ok(())
    }

    /// Says that a table has `width` columns, of which one may hold commas without quotes.
    pub fn loosen(&mut self, column: usize, width: usize) {
        self.head.sample.iter_mut().for_each(|row| row.rejoin(column, width));
        self.columns.truncate(width);
        self.loose_column = Some(column);
    }

    /// Makes each cell of a table's only row a row of its own.
    pub fn stand_on_end(&mut self) {
        let alone = |row: &Row, cell: &str| {
            let mut alone = Row::default();
            alone.reset(row.line);
            alone.push(cell);
            alone
        };
        let cells = self.sample().flat_map(|row| row.iter().map(move |cell| alone(row, cell)));
        self.head.sample = cells.filter(|row| row.width() > 0).collect();
        self.columns.truncate(1);
    }
}
