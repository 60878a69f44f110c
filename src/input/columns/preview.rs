//! A file's first rows, for choosing columns.

use super::roles::Role;
use crate::input::cell::LIST_SEPARATOR;
use crate::input::syntax::Row;
use crate::input::table::Table;
use crate::support::words::shorten;

/// A file's first rows, for choosing columns.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Preview {
    pub format: String,
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// For each role that was found, such as "time", its columns from 1.
    pub roles: Vec<(String, Vec<usize>)>,
}

impl Table<'_> {
    pub fn preview(&self, roles: &[(Role, Vec<usize>)]) -> Preview {
        let numbered = |columns: &Vec<usize>| columns.iter().map(|column| column + 1).collect();
        let roles = roles.iter().map(|(role, columns)| (role.name.into(), numbered(columns))).collect();
        let show =
            |cell: &str| shorten(&cell.trim_end_matches(LIST_SEPARATOR).replace(LIST_SEPARATOR, ", "), 60);
        let columns: Vec<String> = self.columns.iter().take(200).map(|name| show(name)).collect();
        let cells = |row: &Row| (0..columns.len()).map(|column| show(row.get(column))).collect();
        let rows = self.sample().take(5).map(cells).collect();
        Preview { format: self.format_name().into(), columns, rows, roles }
    }
}
