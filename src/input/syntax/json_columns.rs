//! JSON that holds a table without a list of rows, as pandas writes by default. It is read whole, since the first row
//! is complete only with the last column.

use super::json::cell;
use super::json_stream::{cut_value, expect, peek};
use super::row::Row;
use super::rule::Syntax;
use crate::input::limits::{MAX_ROWS, too_many_rows};
use crate::input::text::Text;
use crate::support::names::Names;
use crate::support::words::{count, quote};
use crate::{Code, Error, Result};

/// A member's name, and the text after its colon.
fn member(text: &str) -> Option<(&str, &str)> {
    let (name, rest) = text.trim_start().strip_prefix('"')?.split_once('"')?;
    Some((name, rest.trim_start().strip_prefix(':')?.trim_start()))
}

fn is_number(name: &str) -> bool {
    name.parse::<u64>().is_ok()
}

fn opens_values(text: &str) -> bool {
    text.strip_prefix('[').is_some_and(|inside| !inside.trim_start().starts_with(['{', '[', ']']))
}

/// `{"time": {"0": 1, …}, …}`, `{"time": [1, …], "item": ["a", …]}` or `{"0": {"time": 1, …}, …}`.
pub fn fits(sample: &str) -> bool {
    let sample = sample.trim();
    let is_one_value = !sample.split(['\n', '\r']).skip(1).any(|line| line.starts_with('{'));
    let Some((name, value)) = sample.strip_prefix('{').and_then(member).filter(|_| is_one_value) else {
        return false;
    };
    if let Some((inner, _)) = value.strip_prefix('{').and_then(member) {
        return is_number(name) != is_number(inner);
    }
    let mut values = serde_json::Deserializer::from_str(value).into_iter::<serde::de::IgnoredAny>();
    opens_values(value)
        && name != "columns"
        && match values.next() {
            Some(Ok(_)) => value[values.byte_offset()..]
                .trim_start()
                .strip_prefix(',')
                .and_then(member)
                .is_some_and(|(_, next)| opens_values(next) && !sample.contains("[{")),
            // The first column is longer than the sample.
            cut => cut.is_some_and(|cut| cut.is_err_and(|fault| fault.is_eof())),
        }
}

#[derive(Default)]
pub struct Columns {
    names: Names,
    /// For each column, its cells one after another, and where each ends.
    cells: Vec<(String, Vec<u32>)>,
    next_row: usize,
}

/// Calls `visit` before each value of an object or a list, with its name if it has one.
fn each_entry(text: &mut Text, mut visit: impl FnMut(&mut Text, &str) -> Result<()>) -> Result<()> {
    let (has_names, ends) = if expect(text, "{[")? == b'{' { (true, ",}") } else { (false, ",]") };
    if peek(text)? == Some(ends.as_bytes()[1]) {
        return expect(text, ends).map(drop);
    }
    loop {
        let name = if has_names { value(text)? } else { String::new() };
        if has_names {
            expect(text, ":")?;
        }
        visit(text, &name)?;
        if expect(text, ends)? != b',' {
            return Ok(());
        }
    }
}

fn value(text: &mut Text) -> Result<String> {
    let line = text.line;
    let parsed = serde_json::from_str(cut_value(text)?).and_then(cell);
    parsed.map(String::from).map_err(|_| Error::at_line(Code::Format, line, "the JSON is malformed"))
}

impl Columns {
    pub fn new(text: &mut Text) -> Result<Self> {
        let mut table = Self::default();
        each_entry(text, |text, outer| {
            each_entry(text, |text, inner| {
                let name = if is_number(outer) && !inner.is_empty() { inner } else { outer };
                table.push(name, &value(text)?, text.line)
            })
        })?;
        let rows = |column: usize| table.cells[column].1.len();
        if let Some(odd) = (0..table.cells.len()).find(|&column| rows(column) != rows(0)) {
            let [first, other] = [0, odd].map(|column| {
                format!("{} has {}", quote(table.names.name(column as u32)), count(rows(column), "value"))
            });
            return Err(Error::new(
                Code::Format,
                format!("The JSON's columns differ in length: {first}, and {other}."),
            ));
        }
        match peek(text)? {
            Some(_) => {
                Err(Error::at_line(Code::Format, text.line, "there is more text after the end of the JSON"))
            }
            None => Ok(table),
        }
    }

    fn push(&mut self, column: &str, cell: &str, line: u32) -> Result<()> {
        let column = self.names.intern(column) as usize;
        self.cells.resize_with(self.names.len(), Default::default);
        let (text, ends) = &mut self.cells[column];
        text.push_str(cell);
        ends.push(text.len() as u32);
        if ends.len() > MAX_ROWS || column > super::json::MOST_COLUMNS {
            Err(too_many_rows(line))
        } else {
            Ok(())
        }
    }
}

impl Syntax for Columns {
    /// A row's number stands for its line.
    fn next(&mut self, _: &mut Text, row: &mut Row) -> Result<bool> {
        let place = self.next_row;
        self.next_row += 1;
        row.reset(self.next_row as u32);
        for (text, ends) in self.cells.iter().filter(|(_, ends)| place < ends.len()) {
            row.push(
                &text[place.checked_sub(1).map_or(0, |before| ends[before]) as usize..ends[place] as usize],
            );
        }
        Ok(row.reaches(0))
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(self.names.iter().map(String::from).collect())
    }
}
