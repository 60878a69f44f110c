//! The items that a row names: its own cell or the list in it, what that counts within, and a URL's query.

use crate::input::cell::LIST_SEPARATOR;
use crate::input::cell::web::{has_scheme, url_in, without_port};

#[derive(Default)]
pub struct Naming {
    pub scope_columns: Vec<usize>,
    pub query_column: Option<usize>,
    pub has_urls: bool,
    pub ignores_query: bool,
    /// Memory for the scopes and the names that are no part of one cell.
    pub buffers: [String; 2],
}

impl Naming {
    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.scope_columns.iter().copied().chain(self.query_column)
    }

    /// The item's name without its scope and without a query from another column.
    #[inline(always)]
    pub fn own_name<'a>(&self, cell: &'a str) -> &'a str {
        let name = if self.has_urls { url_in(cell) } else { cell };
        let path = self.ignores_query.then(|| name.split('?').next()).flatten();
        path.filter(|path| !path.is_empty()).unwrap_or(name)
    }

    /// The scope, which may be empty, and the name within it. `cell` gives the row's cell in a column.
    pub fn of<'a>(&'a mut self, own: &'a str, cell: impl Fn(usize) -> &'a str) -> (&'a str, &'a str) {
        let (own, [scope, name]) = (self.own_name(own), &mut self.buffers);
        scope.clear();
        // A whole URL names its site already.
        let columns = if self.has_urls && has_scheme(own) { &[] } else { &self.scope_columns[..] };
        for part in columns.iter().map(|&column| cell(column)).filter(|&part| part != "-") {
            scope.extend((!scope.is_empty()).then_some(':'));
            scope.push_str(if self.has_urls { without_port(part) } else { part });
        }
        let query = self.query_column.filter(|_| !self.ignores_query && !own.contains('?'));
        match query.map_or("", |column| cell(column).trim_start_matches('?')) {
            "" | "-" => (scope, own),
            query => {
                name.clear();
                name.extend([own, "?", query]);
                (scope, name)
            }
        }
    }
}

/// Calls `add` for each item of a JSON list, of `a;b`, or of `['a', 'b']` as data frames write a list.
pub fn split(cell: &str, separator: Option<&str>, mut add: impl FnMut(&str)) {
    match (cell.strip_suffix(LIST_SEPARATOR), separator) {
        (Some(list), _) => list.split(LIST_SEPARATOR).filter(|name| !name.is_empty()).for_each(add),
        (None, None) => add(cell),
        (None, Some(mark)) => {
            let list = cell.strip_prefix(['[', '{']).and_then(|inner| inner.strip_suffix([']', '}']));
            let quotes: &[char] = if list.is_some() { &['\'', '"'] } else { &[] };
            let names = list.unwrap_or(cell).split(mark).map(|name| name.trim().trim_matches(quotes));
            names.filter(|name| !name.is_empty()).for_each(add);
        }
    }
}
