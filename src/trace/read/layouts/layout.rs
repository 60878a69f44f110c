//! The declaration of a known layout.

use super::log::template::Template;
use super::shape::Shape;
use crate::input::syntax::Syntax;
use crate::input::syntax::lines::Grammar;
use crate::input::{Doubt, Format, Options, Table};
use crate::settings::About;
use crate::trace::read::roles::Found;
use crate::trace::read::time_unit::TimeUnit;

/// A kind of file that this field uses: how it is recognised, what its columns are, and what they mean.
///
/// A role names its column. `a|b` is the first of these that the file has, and `a+b` is both.
#[derive(Clone, Copy)]
pub struct Layout {
    pub(super) about: About,
    pub(super) sign: Sign,
    /// What `summary.format` says of a file with a syntax of its own. By default, its delimiter.
    pub(super) format: Option<Format>,
    pub(super) time: &'static str,
    pub(super) server: &'static str,
    pub(super) item: &'static str,
    /// What the item's name counts within, such as a volume or a site.
    pub(super) scope: &'static str,
    pub(super) size: &'static str,
    pub(super) position: [&'static str; 2],
    pub(super) operation: &'static str,
    pub(super) count: &'static str,
    pub(super) status: &'static str,
    pub(super) cache_status: &'static str,
    /// The query of a URL that is written without it.
    pub(super) query: &'static str,
    /// The statuses and methods whose bytes are not the item's size.
    pub(crate) unsized_responses: &'static str,
    /// Whether each file names its own columns. Roles that the layout does not find are then guessed.
    pub(super) has_own_names: bool,
    /// Whether its files can also be read as plain tables. An item that is chosen by position then counts those columns.
    pub(crate) yields_to_positions: bool,
    pub(crate) kind: Kind,
    /// Whether a web server or a bucket stands behind the requests.
    pub(crate) has_origin: bool,
    /// The unit of the time. By default it is told from the values.
    pub(crate) tick: Option<TimeUnit>,
    /// The bytes in one unit of size.
    pub(crate) size_unit: f64,
    /// Its own codes for operations, as in `0:read 1:write`.
    pub(crate) legend: &'static str,
    /// Where the sign is weak, the other reading.
    pub(crate) doubt: fn(&Table) -> Option<Doubt>,
}

#[derive(Clone, Copy)]
pub(super) enum Sign {
    /// Most lines follow a grammar.
    Lines(Grammar),
    /// A syntax of its own. The function is shown the first lines.
    Own(fn(&str, &Asked) -> Option<Box<dyn Syntax>>),
    /// A table whose columns have these types and pass a check, or whose header has just these names.
    Cells(Shape, fn(&Table) -> bool),
    /// A table with at least these names, separated by spaces. Roles that the layout does not find are guessed.
    Names(&'static str),
}

/// What the user has said about a file.
pub(super) struct Asked<'a> {
    pub file: &'a Options,
    /// Whether they asked for this layout.
    pub is_told: bool,
    pub log_format: Option<&'a Template>,
    /// Recognises the names of columns.
    pub is_known: &'a dyn Fn(&str) -> bool,
}

/// What the items are.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain,
    /// URLs, whose methods and statuses say what a cache may keep.
    Web,
    /// Keys, which a set stores and a delete removes.
    KeyValue,
    /// Hexadecimal addresses of bytes.
    Memory,
    /// Decimal addresses, of bytes or of sectors of 512 bytes.
    Bytes,
    Sectors,
    /// Runs of sectors, each of which is a request.
    Runs,
}

/// What a declaration starts from.
pub const TABLE: Layout = Layout {
    about: about("table", "Plain table"),
    sign: Sign::Names(""),
    format: None,
    time: "",
    server: "",
    item: "",
    scope: "",
    size: "",
    position: ["", ""],
    operation: "",
    count: "",
    status: "",
    cache_status: "",
    query: "",
    unsized_responses: "206 304 HEAD",
    has_own_names: false,
    yields_to_positions: false,
    kind: Kind::Plain,
    has_origin: false,
    tick: None,
    size_unit: 1.0,
    legend: "",
    doubt: |_| None,
};

pub(super) const fn about(name: &'static str, label: &'static str) -> About {
    About { name, label, help: "" }
}

impl Layout {
    pub(crate) fn columns(&self, table: &Table) -> Found {
        let names = match self.sign {
            Sign::Cells(shape, _) => shape.names().take(table.columns.len()).map(String::from).collect(),
            _ => table.columns.clone(),
        };
        let Self { time, server, item, size, position: [latitude, longitude], operation, count, .. } = *self;
        let Self { status, cache_status, scope, query, .. } = *self;
        let find = |role: &str| {
            let all = |choice: &str| {
                choice
                    .split('+')
                    .map(|name| super::shape::column_called(&names, name))
                    .collect::<Option<Vec<_>>>()
            };
            role.split('|').find_map(all).unwrap_or_default()
        };
        Found::from_list(
            [
                time,
                server,
                item,
                size,
                latitude,
                longitude,
                operation,
                count,
                status,
                cache_status,
                // The TTL is found by its name, in any layout.
                "",
                scope,
                query,
            ]
            .map(find)
            .into(),
        )
    }

    pub(crate) fn leaves_columns_open(&self) -> bool {
        matches!(self.sign, Sign::Names(_)) || self.has_own_names
    }
}

impl std::fmt::Debug for Layout {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.about.name)
    }
}
