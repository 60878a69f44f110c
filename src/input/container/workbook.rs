//! One sheet of an Excel workbook, as CSV.

use super::csv::push_cell;
use crate::input::bytes::damaged;
use crate::input::doubt::Doubt;
use crate::input::limits::{check_length, check_lines};
use crate::settings::Value;
use crate::support::words::{list, quote};
use crate::{Error, Result};
use calamine::{Data, Reader, Xls, Xlsx, XlsxError};
use std::io::Cursor;

/// A sheet's cells so far. They come row by row.
#[derive(Default)]
struct Sheet {
    csv: String,
    /// Where the end of `csv` is.
    at: (u32, u32),
    cells: usize,
    /// How many cells are numbers or dates. A sheet of notes has few.
    values: usize,
}

impl Sheet {
    fn add(&mut self, (row, column): (u32, u32), value: &Data) -> Result<()> {
        let text = match value {
            Data::Empty => return Ok(()),
            Data::DateTime(span) if span.is_duration() => {
                ((span.as_f64() * 86_400e3).round() / 1e3).to_string()
            }
            Data::DateTime(moment) => {
                let (year, month, day, hour, minute, second, milli) = moment.to_ymd_hms_milli();
                let date = if moment.as_f64() < 1.0 {
                    String::new()
                } else {
                    format!("{year:04}-{month:02}-{day:02} ")
                };
                match (date.is_empty(), moment.as_f64().fract() == 0.0) {
                    (false, true) => date,
                    _ => format!("{date}{hour:02}:{minute:02}:{second:02}.{milli:03}"),
                }
            }
            other => other.to_string(),
        };
        if (row, column) < self.at {
            return Err(damaged("workbook's"));
        }
        check_lines(row, false)?;
        check_length(self.csv.len() as u64 + u64::from(column))?;
        if row > self.at.0 {
            self.csv.extend((self.at.0..row).map(|_| '\n'));
            self.at = (row, 0);
        }
        self.csv.extend((self.at.1..column).map(|_| ','));
        push_cell(&mut self.csv, &text);
        (self.at.1, self.cells) = (column, self.cells + 1);
        self.values += usize::from(!matches!(value, Data::String(_)));
        Ok(())
    }
}

/// The sheet that `part` names, or else the fullest, with a doubt for each other that holds a table.
fn choose(
    names: Vec<String>,
    part: Option<&str>,
    mut read: impl FnMut(&str) -> Result<Sheet>,
) -> Result<(String, Vec<Doubt>)> {
    if let Some(part) = part {
        let unknown = || {
            Error::option(
                "part",
                format!(
                    "names none of the sheets, which are {}",
                    list(names.iter().map(|name| quote(name)), 12)
                ),
            )
        };
        return Ok((read(names.iter().find(|name| *name == part).ok_or_else(unknown)?)?.csv, Vec::new()));
    }
    let (mut best, mut tables, mut total) = (("", Sheet::default()), Vec::new(), 0);
    for name in &names {
        let sheet = read(name)?;
        total += sheet.csv.len() as u64;
        check_length(total)?;
        tables.extend((sheet.values >= 3 || sheet.cells >= 12).then_some(name));
        if sheet.cells > best.1.cells {
            best = (name, sheet);
        }
    }
    let doubt = |other: &String| {
        let message = format!(
            "Read the sheet {}, which is the fullest. The data could be on {} instead.",
            quote(best.0),
            quote(other)
        );
        Doubt::new(message, &[("part", Value::Text(other.clone()))])
    };
    let doubts = tables.into_iter().filter(|&name| name != best.0).take(3).map(doubt).collect();
    Ok((best.1.csv, doubts))
}

/// Cell by cell, since one stray cell in a far corner would make a whole grid enormous.
pub fn read_xlsx(file: &[u8], part: Option<&str>) -> Result<(String, Vec<Doubt>)> {
    let mut book = Xlsx::new(Cursor::new(file)).map_err(|_| damaged("workbook's"))?;
    choose(book.sheet_names(), part, |name| {
        let mut sheet = Sheet::default();
        let mut cells = match book.worksheet_cells_reader(name) {
            Err(XlsxError::NotAWorksheet(_)) => return Ok(sheet),
            cells => cells.map_err(|_| damaged("workbook's"))?,
        };
        while let Some(cell) = cells.next_cell().map_err(|_| damaged("workbook's"))? {
            sheet.add(cell.get_position(), &cell.get_value().clone().into())?;
        }
        Ok(sheet)
    })
}

pub fn read_xls(file: &[u8], part: Option<&str>) -> Result<(String, Vec<Doubt>)> {
    let unreadable = || {
        Error::new(
            crate::Code::Format,
            "This is an Office file that is damaged, has a password or is no workbook. Save the table as xlsx or CSV.",
        )
    };
    let mut book = Xls::new(Cursor::new(file)).map_err(|_| unreadable())?;
    choose(book.sheet_names(), part, |name| {
        let (grid, mut sheet) = (book.worksheet_range(name).map_err(|_| unreadable())?, Sheet::default());
        let (top, left) = grid.start().unwrap_or_default();
        grid.used_cells().try_for_each(|(row, column, value)| {
            sheet.add((top + row as u32, left + column as u32), value)
        })?;
        Ok(sheet)
    })
}
