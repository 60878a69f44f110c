//! Files that are nothing but numbers.

use super::ids::cell_error;
use crate::input::cell::{Reading, number};
use crate::input::options::{Decimal, Options};
use crate::input::table::Table;
use crate::support::words::{number as spelled, quote};
use crate::{Code, Error, Result};

impl Table<'_> {
    /// Every cell as a number, with its line, for benchmark files whose rows have no fixed width.
    /// They are written by programs, so a lone point or comma is always the decimal mark.
    pub fn all_numbers(mut self, options: &Options, most: usize) -> Result<Vec<(f64, u32)>> {
        let mut numbers = Vec::new();
        // Without one number, all that follow would be in the wrong places.
        (self.is_ragged, self.skips_bad_rows) = (true, false);
        self.for_each_row(|row| {
            for (column, cell) in row.iter().enumerate() {
                let has_comma = options.decimal.map_or(cell.contains(','), |mark| mark == Decimal::Comma);
                let value = match number::parse(cell) {
                    Some(Reading::Either(_, value)) if has_comma => value,
                    Some(Reading::Sure(value) | Reading::Shows(_, value) | Reading::Either(value, _))
                        if value.abs() <= 1e20 =>
                    {
                        value
                    }
                    _ => {
                        return Err(cell_error(
                            Code::BadRow,
                            row.line,
                            column,
                            "",
                            format!("{} is not a number", quote(cell)),
                        ));
                    }
                };
                numbers.push((value, row.line));
            }
            if numbers.len() > most {
                return Err(Error::at_line(
                    Code::Limit,
                    row.line,
                    format!("the file has more than the limit of {} numbers", spelled(most as f64)),
                ));
            }
            Ok(())
        })?;
        Ok(numbers)
    }
}
