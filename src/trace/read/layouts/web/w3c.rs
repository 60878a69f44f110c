//! The W3C extended log of IIS and CloudFront. A `#Fields` line names the columns, and a later one may change them.

use crate::Result;
use crate::input::cell::is_among;
use crate::input::limits::MOST_COLUMNS;
use crate::input::syntax::Syntax;
use crate::input::syntax::lines::Rows;
use crate::input::{Doubt, Row, Text};
use crate::trace::read::layouts::layout::{Layout, Sign, WEB, about, boxed};

pub const W3C: Layout = Layout {
    about: about("w3c", "W3C extended log"),
    sign: Sign::Own(|sample, asked| {
        let lines = || sample.split(['\n', '\r']);
        let named = || {
            let first = lines().take(200).find_map(fields_in)?;
            (asked.is_told || first.iter().any(|field| field.starts_with("cs-"))).then_some(first)
        };
        let mut columns = named().or_else(|| cloudfront_fields(lines().next()?))?;
        let places = (0..columns.len()).map(Some).collect();
        for field in lines().filter_map(fields_in).flatten().take(10 * MOST_COLUMNS) {
            if !columns.iter().any(|known| known.eq_ignore_ascii_case(&field)) {
                columns.push(field);
            }
        }
        Some(boxed(Log { places, columns, rows: Rows::default(), late: None }))
    }),
    roles: "time=date+time|timestamp|time|date server=x-edge-location|c-ip|c-dns item=url \
            scope=cs(Host)|cs-host|x-host-header|s-sitename size=sc-bytes|sc-content-len|bytes operation=cs-method \
            status=sc-status cacheStatus=x-edge-result-type",
    has_own_names: true,
    ..WEB
};

fn fields_in(line: &str) -> Option<Vec<String>> {
    let fields = line.trim().strip_prefix("#Fields:")?;
    Some(fields.split_whitespace().take(MOST_COLUMNS).map(String::from).collect())
}

/// CloudFront's fields always begin alike, so its lines can be read without their directive.
fn cloudfront_fields(line: &str) -> Option<Vec<String>> {
    const FIRST: &str = "date time x-edge-location sc-bytes c-ip cs-method cs(Host) cs-uri-stem sc-status cs(Referer) \
                         cs(User-Agent) cs-uri-query cs(Cookie) x-edge-result-type";
    let cells: Vec<&str> = line.trim().split('\t').collect();
    let name =
        |place: usize| FIRST.split(' ').nth(place).map_or(format!("field {}", place + 1), String::from);
    (cells.len() >= 14 && cells[6].ends_with(".cloudfront.net")).then(|| (0..cells.len()).map(name).collect())
}

struct Log {
    /// As the directives among the first lines have them.
    columns: Vec<String>,
    /// For each field of the present directive, its column.
    places: Vec<Option<usize>>,
    rows: Rows,
    /// A field that would have had a role, and that only a later directive names.
    late: Option<String>,
}

/// CloudFront uses tabs. Otherwise fields are separated by spaces, which a quoted one may hold.
fn split(line: &str) -> Vec<&str> {
    if line.contains('\t') {
        return line.split('\t').collect();
    }
    let (has_quotes, mut in_quotes) = (line.contains(" \""), false);
    let is_separator = |letter: char| {
        in_quotes ^= has_quotes && letter == '"';
        letter == ' ' && !in_quotes
    };
    line.split(is_separator).filter(|field| !field.is_empty()).map(|field| field.trim_matches('"')).collect()
}

impl Syntax for Log {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        let Self { columns, places, rows, late } = self;
        let column = |name: &str| columns.iter().position(|known| known.eq_ignore_ascii_case(name));
        rows.next(text, row, "a line with the fields that #Fields names", |line, rows| {
            if let Some(fields) = fields_in(line) {
                *places = fields.iter().map(|field| column(field)).collect();
                let matters =
                    |field: &String| is_among(field, "sc-bytes sc-status cs-method cs-uri-query c-ip");
                *late = late
                    .take()
                    .or(fields.into_iter().find(|field| column(field).is_none() && matters(field)));
            }
            let fields =
                Some(split(line)).filter(|fields| fields.len() == places.len() && !line.starts_with('#'))?;
            let mut cells = vec!["-"; columns.len()];
            let placed = places.iter().zip(fields).filter_map(|(place, field)| Some(((*place)?, field)));
            placed.for_each(|(place, field)| cells[place] = field);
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

    fn doubt(&mut self) -> Option<Doubt> {
        let cause = "which only a later #Fields line names. To use it, read the file from that line on";
        self.late.take().map(|field| Doubt::new(format!("Made no use of {field}, {cause}.")))
    }
}
