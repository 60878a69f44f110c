//! One sheet of an Excel workbook, as CSV.

use super::archive::Archive;
use crate::input::cell::UNCALCULATED;
use crate::input::container::bytes::damaged;
use crate::input::doubt::Doubt;
use crate::input::limits::{MAX_LINE, check_length, check_lines, line_too_long};
use crate::support::csv;
use crate::support::words::{list, quote};
use crate::{Error, Result};
use calamine::{Data, Reader, Xls, Xlsx, XlsxError};
use std::io::Cursor;

/// A longer sheet is measured before it is stored, since a few shared strings can make gigabytes of text.
const STORED_UNSEEN: usize = 64 << 20;

/// One stray cell far to the right must not widen every row.
const MOST_PADDED: u32 = 200;

/// A sheet's cells so far. They come row by row.
#[derive(Default)]
struct Sheet {
    /// It is complete only if `length` is at most `room`.
    csv: String,
    length: usize,
    room: usize,
    /// The row in hand, the length of its texts, the place of its last cell, and the last column that any row has reached.
    row: Vec<String>,
    row_length: usize,
    at: (u32, u32),
    last_column: u32,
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
        if row > self.at.0 {
            self.end_row(row - self.at.0)?;
            self.at = (row, 0);
        }
        self.row_length += text.len();
        if self.row_length + column as usize > MAX_LINE {
            return Err(line_too_long(row + 1));
        }
        self.row.resize(column as usize, String::new());
        self.row.push(text);
        (self.at.1, self.cells) = (column, self.cells + 1);
        self.values += usize::from(!matches!(value, Data::String(_)));
        Ok(())
    }

    /// A workbook stores no empty cells, and a CSV has their commas.
    fn end_row(&mut self, line_ends: u32) -> Result<()> {
        self.last_column = self.last_column.max(self.at.1);
        self.row.resize(1 + self.at.1.max(self.last_column.min(MOST_PADDED)) as usize, String::new());
        let mut line = if self.row == [""] { String::new() } else { csv::lines([&self.row]) };
        line.pop();
        line.extend((0..line_ends).map(|_| '\n'));
        self.length += line.len();
        if self.length <= self.room {
            self.csv.push_str(&line);
        }
        (self.row, self.row_length) = Default::default();
        check_length(self.length as u64)
    }
}

/// The sheet that `part` names, or else the fullest, with a doubt for each other that holds a table.
fn choose(
    names: Vec<String>,
    part: Option<&str>,
    mut fill: impl FnMut(&str, &mut Sheet) -> Result<()>,
) -> Result<(String, Vec<Doubt>)> {
    let mut read = |name: &str, room: usize| {
        let csv = String::with_capacity(if room > STORED_UNSEEN { room } else { 0 });
        let mut sheet = Sheet { csv, room, ..Sheet::default() };
        fill(name, &mut sheet)?;
        sheet.end_row(0).map(|()| sheet)
    };
    let mut candidates = &names[..];
    if let Some(part) = part {
        let all = list(names.iter().map(|name| quote(name)), 12);
        let unknown = || Error::option("part", format!("names none of the sheets, which are {all}"));
        candidates = std::slice::from_ref(names.iter().find(|name| *name == part).ok_or_else(unknown)?);
    }
    let (mut best, mut tables, mut total) = (("", Sheet::default()), Vec::new(), 0);
    for name in candidates {
        let sheet = read(name, STORED_UNSEEN)?;
        total += sheet.length as u64;
        check_length(total)?;
        tables.extend((sheet.values >= 3 || sheet.cells >= 12).then_some(name));
        if sheet.cells > best.1.cells {
            best = (name, sheet);
        }
    }
    let doubt = |other: &String| {
        Doubt::new(format!("Read the sheet {}, which is the fullest.", quote(best.0))).or(
            format!("The data could be on {} instead.", quote(other)),
            "part",
            &other[..],
        )
    };
    let doubts = tables.into_iter().filter(|&name| name != best.0).take(3).map(doubt).collect();
    let (name, sheet) = best;
    Ok((if sheet.length > sheet.room { read(name, sheet.length)? } else { sheet }.csv, doubts))
}

/// Whether the program that wrote it asks for all formulas to be worked out. It stores 0 for each meanwhile.
pub fn awaits_calculation(archive: &mut Archive) -> Result<bool> {
    let index = archive.members.iter().find(|part| part.name == "xl/workbook.xml").cloned();
    let index = archive.open(&index.ok_or_else(|| damaged("workbook's"))?)?;
    Ok(memchr::memmem::find(index.start(), b"fullCalcOnLoad=\"1\"").is_some())
}

/// Cell by cell, since one stray cell in a far corner would make a whole grid enormous.
pub fn read_xlsx(file: &[u8], part: Option<&str>, awaits_calculation: bool) -> Result<(String, Vec<Doubt>)> {
    let mut book = Xlsx::new(Cursor::new(file)).map_err(|_| damaged("workbook's"))?;
    choose(book.sheet_names(), part, |name, sheet| {
        let mut cells = match book.worksheet_cells_reader(name) {
            Err(XlsxError::NotAWorksheet(_)) => return Ok(()),
            cells => cells.map_err(|_| damaged("workbook's"))?,
        };
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(|_| damaged("workbook's"))? {
            let value = Data::from(cell.value);
            let is_blank = value == Data::Empty || (awaits_calculation && value == Data::Float(0.0));
            let is_uncalculated = cell.formula.is_some() && is_blank;
            sheet.add(cell.pos, &if is_uncalculated { Data::String(UNCALCULATED.into()) } else { value })?;
        }
        Ok(())
    })
}

pub fn read_xls(file: &[u8], part: Option<&str>) -> Result<(String, Vec<Doubt>)> {
    let message = "This is an Office file that is damaged, has a password or is no workbook. Save the table as xlsx or CSV.";
    let unreadable = || Error::new(crate::Code::Format, message);
    let mut book = Xls::new(Cursor::new(file)).map_err(|_| unreadable())?;
    choose(book.sheet_names(), part, |name, sheet| {
        let grid = book.worksheet_range(name).map_err(|_| unreadable())?;
        let (top, left) = grid.start().unwrap_or_default();
        grid.used_cells()
            .try_for_each(|(row, column, value)| sheet.add((top + row as u32, left + column as u32), value))
    })
}
