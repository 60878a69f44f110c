//! A column as the user names it.

use crate::settings::{Field, Kind, Value};

/// The user's choice for a role: a header name, a position from 1, a list of these, or `false` for none.
#[derive(Debug, Clone, PartialEq)]
pub struct Column(pub(super) Vec<Value>);

impl Column {
    /// No column has this role.
    pub fn none() -> Self {
        Self(Vec::new())
    }

    /// From places that count from 0.
    pub fn at(columns: &[usize]) -> Self {
        Self(columns.iter().map(|&column| Value::Number(column as f64 + 1.0)).collect())
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|part| if let Value::Text(name) = part { Some(name.as_str()) } else { None })
    }

    /// Those of its columns that are chosen by position, from 0.
    pub(crate) fn positions(&self) -> impl Iterator<Item = usize> {
        let number = |part: &Value| match part {
            Value::Text(name) => name.strip_prefix("column ")?.parse().ok(),
            other => u32::read(other),
        };
        self.0.iter().filter_map(number).map(|number| (number as usize).saturating_sub(1))
    }
}

/// The value of an option that chooses some columns, from 0.
pub fn at(columns: &[usize]) -> Value {
    Column::at(columns).value()
}

impl From<&str> for Column {
    fn from(name: &str) -> Self {
        Self(vec![Value::Text(name.into())])
    }
}

impl Field for Column {
    const KIND: Kind = Kind::Column;

    fn expected() -> String {
        "a column's name, its position from 1, a list of these, or false".into()
    }

    fn read(value: &Value) -> Option<Self> {
        let parts = match value {
            Value::Flag(false) => Vec::new(),
            Value::List(parts) => parts.clone(),
            one => vec![one.clone()],
        };
        let is_column =
            |part: &Value| matches!(part, Value::Text(_)) || u32::read(part).is_some_and(|number| number > 0);
        parts.iter().all(is_column).then_some(Self(parts))
    }

    fn value(&self) -> Value {
        match &self.0[..] {
            [] => Value::Flag(false),
            [one] => one.clone(),
            several => Value::List(several.to_vec()),
        }
    }
}
