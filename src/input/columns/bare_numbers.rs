//! Files that are nothing but numbers.

use crate::input::cell::number;
use crate::input::options::Decimal;
use crate::input::table::Table;
use crate::support::words::{count, quote};
use crate::{Code, Error, Result};

impl Table<'_> {
    /// Every cell as a number, with its line, for benchmark files whose rows have no fixed width.
    /// They are written by programs, so a lone point or comma is always the decimal mark.
    pub fn all_numbers(mut self, most: usize) -> Result<Vec<(f64, u32)>> {
        let (mut numbers, decimal) = (Vec::new(), self.options.decimal);
        // Without one number, all that follow would be in the wrong places.
        (self.is_ragged, self.options.skip_bad_rows) = (true, false);
        self.for_each_row(|row| {
            for (column, cell) in row.iter().enumerate() {
                let [point, comma] = number::parse(cell).map_or([None; 2], |reading| reading.ways());
                let has_comma = decimal.map_or(cell.contains(','), |mark| mark == Decimal::Comma);
                let value = if has_comma { comma.or(point) } else { point.or(comma) };
                let fault =
                    || row.error(Code::BadRow, column, "", format!("{} is not a number", quote(cell)));
                numbers.push((value.filter(|value| value.abs() <= 1e20).ok_or_else(fault)?, row.line));
            }
            let cause = || format!("the file has more than the limit of {}", count(most, "number"));
            if numbers.len() > most { Err(Error::at_line(Code::Limit, row.line, cause())) } else { Ok(()) }
        })?;
        Ok(numbers)
    }
}
