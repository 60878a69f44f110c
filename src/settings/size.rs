//! Sizes, as numbers or with a unit.

use super::{Field, Kind, Value};

/// A plain number is in the data's own unit. With a unit, as in "32 KB", it becomes bytes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Size(pub f64);

impl From<f64> for Size {
    fn from(size: f64) -> Self {
        Self(size)
    }
}

impl Size {
    /// The bytes in a unit, in any case. A KB is 1,000 bytes and a KiB is 1,024.
    pub(crate) fn unit(name: &str) -> Option<f64> {
        let name = name.trim().to_ascii_lowercase();
        if ["b", "byte", "bytes"].contains(&name.as_str()) {
            return Some(1.0);
        }
        let power = "kmgt".find(name.get(..1)?)? as u32 + 1;
        match &name[1..] {
            "" | "b" | "byte" | "bytes" => Some(1000u64.pow(power) as f64),
            "ib" => Some(1024u64.pow(power) as f64),
            _ => None,
        }
    }

    /// Splits "12.5 KB" into its number and the bytes in its unit.
    pub(crate) fn split(text: &str) -> Option<(&str, f64)> {
        let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        Some((number.trim_end(), Self::unit(&text[number.len()..])?))
    }

    /// `number` times `unit`, without the noise of 0.78 × 1000 = 780.0000000000001.
    pub(crate) fn scale(number: f64, unit: f64) -> f64 {
        let bytes = number * unit;
        if (bytes - bytes.round()).abs() <= bytes.abs() * 1e-15 { bytes.round() } else { bytes }
    }
}

impl Field for Size {
    const KIND: Kind = Kind::Size;

    fn expected() -> String {
        "a finite number, or a size such as \"32 KB\"".into()
    }

    fn read(value: &Value) -> Option<Self> {
        let Value::Text(text) = value else { return f64::read(value).map(Self) };
        let (number, unit) = Self::split(text.trim())?;
        Some(Self::scale(number.parse().ok()?, unit)).filter(|bytes| bytes.is_finite()).map(Self)
    }

    fn value(&self) -> Value {
        Value::Number(self.0)
    }
}

/// A capacity. A bare number is in the unit that the options name, and one with a unit, as in "5 MB", is always bytes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Amount {
    pub number: f64,
    pub is_bytes: bool,
}

impl From<f64> for Amount {
    fn from(number: f64) -> Self {
        Self { number, is_bytes: false }
    }
}

impl Field for Amount {
    const KIND: Kind = Kind::Size;

    fn expected() -> String {
        Size::expected()
    }

    fn read(value: &Value) -> Option<Self> {
        Some(Self { number: Size::read(value)?.0, is_bytes: matches!(value, Value::Text(_)) })
    }

    fn value(&self) -> Value {
        if self.is_bytes { Value::Text(format!("{} B", self.number)) } else { Value::Number(self.number) }
    }
}
