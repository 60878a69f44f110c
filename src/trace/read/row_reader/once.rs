//! A program may log several rows for one request, each with the request's id.

use crate::input::{Row, Table, normalise};
use crate::support::names::Names;
use crate::support::words::quote;
use crate::{Error, Result};

pub struct Once {
    column: usize,
    pub seen: Names,
}

impl Once {
    pub fn new(table: &Table, heading: &str) -> Result<Self> {
        let place = |is_it: &dyn Fn(&str) -> bool| table.columns.iter().position(|name| is_it(name));
        let column =
            place(&|name| name == heading).or_else(|| place(&|name| normalise(name) == normalise(heading)));
        let unknown =
            || Error::option("oncePer", format!("is {}, and no column has that heading", quote(heading)));
        Ok(Self { column: column.ok_or_else(unknown)?, seen: Names::default() })
    }

    pub fn has_seen(&self, row: &Row) -> bool {
        self.seen.find(row.get(self.column)).is_some()
    }

    /// A row without an id is a request of its own.
    pub fn note(&mut self, row: &Row) {
        if !matches!(row.get(self.column), "" | "-") {
            self.seen.intern(row.get(self.column));
        }
    }
}
