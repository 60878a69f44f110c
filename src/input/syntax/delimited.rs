//! Text whose cells are separated by a character.

use super::batch::Batch;
use super::row::Row;
use super::rule::Syntax;
use crate::input::cell::{comment_marker, is_decoration};
use crate::input::limits::MAX_LINE;
use crate::input::options::Format;
use crate::input::text::Text;
use crate::support::words::count;
use crate::{Code, Error, Result};
use csv_core::{ReadFieldResult, ReaderBuilder};

/// In order of preference: a tab is rarely part of a value, and a space often is.
pub const DELIMITERS: [(Format, u8); 5] = [
    (Format::Tsv, b'\t'),
    (Format::Semicolon, b';'),
    (Format::Csv, b','),
    (Format::Pipe, b'|'),
    (Format::Space, b' '),
];

pub struct Splitter {
    /// `None` makes the whole line one cell.
    delimiter: Option<u8>,
    /// Reads the rows that hold quotes. The others need only a search for the delimiter.
    quoted: csv_core::Reader,
    line: Vec<u8>,
    cell: Vec<u8>,
    /// How many rows went on past the end of a line.
    multiline_rows: usize,
}

impl Splitter {
    pub fn new(format: Format) -> Self {
        let delimiter =
            DELIMITERS.iter().find(|(known, _)| *known == format).map(|&(_, delimiter)| delimiter);
        let quoted = ReaderBuilder::new().delimiter(delimiter.unwrap_or(0)).build();
        Self { delimiter, quoted, line: Vec::new(), cell: Vec::new(), multiline_rows: 0 }
    }
}

impl Syntax for Splitter {
    fn batch<'t>(&self, text: &'t str, width: usize, heading: &str) -> Option<Batch<'t>> {
        Some(Batch::of(text, self.simple_delimiter()?, width, heading))
    }

    fn warnings(&mut self) -> Vec<String> {
        let warning = || format!("Quotes carry {} over several lines.", count(self.multiline_rows, "row"));
        (self.multiline_rows > 0).then(warning).into_iter().collect()
    }

    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        row.reset(text.line);
        let Some(line) = text.next_line()? else { return Ok(false) };
        if self.begin(line, row) {
            return Ok(true);
        }
        self.multiline_rows += 1;
        let mut length = line.len();
        while let Some(line) = text.next_line()? {
            length += line.len() + 1;
            if length > MAX_LINE {
                break;
            }
            if self.feed(line, true, row) {
                return Ok(true);
            }
        }
        Err(Error::at_line(Code::Format, row.line, "a quote opens here and is not closed within 1 MiB"))
    }
}

impl Splitter {
    /// The byte at which a line without quotes is split into its cells, if it is as simple as that.
    fn simple_delimiter(&self) -> Option<u8> {
        self.delimiter.filter(|&delimiter| delimiter != b' ')
    }

    /// Splits a row's first line. Returns false if it ends inside quotes.
    pub fn begin(&mut self, line: &str, row: &mut Row) -> bool {
        if is_decoration(line) {
            row.other_text(line);
            return true;
        }
        if let Some(marker) = comment_marker(line.trim_start()) {
            (row.marked, row.is_spaced) = (true, line.trim_start()[marker.len()..].starts_with([' ', '\t']));
        }
        if !row.marked && self.simple_delimiter().is_some_and(|delimiter| row.split(line, delimiter)) {
            return true;
        }
        if memchr::memchr(b'"', line.as_bytes()).is_some() {
            self.quoted.reset();
            self.cell.clear();
            // A stray quote in a comment must not swallow the lines after it.
            return self.feed(line, false, row) || row.marked;
        }
        match self.delimiter {
            None => row.push(line),
            Some(b' ') => line.split_ascii_whitespace().for_each(|cell| row.push(cell)),
            Some(delimiter) => {
                let mut start = 0;
                for (end, _) in line.bytes().enumerate().filter(|&(_, byte)| byte == delimiter) {
                    // A header in a comment may explain a column, as in `kind [write:0, read:1]`.
                    if line[start..end].rfind(['[', '(']) > line[start..end].rfind([']', ')'])
                        && end - start < 200
                    {
                        continue;
                    }
                    row.push(&line[start..end]);
                    start = end + 1;
                }
                row.push(&line[start..]);
            }
        }
        true
    }

    fn feed(&mut self, line: &str, in_quotes: bool, row: &mut Row) -> bool {
        self.drop_padding(line, in_quotes);
        let (mut input, mut output) = (&self.line[..], [0; 256]);
        while !input.is_empty() {
            let (result, read, written) = self.quoted.read_field(input, &mut output);
            input = &input[read..];
            self.cell.extend(&output[..written]);
            if let ReadFieldResult::Field { record_end } = result {
                row.push(&String::from_utf8_lossy(&self.cell));
                self.cell.clear();
                if record_end {
                    return true;
                }
            }
        }
        false
    }

    /// Copies a line without the blanks that begin its cells, since they would hide an opening quote.
    fn drop_padding(&mut self, line: &str, mut in_quotes: bool) {
        let spaced = self.delimiter == Some(b' ');
        let mut at_start = !in_quotes;
        self.line.clear();
        for byte in line.bytes() {
            let byte = if spaced && !in_quotes && byte == b'\t' { b' ' } else { byte };
            if !(at_start && byte == b' ') {
                in_quotes ^= byte == b'"';
                at_start = !in_quotes && Some(byte) == self.delimiter;
                self.line.push(byte);
            }
        }
        self.line.push(b'\n');
    }
}

/// The format that Excel's `sep=;` line announces.
pub fn announced(line: &str) -> Option<Format> {
    let delimiter = line.trim_matches('"').strip_prefix("sep=")?.bytes().next()?;
    DELIMITERS.iter().find(|&&(_, known)| known == delimiter).map(|&(format, _)| format)
}
