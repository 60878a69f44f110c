//! The column that says how long each item may stay in a cache.

use crate::input::{Row, Table, is_unknown};
use crate::support::words::{count, quote};
use crate::trace::Builder;
use crate::{Code, Error, Result};

pub struct Ttls {
    pub column: usize,
    name: String,
    /// Whether the user chose the column. One that we only found must not make a file fail.
    is_chosen: bool,
    has_any: bool,
    unreadable: usize,
}

/// 0 stands for no TTL, and `None` for a cell that is no number.
pub fn parse(cell: &str) -> Option<f64> {
    match cell.trim().parse::<f64>() {
        Ok(ttl) if ttl > 0.0 && ttl.is_finite() => Some(ttl),
        Ok(_) => Some(0.0),
        Err(_) => (cell.is_empty() || is_unknown(cell)).then_some(0.0),
    }
}

impl Ttls {
    pub fn new(table: &Table, column: usize, is_chosen: bool) -> Self {
        Self { column, name: table.call(column), is_chosen, has_any: false, unreadable: 0 }
    }

    pub fn read(&mut self, row: &Row) -> Result<f64> {
        let cell = row.get(self.column);
        let ttl = parse(cell);
        if ttl.is_none() && self.is_chosen {
            let cause = format!("the TTL {} is {}, and must be a number", self.name, quote(cell));
            return Err(Error::at_line(Code::BadRow, row.line, cause));
        }
        self.unreadable += usize::from(ttl.is_none());
        Ok(ttl.unwrap_or(0.0))
    }

    /// Adds the TTLs of the rows from `first` on. The rows of an earlier file without this column have none.
    pub fn add(&mut self, builder: &mut Builder, first: usize, ttls: impl Iterator<Item = f64>) {
        let column = builder.ttls.get_or_insert_default();
        column.resize(first, 0.0);
        column.extend(ttls.inspect(|&ttl| self.has_any |= ttl > 0.0));
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let name = &self.name;
        let unused = || {
            format!(
                "The TTLs in {name} count in the report. The eviction lab needs the option useTtls, and other labs ignore them."
            )
        };
        let unreadable = || {
            format!("The TTL in {name} is no number in {}, and was ignored.", count(self.unreadable, "row"))
        };
        self.has_any.then(unused).into_iter().chain((self.unreadable > 0).then(unreadable))
    }
}
