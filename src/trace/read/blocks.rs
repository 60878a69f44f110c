//! From an address, or a range of bytes, to the blocks that it touches.

use super::by_name::is_called;
use super::evidence::mostly;
use super::layouts::Kind;
use super::plan::Plan;
use crate::input::{MAX_ROWS, Row, Table, too_many_rows};
use crate::settings::{self, Field, Size, Value};
use crate::support::words::{number, quote};
use crate::{Code, Error, Result};
use std::ops::RangeInclusive;

/// In bytes. As in every textbook, a block of "4 KB" has 4,096.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct BlockSize(pub f64);

impl From<f64> for BlockSize {
    fn from(bytes: f64) -> Self {
        Self(bytes)
    }
}

impl Field for BlockSize {
    const KIND: settings::Kind = settings::Kind::Size;

    fn expected() -> String {
        Size::expected()
    }

    fn read(value: &Value) -> Option<Self> {
        let Value::Text(text) = value else { return f64::read(value).map(Self) };
        let (number, unit) = Size::split(text.trim())?;
        let binary = (1u64 << (10 * ((unit as u64).ilog10() / 3))) as f64;
        f64::read(&Value::Number(number.parse::<f64>().ok()? * binary)).map(Self)
    }

    fn value(&self) -> Value {
        Value::Number(self.0)
    }
}

pub struct Blocks {
    column: usize,
    is_hex: bool,
    /// The bytes that one step of an address stands for, and the bytes in a block.
    unit: u128,
    pub size: u128,
}

impl Blocks {
    /// `None` if the items stay as they are written.
    pub fn new(
        table: &Table,
        plan: &Plan,
        block_size: Option<BlockSize>,
        warnings: &mut Vec<String>,
    ) -> Result<Option<Self>> {
        let kind = if plan.found.item == plan.declared.item { plan.layout.kind } else { Kind::Plain };
        let Some(size) = block_size.map(|size| size.0).or((kind == Kind::Runs).then_some(512.0)) else {
            return Ok(None);
        };
        let (&[column], 0.0) = (&plan.found.item[..], size.fract()) else {
            return Err(Error::option(
                "blockSize",
                "needs a whole number of bytes, and one column of addresses as the item",
            ));
        };
        let cells = table.cells(column);
        let has_letters = cells
            .iter()
            .any(|cell| !cell.starts_with("0x") && cell.contains(|c: char| c.is_ascii_alphabetic()));
        let is_padded =
            mostly(&cells, |cell| cell.len() >= 6 && cell.len() == cells[0].len() && cell.starts_with('0'));
        let (is_hex, unit) = match kind {
            Kind::Memory => (true, 1),
            Kind::Sectors | Kind::Runs => (false, 512),
            Kind::Bytes => (false, 1),
            _ => (has_letters || is_padded, if is_called(table, column, "lba lbn sector") { 512 } else { 1 }),
        };
        if block_size.is_some() {
            let base = if is_hex || mostly(&cells, |cell| cell.starts_with("0x")) {
                "hexadecimal"
            } else {
                "decimal"
            };
            let counted = if unit == 1 { "bytes" } else { "sectors of 512 bytes" };
            warnings.push(format!(
                "Read {} as {base} addresses that count {counted}, and made blocks of {} bytes.",
                table.call(column),
                number(size)
            ));
        }
        Ok(Some(Self { column, is_hex, unit, size: size as u128 }))
    }

    /// Without a length, the one block of the address.
    pub fn of(&self, row: &Row, length: Option<f64>) -> Result<RangeInclusive<u128>> {
        let cell = row.get(self.column);
        let (digits, radix) = cell
            .strip_prefix("0x")
            .or(cell.strip_prefix("0X"))
            .map_or((cell, if self.is_hex { 16 } else { 10 }), |digits| (digits, 16));
        let address = u64::from_str_radix(digits, radix).map_err(|_| Error {
            column: Some(self.column as u32 + 1),
            ..Error::at_line(
                Code::BadRow,
                row.line,
                format!("{} is not an address, which blocks are made from", quote(cell)),
            )
        })?;
        let start = u128::from(address) * self.unit;
        let (first, last) =
            (start / self.size, (start + (length.unwrap_or(0.0) as u128).saturating_sub(1)) / self.size);
        if last - first >= MAX_ROWS as u128 { Err(too_many_rows(row.line)) } else { Ok(first..=last) }
    }
}
