//! Tables with one row for each thing: an id and some numbers.

use super::roles::Role;
use super::values::Numbers;
use crate::input::cell::units::{UNKNOWN_SIZE, median_size};
use crate::input::table::{Table, says_total};
use crate::support::names::Names;
use crate::support::words::{count, number as spelled, quote};
use crate::{Code, Error, Result};

pub struct Record {
    /// Without an id column, the row's number.
    pub id: String,
    pub line: u32,
    /// One for each [`Quantity`]. Those that are needed are never `None`.
    pub values: Vec<Option<f64>>,
}

impl Record {
    /// The value of a quantity that is needed.
    pub fn get(&self, quantity: usize) -> f64 {
        self.values[quantity].unwrap_or(f64::NAN)
    }
}

/// A column to read, if the table has it.
pub struct Quantity {
    numbers: Option<Numbers>,
    /// The column, if its cells may be empty.
    optional: Option<usize>,
}

impl Quantity {
    pub fn needed(numbers: Numbers) -> Self {
        Self { numbers: Some(numbers), optional: None }
    }

    pub fn absent() -> Self {
        Self { numbers: None, optional: None }
    }

    pub fn optional(columns: &[usize], numbers: impl FnOnce(&[usize]) -> Numbers) -> Self {
        Self { numbers: (!columns.is_empty()).then(|| numbers(columns)), optional: columns.first().copied() }
    }
}

impl Table<'_> {
    /// Reads at most `most` records with distinct ids.
    pub fn records(
        self,
        id: (&[usize], &Role),
        mut quantities: Vec<Quantity>,
        most: usize,
        warnings: &mut Vec<String>,
    ) -> Result<Vec<Record>> {
        let mut ids = (!id.0.is_empty()).then(|| self.ids(id.0, id.1, ':'));
        let mut seen = Names::default();
        let mut records: Vec<Record> = Vec::new();
        warnings.extend(self.for_each_row(|row| {
            if records.len() == most {
                let cause = format!("the table has more than the limit of {}", count(most, "row"));
                return Err(Error::at_line(Code::Limit, row.line, cause));
            }
            let mut cells = Vec::new();
            for Quantity { numbers, optional } in &mut quantities {
                let is_filled = optional.is_none_or(|column| !row.get(column).is_empty());
                cells.push(
                    numbers.as_mut().filter(|_| is_filled).map(|numbers| numbers.read(row)).transpose()?,
                );
            }
            let id = ids.as_mut().map(|ids| ids.read(row)).transpose()?;
            let id = id.map_or((records.len() + 1).to_string(), String::from);
            if let Some((earlier, ids)) = records.get(seen.intern(&id) as usize).zip(ids.as_ref()) {
                return Err(ids.error(
                    Code::BadRow,
                    row,
                    format!("{} is on line {} too", quote(&id), earlier.line),
                ));
            }
            // For now the values only mark which cells were filled: a later row may change how they are read.
            let values = cells.iter().map(|cell| cell.as_ref().map(|_| 0.0)).collect();
            records.push(Record { id, line: row.line, values });
            let filled =
                quantities.iter_mut().zip(cells).filter_map(|(one, cell)| one.numbers.as_mut().zip(cell));
            filled.for_each(|(numbers, cell)| numbers.push(cell, 1));
            Ok(())
        })?);
        for (place, quantity) in quantities.into_iter().enumerate() {
            let values = quantity.numbers.map(Numbers::finish).transpose()?.unwrap_or_default();
            let slots = records.iter_mut().filter_map(|record| record.values[place].as_mut());
            slots.zip(values).for_each(|(slot, value)| *slot = value);
        }
        if let Some((last, _)) = records.split_last().filter(|(last, others)| is_total(last, others)) {
            warnings.push(format!("Passed over the totals on line {}.", last.line));
            records.pop();
        }
        Ok(records)
    }
}

/// Whether a last row is a spreadsheet's sum of the others.
fn is_total(last: &Record, others: &[Record]) -> bool {
    let sums_up = |(place, value): (usize, &Option<f64>)| {
        let sum: f64 = others.iter().filter_map(|record| record.values[place]).sum();
        value.is_some_and(|value| (value - sum).abs() <= sum * 1e-3)
    };
    says_total(&last.id) && last.values.iter().enumerate().any(sums_up)
}

/// Gives the median size to the records of a table whose first quantity, the size, is unknown.
/// If no size is known, all are 1.
pub fn fill_sizes(records: &mut [Record], warnings: &mut Vec<String>) {
    let median = median_size(records.iter().filter_map(|record| record.values[0]));
    let mut unknown = 0;
    for record in records.iter_mut().filter(|record| record.values[0] == Some(UNKNOWN_SIZE)) {
        record.values[0] = median.or(Some(1.0));
        unknown += 1;
    }
    if unknown > 0 {
        let taken = median.map_or("1".into(), |median| format!("the median, {}", spelled(median)));
        warnings.push(format!("The size is unknown in {}, and was taken as {taken}.", count(unknown, "row")));
    }
}
