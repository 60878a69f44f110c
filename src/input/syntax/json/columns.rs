//! JSON that holds a table without a list of rows, as pandas writes by default. It is read whole, since the first row
//! is complete only with the last column.

use super::records::cell;
use super::stream::{cut_value, each_entry, expect_end, malformed};
use crate::input::limits::{MAX_ROWS, MOST_COLUMNS, too_many_rows};
use crate::input::syntax::row::Row;
use crate::input::syntax::rule::Syntax;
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
    let has_next = |rest: &str| {
        rest.trim_start().strip_prefix(',').and_then(member).is_some_and(|next| opens_values(next.1))
    };
    (opens_values(value) && name != "columns")
        && match values.next() {
            Some(Ok(_)) => has_next(&value[values.byte_offset()..]) && !sample.contains("[{"),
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

impl Columns {
    pub fn new(text: &mut Text) -> Result<Self> {
        let Self { mut names, mut cells, .. } = Self::default();
        each_entry(text, |text, outer| {
            each_entry(text, |text, inner| {
                let column = names.intern(if is_number(outer) && !inner.is_empty() { inner } else { outer });
                cells.resize_with(names.len(), Default::default);
                let ((all, ends), line) = (&mut cells[column as usize], text.line);
                let value = serde_json::from_str(cut_value(text)?).and_then(cell);
                all.push_str(&value.map_err(|_| malformed(line, "a value"))?);
                ends.push(all.len() as u32);
                if ends.len() > MAX_ROWS || names.len() > MOST_COLUMNS {
                    Err(too_many_rows(line))
                } else {
                    Ok(())
                }
            })
        })?;
        let rows = |column: usize| cells[column].1.len();
        let said =
            |column| format!("{} has {}", quote(names.name(column as u32)), count(rows(column), "value"));
        if let Some(odd) = (0..cells.len()).find(|&column| rows(column) != rows(0)) {
            let message = format!("The JSON's columns differ in length: {}, and {}.", said(0), said(odd));
            return Err(Error::new(Code::Format, message));
        }
        expect_end(text).map(|()| Self { names, cells, next_row: 0 })
    }
}

impl Syntax for Columns {
    /// A row's number stands for its line.
    fn next(&mut self, _: &mut Text, row: &mut Row) -> Result<bool> {
        let place = self.next_row;
        self.next_row += 1;
        row.reset(self.next_row as u32);
        for (text, ends) in self.cells.iter().filter(|(_, ends)| place < ends.len()) {
            let start = place.checked_sub(1).map_or(0, |before| ends[before]);
            row.push(&text[start as usize..ends[place] as usize]);
        }
        Ok(row.reaches(0))
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(self.names.iter().map(String::from).collect())
    }
}
