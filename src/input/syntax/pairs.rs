//! Lines of `name=value` or `name:value`, as logfmt and LTSV have them. Each name is a column.

use super::fields::{Fields, name_in};
use super::lines::filled_lines;
use super::row::Row;
use super::rule::Syntax;
use crate::Result;
use crate::input::cell::web::{is_method, is_url};
use crate::input::cell::{comment_marker, trim};
use crate::input::limits::MOST_COLUMNS;
use crate::input::text::Text;
use crate::support::names::Names;

#[derive(Clone, Copy)]
struct Style {
    mark: u8,
    /// `None` stands for blanks, which a value may hold within quotes.
    separator: Option<char>,
}

impl Style {
    /// A prefix may stand before a name.
    fn pair_in(self, cell: &str) -> (&str, &str) {
        let prefix =
            cell.split_once('=').filter(|_| self.mark == b'=').and_then(|(before, _)| before.rfind(' '));
        let pair = &cell[prefix.map_or(0, |blank| blank + 1)..];
        name_in(pair.as_bytes(), self.mark)
            .map_or(("", cell), |end| (&pair[..end], pair[end + 1..].trim_matches('"')))
    }

    /// Each field's name, which may be empty, and its value. `None` if too few have names.
    fn split(self, line: &str) -> Option<Vec<(&str, &str)>> {
        let fields: Vec<(&str, &str)> = match self.separator {
            None => Fields::new(line, self.mark).map(|field| (field.name, field.text)).collect(),
            Some(separator) => line.split(separator).map(|cell| self.pair_in(cell.trim())).collect(),
        };
        let named = fields.iter().filter(|(name, _)| !name.is_empty()).count();
        // `7 user:5 page:2` is more likely a table of ids.
        let least = if self.mark == b':' && named < fields.len() { 3 } else { 2 };
        (named >= least && named * 3 >= fields.len()).then_some(fields)
    }
}

pub struct Pairs {
    style: Style,
    names: Names,
}

impl Pairs {
    /// `None` unless most lines are such, or they are the requests among a program's messages, or the user says so.
    pub fn of(sample: &str, is_told: bool) -> Option<Self> {
        let lines: Vec<&str> = filled_lines(sample).take(100).collect();
        let separators = [Some(','), Some(';'), Some('|'), None, Some('\t')];
        let styles =
            [b':', b'='].into_iter().flat_map(|mark| separators.map(|separator| Style { mark, separator }));
        let counted = |style: Style| {
            let rows = || lines.iter().filter_map(|line| style.split(line));
            (rows().flatten().filter(|(name, _)| !name.is_empty()).count(), rows().count(), style)
        };
        let (_, rows, style) = styles.map(counted).max_by_key(|&(names, ..)| names)?;
        let is_request = |fields: &Vec<(&str, &str)>| {
            let has =
                |fits: fn(&str) -> bool| fields.iter().any(|(name, value)| !name.is_empty() && fits(value));
            has(is_method) && has(is_url)
        };
        let requests = || lines.iter().filter_map(|line| style.split(line)).filter(is_request).count();
        let fits = is_told || rows * 2 > lines.len() || requests() * 20 > lines.len();
        fits.then(|| Self { style, names: Names::default() })
    }
}

impl Syntax for Pairs {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        row.reset(text.line);
        let Some(line) = text.next_line()?.map(trim) else { return Ok(false) };
        let Some(fields) = self.style.split(line).filter(|_| comment_marker(line).is_none()) else {
            row.other_text(line);
            return Ok(true);
        };
        let mut unnamed = 0;
        for (name, value) in fields.into_iter().take(MOST_COLUMNS) {
            unnamed += usize::from(name.is_empty());
            let name = if name.is_empty() { &format!("field {unnamed}") } else { name };
            let has_room = self.names.len() < MOST_COLUMNS;
            let column = if has_room { Some(self.names.intern(name)) } else { self.names.find(name) };
            // Of two values under one name, the first counts.
            if let Some(column) = column.filter(|&column| row.get(column as usize).is_empty()) {
                row.set(column as usize, trim(value));
            }
        }
        Ok(true)
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(self.names.iter().map(String::from).collect())
    }
}
