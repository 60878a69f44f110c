//! A bare 3 beside "5 MB" in one column may be 3 bytes, or 3 MB with the unit left out. Only the user knows.

use crate::support::words::quote;

/// The first cell of each kind.
#[derive(Default)]
pub struct MixedUnits {
    bare: Option<String>,
    with_unit: Option<String>,
}

impl MixedUnits {
    pub fn has_bare(&self) -> bool {
        self.bare.is_some()
    }

    /// Hears of a cell, with the bytes in its own unit. Gives the question once both kinds have been seen.
    pub fn note(&mut self, cell: &str, unit: Option<f64>) -> Option<String> {
        let first = match unit {
            // 0 is the same in any unit, and what is no number gets another error.
            None if !cell.ends_with(|last: char| last.is_ascii_digit()) => return None,
            None if !cell.contains(|digit| matches!(digit, '1'..='9')) => return None,
            None => &mut self.bare,
            Some(1.0) => return None,
            Some(_) => &mut self.with_unit,
        };
        first.get_or_insert_with(|| cell.into());
        let [bare, with_unit] = [self.bare.as_ref()?, self.with_unit.as_ref()?].map(|cell| quote(cell));
        Some(format!(
            "{bare} has no unit, and {with_unit} in the same column has one. Set sizeUnit, or write the unit in the heading"
        ))
    }
}
