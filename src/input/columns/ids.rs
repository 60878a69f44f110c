//! Reading ids, which are exact text, from one column or several.

use super::roles::Role;
use crate::input::cell::UNCALCULATED;
use crate::input::syntax::Row;
use crate::input::table::Table;
use crate::{Code, Error, Result};

impl Table<'_> {
    /// A reader of the ids in some columns. Several columns are joined by `joiner`.
    pub fn ids(&self, columns: &[usize], role: &Role, joiner: char) -> Ids {
        let columns = columns.iter().map(|&column| (column, self.columns[column].clone())).collect();
        Ids { columns, role: role.name, joiner, joined: String::new() }
    }
}

/// Reads text that may not be empty from one or several columns.
#[derive(Default)]
pub struct Ids {
    columns: Vec<(usize, String)>,
    role: &'static str,
    joiner: char,
    joined: String,
}

impl Ids {
    #[inline]
    pub fn read<'a>(&'a mut self, row: &'a Row) -> Result<&'a str> {
        match self.only_column().map(|column| row.get(column)) {
            Some(cell) if !cell.is_empty() && cell != UNCALCULATED => Ok(cell),
            _ => self.join(row),
        }
    }

    #[inline(never)]
    fn join<'a>(&'a mut self, row: &'a Row) -> Result<&'a str> {
        self.joined.clear();
        for (place, (column, name)) in self.columns.iter().enumerate() {
            let cell = row.get(*column);
            if cell.is_empty() {
                return Err(row.error(Code::BadRow, *column, name, format!("the {} is missing", self.role)));
            }
            if cell == UNCALCULATED {
                let cause = "the formula has no stored value. Open the workbook in a spreadsheet program, and save it again";
                return Err(row.error(Code::BadRow, *column, name, cause));
            }
            if place > 0 {
                self.joined.push(self.joiner);
            }
            // Without the escape, ("a:b", "c") and ("a", "b:c") would be one id.
            for letter in cell.chars() {
                if letter == '\\' || (letter == self.joiner && letter != ' ') {
                    self.joined.push('\\');
                }
                self.joined.push(letter);
            }
        }
        Ok(&self.joined)
    }

    pub(crate) fn only_column(&self) -> Option<usize> {
        let [(column, _)] = self.columns[..] else { return None };
        Some(column)
    }

    /// An error about the first of these columns.
    pub fn error(&self, code: Code, row: &Row, cause: impl std::fmt::Display) -> Error {
        let (column, name) = &self.columns[0];
        row.error(code, *column, name, cause)
    }
}
