//! The column that says how long each item may stay in a cache.

use crate::input::{Doubt, Row, Table, is_unknown};
use crate::settings::Value;
use crate::support::words::{count, quote};
use crate::trace::Builder;
use crate::{Code, Error, Result};

pub struct Ttls {
    pub column: usize,
    name: String,
    /// Whether the user chose the column. One that we only found must not make a file fail.
    is_chosen: bool,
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
        Self { column, name: table.call(column), is_chosen, unreadable: 0 }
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
    pub fn add(builder: &mut Builder, first: usize, ttls: impl Iterator<Item = f64>) {
        let column = builder.ttls.get_or_insert_default();
        column.resize(first, 0.0);
        column.extend(ttls);
    }

    pub fn doubt(&self) -> Option<Doubt> {
        let message = format!(
            "The TTL in {} is no number of seconds in {}, which were taken to have none. That column could be no TTL.",
            self.name,
            count(self.unreadable, "row")
        );
        (self.unreadable > 0).then(|| Doubt::new(message, &[("columns.ttl", Value::Flag(false))]))
    }
}
