//! The W3C extended log of IIS and CloudFront. A `#Fields` line names the columns, and a later one may change them.

use super::layout::{Layout, Sign, about};
use super::web::WEB;
use crate::Result;
use crate::input::syntax::Syntax;
use crate::input::syntax::lines::Rows;
use crate::input::{Row, Text};

pub const W3C: Layout = Layout {
    about: about("w3c", "W3C extended log"),
    sign: Sign::Own(|sample, asked| {
        let directives = sample.split(['\n', '\r']).take(200);
        let columns = directives
            .filter_map(fields_in)
            .next()
            .filter(|fields| asked.is_told || fields.iter().any(|field| field.starts_with("cs-")))?;
        Some(Box::new(Log { places: (0..columns.len()).map(Some).collect(), columns, rows: Rows::default() }))
    }),
    time: "date+time|timestamp|time|date",
    server: "x-edge-location|c-ip|c-dns",
    scope: "cs(Host)|cs-host|x-host-header|s-sitename",
    size: "sc-bytes|sc-content-len|bytes",
    operation: "cs-method",
    status: "sc-status",
    cache_status: "x-edge-result-type",
    has_own_names: true,
    ..WEB
};

fn fields_in(line: &str) -> Option<Vec<String>> {
    Some(line.trim().strip_prefix("#Fields:")?.split_whitespace().map(str::to_owned).collect())
}

struct Log {
    /// As the first directive has them.
    columns: Vec<String>,
    /// For each field of the present directive, its column.
    places: Vec<Option<usize>>,
    rows: Rows,
}

/// CloudFront uses tabs. Otherwise fields are separated by spaces, which a quoted one may hold.
fn split(line: &str) -> Vec<&str> {
    if line.contains('\t') {
        return line.split('\t').collect();
    }
    let mut in_quotes = false;
    let is_separator = |letter: char| {
        in_quotes ^= letter == '"';
        letter == ' ' && !in_quotes
    };
    let fields = if line.contains(" \"") {
        line.split(is_separator).collect()
    } else {
        line.split(' ').collect::<Vec<_>>()
    };
    fields.into_iter().filter(|field| !field.is_empty()).map(|field| field.trim_matches('"')).collect()
}

impl Syntax for Log {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        let Self { columns, places, rows } = self;
        let column = |name: &str| columns.iter().position(|known| known.eq_ignore_ascii_case(name));
        rows.next(text, row, "a line with the fields that #Fields names", |line, rows| {
            if line.starts_with('#') {
                fields_in(line)
                    .into_iter()
                    .for_each(|fields| *places = fields.iter().map(|field| column(field)).collect());
                return Some(());
            }
            let fields = Some(split(line)).filter(|fields| fields.len() == places.len())?;
            let mut cells = vec!["-"; columns.len()];
            places
                .iter()
                .zip(fields)
                .filter_map(|(place, field)| Some(((*place)?, field)))
                .for_each(|(place, field)| cells[place] = field);
            let field = |name: &str| column(name).map(|place| cells[place]).filter(|&field| field != "-");
            // Other logs count the query as part of the URL, and so does a cache.
            let url = match (field("cs-uri-stem"), field("cs-uri-query")) {
                (Some(stem), Some(query)) => format!("{stem}?{query}"),
                (stem, _) => stem.or(field("cs-uri")).or(field("cs-url")).unwrap_or("-").into(),
            };
            cells.push(&url);
            rows.add(&cells)
        })
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(self.columns.iter().cloned().chain(["url".into()]).collect())
    }
}
