//! Telling numbers and dates from names.

use super::reading::Meaning;
use super::{date, number};

/// Whether a cell is a number or a date, as opposed to a name.
pub fn is_value(cell: &str) -> bool {
    number::parse(cell).is_some() || date::parse(cell, None).is_some()
}

/// Whether a cell spells a date, as opposed to a number or a time of day alone.
pub fn is_date(cell: &str) -> bool {
    number::parse(cell).is_none()
        && date::parse(cell, None).is_some_and(|(meaning, _)| meaning == Meaning::Date)
}

/// A number, or a date or a time of day in seconds, for looking a column over. Of two readings it takes the first.
pub fn rough_value(cell: &str) -> Option<f64> {
    number::parse(cell).or_else(|| Some(date::parse(cell, None)?.1))?.ways().into_iter().flatten().next()
}
