//! From an address, or a range of bytes, to the blocks that it touches.

use crate::input::{MAX_ROWS, Row, too_many_rows};
use crate::settings::{self, Field, Size, Value};
use crate::support::words::quote;
use crate::{Code, Result};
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
    pub column: usize,
    pub is_hex: bool,
    /// The bytes that one step of an address stands for, and the bytes in a block.
    pub unit: u128,
    pub size: u128,
}

impl Blocks {
    /// Without a length, the one block of the address.
    pub fn of(&self, row: &Row, length: Option<f64>) -> Result<RangeInclusive<u128>> {
        let cell = row.get(self.column);
        let marked = cell.strip_prefix("0x").or(cell.strip_prefix("0X"));
        let radix = if self.is_hex || marked.is_some() { 16 } else { 10 };
        let cause = || format!("{} is not an address, which blocks are made from", quote(cell));
        let address = u64::from_str_radix(marked.unwrap_or(cell), radix);
        let start =
            u128::from(address.map_err(|_| row.error(Code::BadRow, self.column, "", cause()))?) * self.unit;
        let end = start + (length.unwrap_or(0.0) as u128).saturating_sub(1);
        let (first, last) = (start / self.size, end / self.size);
        if last - first >= MAX_ROWS as u128 { Err(too_many_rows(row.line)) } else { Ok(first..=last) }
    }
}
