//! An item's whole name: its own cell, what that counts within, and a URL's query.

use crate::input::cell::web::{has_scheme, url_in, without_port};

pub struct Naming {
    /// The columns within which an item's name counts.
    pub scope_columns: Vec<usize>,
    pub query_column: Option<usize>,
    /// Whether the items are URLs, which may stand in request lines.
    pub has_urls: bool,
    pub ignores_query: bool,
}

/// Memory for the names that are no part of one cell.
#[derive(Default)]
pub struct Buffers {
    scope: String,
    name: String,
}

impl Naming {
    pub fn columns(&self) -> impl Iterator<Item = usize> {
        self.scope_columns.iter().copied().chain(self.query_column)
    }

    /// The item's name without its scope and without a query from another column.
    #[inline(always)]
    pub fn own_name<'a>(&self, cell: &'a str) -> &'a str {
        let name = if self.has_urls { url_in(cell) } else { cell };
        if self.ignores_query {
            name.split('?').next().filter(|path| !path.is_empty()).unwrap_or(name)
        } else {
            name
        }
    }

    /// The scope, which may be empty, and the name within it. `cell` gives the row's cell in a column.
    pub fn of<'a>(
        &self,
        own: &'a str,
        cell: impl Fn(usize) -> &'a str,
        buffers: &'a mut Buffers,
    ) -> (&'a str, &'a str) {
        let (Buffers { scope, name }, own) = (buffers, self.own_name(own));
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
