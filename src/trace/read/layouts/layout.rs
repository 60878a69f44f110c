//! The declaration of a known layout.

use super::shape::{Shape, column_called};
use crate::input::syntax::Syntax;
use crate::input::syntax::lines::Grammar;
use crate::input::{Doubt, Format, Role, Table};
use crate::settings::About;
use crate::trace::read::evidence::Sample;
use crate::trace::read::recipe::time_unit::TimeUnit;

/// A kind of file that this field uses: how it is recognised, what its columns are, and what they mean.
#[derive(Clone, Copy)]
pub struct Layout {
    pub(crate) about: About,
    pub(crate) sign: Sign,
    /// Whether other kinds of file can have its sign too. A layout without that fault comes first.
    pub(crate) is_weak: bool,
    /// What `summary.format` says of a file with a syntax of its own. By default, its delimiter.
    pub(crate) format: Option<Format>,
    /// Each role with its column, as in `item=url`, or alone if the column has its name. `a|b` is the first of these that
    /// the file has, and `a+b` is both.
    pub(crate) roles: &'static str,
    /// The statuses and methods whose bytes are not the item's size.
    pub(crate) unsized_responses: &'static str,
    /// Whether each file names its own columns. Roles that the layout does not find are then guessed.
    pub(crate) has_own_names: bool,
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
    pub(crate) doubt: fn(&Sample) -> Option<Doubt>,
}

#[derive(Clone, Copy)]
pub enum Sign {
    /// Most lines follow a grammar.
    Lines(Grammar),
    /// A syntax of its own. The function is shown the first lines.
    Own(fn(&str, Asked) -> Option<Box<dyn Syntax>>),
    /// The same for a syntax that finds fields in nearly any text, and so yields to JSON and to a table with a header.
    Loose(fn(&str, Asked) -> Option<Box<dyn Syntax>>),
    /// A table whose columns have these types and pass a check, or whose header has just these names.
    Cells(Shape, fn(&Sample) -> bool),
    /// A table with at least these names, separated by spaces. Roles that the layout does not find are guessed.
    Names(&'static str),
}

/// What the user has said about a file.
#[derive(Clone, Copy)]
pub struct Asked {
    /// Whether they asked for this layout.
    pub is_told: bool,
    pub header: Option<bool>,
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
    is_weak: false,
    format: None,
    roles: "",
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

pub const WEB: Layout = Layout {
    roles: "time server=client item=url scope=site size operation=method status cacheStatus=cache",
    kind: Kind::Web,
    has_origin: true,
    ..TABLE
};

pub const fn about(name: &'static str, label: &'static str) -> About {
    About { name, label, help: "" }
}

pub fn boxed(syntax: impl Syntax + 'static) -> Box<dyn Syntax> {
    Box::new(syntax)
}

/// For a sign that a plain table can have too.
pub fn or_a_table(cause: &str, other: &str) -> Doubt {
    Doubt::new(cause).or(other, "layout", "table")
}

impl Layout {
    /// The names of the columns that a role may have.
    pub(crate) fn choices(&self, role: Role) -> impl Iterator<Item = &'static str> {
        let roles =
            self.roles.split_whitespace().map(|entry| entry.split_once('=').unwrap_or((entry, entry)));
        roles.filter(move |entry| entry.0 == role.name).flat_map(|entry| entry.1.split('|'))
    }

    pub(crate) fn columns(&self, table: &Table, role: Role) -> Vec<usize> {
        let names = match self.sign {
            Sign::Cells(shape, _) => &shape.names().take(table.columns.len()).map(String::from).collect(),
            _ => &table.columns,
        };
        let all = |choice: &str| choice.split('+').map(|name| column_called(names, name)).collect();
        self.choices(role).find_map(all).unwrap_or_default()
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
