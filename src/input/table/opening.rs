//! Opening a table: choosing its syntax, and reading ahead as far as its header.

use super::{Head, Table, Tally};
use super::{delimiter, header};
use crate::input::container::Bytes;
use crate::input::options::{Format, Options};
use crate::input::syntax::Row;
use crate::input::syntax::delimited::{self, Splitter};
use crate::input::syntax::{Dialect, Syntax, json};
use crate::input::text::Text;
use crate::settings::Choice;
use crate::{Code, Error, Result};

/// How many rows are read ahead to find the header and guess the columns.
const SAMPLE_ROWS: usize = 200;
const SAMPLE_BYTES: usize = 4 << 20;
const PREAMBLE_BYTES: usize = 4096;

impl<'a> Table<'a> {
    /// Reads as far as the header. `is_known` recognises the names of columns.
    pub fn open(source: Bytes<'a>, options: &Options, is_known: &dyn Fn(&str) -> bool) -> Result<Self> {
        Self::open_with(source, options, is_known, &|_| None)
    }

    /// The same for a reader with syntaxes of its own. `dialect` is shown the first lines.
    pub(crate) fn open_with(
        mut source: Bytes<'a>,
        options: &Options,
        is_known: &dyn Fn(&str) -> bool,
        dialect: &dyn Fn(&str) -> Option<Dialect>,
    ) -> Result<Self> {
        let (converted, is_sampled, mut doubts) =
            (source.converted, source.is_sampled, std::mem::take(&mut source.doubts));
        let mut text = Text::new(source, options.encoding.filter(|_| converted.is_none()))?;
        let announced = delimited::announced(text.sample()?);
        if announced.is_some() {
            text.next_line()?;
        }
        let sample = text.sample()?;
        let preamble = sample[..sample.floor_char_boundary(PREAMBLE_BYTES)].into();
        let dialect = dialect(sample);
        let format = (dialect.as_ref().and_then(|dialect| dialect.format))
            .or(converted.map(|_| Format::Csv))
            .or(options.format)
            .or(announced)
            .or_else(|| json::detect(sample).filter(|_| dialect.is_none()))
            .unwrap_or_else(|| delimiter::best(sample, is_known).map_or(Format::Lines, |trial| trial.format));
        let layout = dialect.as_ref().map(|dialect| dialect.name);
        let mut syntax =
            dialect.map_or_else(|| plain_syntax(format, &mut text), |dialect| Ok(dialect.syntax))?;
        doubts.extend(syntax.doubts());
        let mut table = Self {
            format,
            columns: Vec::new(),
            has_header: false,
            layout,
            preamble,
            is_ragged: false,
            doubts,
            wrapped_in: None,
            converted,
            skips_bad_rows: options.skip_bad_rows,
            is_sampled,
            text,
            syntax,
            head: Head::default(),
        };
        table.read_ahead()?;
        match table.syntax.columns() {
            Some(columns) => (table.columns, table.has_header, table.is_ragged) = (columns, true, true),
            None => table
                .find_header(options.header.or((converted == Some("parquet")).then_some(true)), is_known)?,
        }
        Ok(table)
    }

    fn read_ahead(&mut self) -> Result<()> {
        let (mut row, mut bytes) = (Row::default(), 0);
        while self.head.sample.len() + self.head.faults.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES {
            match self.next_filled(&mut row) {
                Ok(true) => self.head.sample.push(row.clone()),
                Ok(false) => break,
                Err(fault) if fault.code == Code::BadRow => self.head.faults.push(fault),
                Err(fault) => return Err(fault),
            }
            bytes += row.iter().map(|cell| cell.len() + 8).sum::<usize>();
        }
        if self.head.sample.is_empty() && !self.head.faults.is_empty() {
            return Err(self.head.faults.remove(0));
        }
        Ok(())
    }

    fn find_header(&mut self, told: Option<bool>, is_known: &dyn Fn(&str) -> bool) -> Result<()> {
        let head = &mut self.head;
        let (start, has_header) = header::locate(&head.sample, told, is_known);
        if start == head.sample.len() {
            return Err(Error::new(Code::Format, "The file is empty, or holds only comments."));
        }
        head.passed_over = Tally(start, head.sample[0].line);
        head.sample.drain(..start);
        self.has_header = has_header;
        if has_header {
            head.header = head.sample.remove(0);
            head.is_guessed =
                told.is_none() && !head.header.iter().any(|name| is_known(header::unmarked(name)));
            self.columns = head.header.iter().map(String::from).collect();
            if head.header.marked {
                self.columns[0] = header::unmarked(head.header.get(0)).into();
                if (self.format == Format::Space && self.columns[0].is_empty())
                    || head.header.get(0) == "#fields"
                {
                    self.columns.remove(0);
                }
            } else if header::has_row_numbers(&head.header, &head.sample, &self.preamble) {
                self.columns.insert(0, "row".into());
            }
            if header::begins_with_units(&head.sample) {
                let units = head.sample.remove(0);
                for (name, unit) in
                    self.columns.iter_mut().zip(units.iter()).filter(|(_, unit)| !matches!(*unit, "" | "-"))
                {
                    *name = format!("{name} ({})", unit.trim_matches(['(', ')', '[', ']']));
                }
            }
        } else {
            self.columns = vec![String::new(); header::usual_width(&head.sample).0];
        }
        for (number, name) in (1..).zip(&mut self.columns).filter(|(_, name)| name.is_empty()) {
            *name = format!("column {number}");
        }
        Ok(())
    }
}

fn plain_syntax(format: Format, text: &mut Text) -> Result<Box<dyn Syntax>> {
    match format.resolved().0 {
        Some(Format::Json | Format::JsonLines) => json::open(text, format),
        None | Some(Format::OracleGeneral) => {
            Err(Error::option("format", format!("is {}, which only a trace can be", format.about().name)))
        }
        Some(syntax) => Ok(Box::new(Splitter::new(syntax))),
    }
}
