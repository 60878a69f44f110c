//! What kind of system a trace file comes from, as its first rows show it. That decides which questions are worth asking of it.

use super::evidence::{Cells, Sample};
use super::judge::fields::shown_item;
use super::layouts::{Kind, TABLE};
use super::options::ReadOptions;
use super::oracle_general;
use super::propose::{Proposal, propose};
use super::recipe::roles::{ITEM, SERVER, TIME, is_gps};
use crate::Result;
use crate::input::cell::Holds;
use crate::input::{Bytes, Preview, Text, each_file};
use crate::settings::Settings;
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

/// A site's first rows do not name more of its own servers than this.
const MOST_SERVERS: usize = 32;

fn holds_clients(cells: &Cells, is_web: bool) -> bool {
    let is_named = ["client", "user", "addr"].iter().any(|part| cells.name.contains(part))
        || cells.words.last().is_some_and(|word| word == "ip" || word == "dns");
    let is_shown =
        matches!(cells.holds, Holds::Address | Holds::Host) || (is_web && cells.distinct() > MOST_SERVERS);
    !cells.names_places() && (is_named || is_shown)
}

/// All that a file's first rows show.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Examination {
    pub preview: Preview,
    pub nature: Nature,
    /// Whether it has a layout that nothing else has, or a header that names a time and an item.
    #[serde(skip)]
    pub(crate) is_surely_trace: bool,
    #[serde(skip)]
    pub(crate) is_likely_trace: bool,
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
    options.file.naming(outcome.map(|()| first.expect("there is at least one file")))
}

fn examine_bytes(bytes: Bytes, options: &ReadOptions) -> Result<Examination> {
    if oracle_general::recognises(&bytes, options) {
        let nature =
            Nature { is_of_one_cache: true, shape: Some("oracleGeneral".into()), ..Nature::default() };
        let preview = oracle_general::preview(bytes.start());
        return Ok(Examination { preview, nature, is_surely_trace: true, is_likely_trace: true });
    }
    let Proposal { table, layout, mut roles } = propose(Text::new(bytes, &options.file)?, options)?;
    let (sample, [has_item, has_time]) =
        (Sample::of(&table), [ITEM, TIME].map(|role| !roles[role].is_empty()));
    let names_urls = roles[ITEM].last().is_some_and(|&item| sample[item].holds.is_web_item());
    let is_web = layout.has_origin || (layout.kind == Kind::Plain && names_urls);
    // While the user has yet to choose its columns, one of them may hold places.
    let has_places = !roles[SERVER].is_empty() || is_gps(&roles) || !roles.faults.is_empty();
    let nature = Nature {
        is_web,
        has_clients: roles.first(SERVER).is_some_and(|server| holds_clients(&sample[server], is_web)),
        is_of_one_cache: !is_web && (layout.kind != Kind::Plain || !has_places),
        shape: has_time.then(|| match layout.about.name {
            "table" | "log" | "name-value" if table.has_header => table.columns.join(","),
            "table" => format!("{:?}", Vec::from_iter(roles.columns.iter().map(|(_, columns)| columns))),
            name => name.into(),
        }),
    };
    // `source,target,time` is a graph.
    let is_headed = table.has_header && !sample.columns.iter().any(|cells| cells.is_called("source from"));
    let is_distinctive = layout != TABLE && (!layout.is_weak || layout.kind == Kind::Web);
    let is_likely_trace = has_item && (table.has_header || !(3..=4).contains(&table.columns.len()));
    roles[ITEM] = shown_item(&sample, &roles);
    roles.columns.retain(|(role, _)| !role.names.is_empty());
    let is_surely_trace = is_distinctive || (is_headed && has_time && has_item);
    Ok(Examination { preview: table.preview(&roles.columns), nature, is_surely_trace, is_likely_trace })
}
