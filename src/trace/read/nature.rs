//! What kind of system a trace file comes from, as its first rows show it. That decides which questions are worth asking of it.

use super::evidence::distinct;
use super::files::is_oracle_general;
use super::layouts::Kind;
use super::options::ReadOptions;
use super::oracle_general;
use super::plan::Plan;
use crate::Result;
use crate::input::cell::Holds;
use crate::input::{Bytes, Preview, Reader, Table, each_file, normalise, words};
use crate::settings::{Choice, Settings};
use std::io::Read;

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

pub(super) fn is_answering(heading: &str) -> bool {
    ANSWERING.iter().any(|part| normalise(heading).contains(part))
}

fn holds_clients(table: &Table, column: usize, is_web: bool) -> bool {
    let (heading, cells) = (&table.columns[column], table.cells(column));
    let is_address = words(heading).last().is_some_and(|word| word == "ip" || word == "dns");
    !is_answering(heading)
        && (ASKING.iter().any(|part| normalise(heading).contains(part))
            || is_address
            || matches!(Holds::of_column(&cells), Holds::Address | Holds::Host)
            || (is_web && distinct(&cells) > MOST_SERVERS))
}

impl Nature {
    fn of(table: &Table, Plan { layout, found, faults, .. }: Plan) -> Self {
        let names_urls =
            found.item.last().is_some_and(|&column| Holds::of_column(&table.cells(column)).is_web_item());
        let is_web = layout.has_origin || (layout.kind == Kind::Plain && names_urls);
        // While the user has yet to choose its columns, one of them may hold places.
        let has_places = !found.server.is_empty() || found.is_gps() || !faults.is_empty();
        let columns = if table.has_header { table.columns.join(",") } else { format!("{found:?}") };
        Self {
            is_web,
            has_clients: found.server.first().is_some_and(|&column| holds_clients(table, column, is_web)),
            is_of_one_cache: !is_web && (layout.kind != Kind::Plain || !has_places),
            shape: (!found.time.is_empty()).then(|| match layout.about().name {
                "table" | "log" | "name-value" => columns,
                name => name.into(),
            }),
        }
    }
}

/// All that a file's first rows show.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Examination {
    pub preview: Preview,
    pub nature: Nature,
}

/// A file's first rows and the columns that [`super::read`] would take.
pub fn preview(source: impl Read, options: &ReadOptions) -> Result<Preview> {
    Ok(examine(source, options)?.preview)
}

pub fn examine(source: impl Read, options: &ReadOptions) -> Result<Examination> {
    options.check()?;
    let mut first = None;
    let outcome = each_file(source, &options.file, false, &mut |bytes| {
        first = Some(examine_bytes(bytes, options)?);
        Ok(false)
    });
    options.file.naming(|| outcome.map(|()| first.expect("there is at least one file")))
}

fn examine_bytes(bytes: Bytes, options: &ReadOptions) -> Result<Examination> {
    if is_oracle_general(&bytes, options) {
        let nature =
            Nature { is_of_one_cache: true, shape: Some("oracleGeneral".into()), ..Nature::default() };
        return Ok(Examination { preview: oracle_general::preview(bytes.start()), nature });
    }
    let table = options.table(bytes)?;
    let plan = Plan::new(&table, options);
    Ok(Examination { preview: plan.preview(&table), nature: Nature::of(&table, plan) })
}
