//! What kind of system a trace file comes from, as its first rows show it. That decides which questions are worth asking of it.

use super::evidence::{distinct, mostly};
use super::files::is_oracle_general;
use super::layouts::{Kind, web};
use super::options::ReadOptions;
use super::plan::Plan;
use crate::Result;
use crate::input::{Bytes, Reader, Table, normalise, words};
use crate::settings::{Choice, Settings};
use std::io::Read;
use std::net::IpAddr;

#[derive(Debug, Clone, Default, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Nature {
    /// Whether a web server or a bucket stands behind the requests, and so keeps every item.
    pub is_web: bool,
    /// Whether its servers are really those who ask, who have no cache worth planning.
    pub has_clients: bool,
    /// Whether it is the work of one cache, as a block, key-value or memory trace is.
    pub is_of_one_cache: bool,
    /// Files with the same shape may be parts of one trace. A file without times has none, since nothing would order its part.
    pub shape: Option<String>,
}

/// Words in the heading of those who answer, and of those who ask.
const ANSWERING: [&str; 7] = ["server", "edge", "node", "pop", "location", "zone", "region"];
const ASKING: [&str; 3] = ["client", "user", "addr"];
/// A site's first rows do not name more of its own servers than this.
const MOST_SERVERS: usize = 32;

fn is_host(cell: &str) -> bool {
    let host = web::client_in(cell).trim_matches(['[', ']']);
    let is_label = |label: &str| {
        !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
    };
    let ends_in_word =
        host.rsplit_once('.').is_some_and(|(_, end)| end.bytes().all(|byte| byte.is_ascii_alphabetic()));
    host.parse::<IpAddr>().is_ok() || (ends_in_word && host.split('.').all(is_label))
}

/// `/a.png`, `https://example.org/a.png`, `example.org/a.png`, or a request line that holds one.
fn is_url(cell: &str) -> bool {
    let url = web::url_in(cell);
    url.contains("://") || url.split_once('/').is_some_and(|(site, _)| site.is_empty() || is_host(site))
}

fn holds_clients(table: &Table, column: usize, is_web: bool) -> bool {
    let (heading, cells) = (&table.columns[column], table.cells(column));
    let says = |parts: &[&str]| parts.iter().any(|part| normalise(heading).contains(part));
    let is_address = words(heading).last().is_some_and(|word| word == "ip" || word == "dns");
    !says(&ANSWERING)
        && (says(&ASKING)
            || is_address
            || mostly(&cells, is_host)
            || (is_web && distinct(&cells) > MOST_SERVERS))
}

impl Nature {
    fn of(table: &Table, options: &ReadOptions) -> Self {
        let Plan { layout, found, faults, .. } = Plan::new(table, options);
        let names_urls = found.item.last().is_some_and(|&column| mostly(&table.cells(column), is_url));
        let is_web = layout.has_origin || (layout.kind == Kind::Plain && names_urls);
        // While the user has yet to choose its columns, one of them may hold places.
        let has_places = !found.server.is_empty() || found.is_gps() || !faults.is_empty();
        let columns = if table.has_header { table.columns.join(",") } else { format!("{found:?}") };
        Self {
            is_web,
            has_clients: found.server.first().is_some_and(|&column| holds_clients(table, column, is_web)),
            is_of_one_cache: !is_web && (layout.kind != Kind::Plain || !has_places),
            shape: (!found.time.is_empty()).then(|| match layout.about().name {
                "table" => columns,
                name => name.into(),
            }),
        }
    }
}

/// Looks only at a file's first rows.
pub fn nature(source: impl Read, options: &ReadOptions) -> Result<Nature> {
    options.check()?;
    options.file.naming(|| {
        let bytes = Bytes::open_first(Box::new(source), &options.file)?;
        if is_oracle_general(&bytes, options) {
            return Ok(Nature {
                is_of_one_cache: true,
                shape: Some("oracleGeneral".into()),
                ..Nature::default()
            });
        }
        Ok(Nature::of(&options.table(bytes)?, options))
    })
}
