//! What a table's first rows show. Layouts, guesses and checks all go by this.

mod cells;
mod returns;
pub mod web_roles;

pub use cells::Cells;
pub use returns::Returns;

use crate::input::cell::{Holds, is_among};
use crate::input::{Roles, Table};

/// The columns as far as anyone would look through them.
const MOST_COLUMNS: usize = 200;

/// The first rows, column by column.
pub struct Sample<'t> {
    pub table: &'t Table<'t>,
    pub columns: Vec<Cells<'t>>,
    /// Stands for any column beyond those.
    blank: Cells<'t>,
}

impl<'t> std::ops::Index<usize> for Sample<'t> {
    type Output = Cells<'t>;

    fn index(&self, column: usize) -> &Cells<'t> {
        self.columns.get(column).unwrap_or(&self.blank)
    }
}

impl<'t> Sample<'t> {
    /// Records without a URL are a program's other messages, and say nothing of the requests.
    pub fn of(table: &'t Table<'t>) -> Self {
        let with = |needed: Option<usize>| -> Vec<Cells> {
            let rows = || table.sample().filter(|row| needed.is_none_or(|url| !row.get(url).is_empty()));
            let cells = |(column, name): (usize, &String)| {
                Cells::new(name, rows().map(|row| row.get(column)).collect())
            };
            table.columns.iter().enumerate().take(MOST_COLUMNS).map(cells).collect()
        };
        let all = with(None);
        let url = web_roles::find_url(&all).filter(|&url| all[url].all.contains(&""));
        Self { table, columns: if url.is_some() { with(url) } else { all }, blank: Cells::default() }
    }

    pub fn call(&self, column: usize) -> String {
        self.table.call(column)
    }

    pub fn rows(&self) -> usize {
        self[0].all.len()
    }

    /// The columns that have no role and pass a test.
    pub fn unused(&self, roles: &Roles, passes: impl Fn(&Cells) -> bool) -> Vec<usize> {
        let taken = roles.taken();
        (0..self.columns.len()).filter(|column| !taken.contains(column) && passes(&self[*column])).collect()
    }

    /// The unused columns that name what an item counts within, as `volume_name` does and `volume_size` does not. A block's
    /// number counts within its volume, a path within its site, and a key within its namespace.
    pub fn scopes(&self, roles: &Roles, item: usize) -> Vec<usize> {
        let names = match &self[item] {
            items if items.is_called("block blockid blocknumber blockno lba lbn offset sector") => {
                "volume vol disk device dev asu lun file inode"
            }
            items if items.is_called("page pageid pagenumber pageno vpn address addr") => {
                "pid process asid tablespace table"
            }
            items if items.holds_paths() => SITES,
            _ => "namespace bucket keyspace",
        };
        self.unused(roles, |cells| {
            let mut stems =
                ["", "id", "name", "number", "no"].into_iter().filter_map(|end| cells.name.strip_suffix(end));
            let is_machine = cells.says("host") && (cells.holds == Holds::Address || cells.names_machines());
            !is_machine && stems.any(|stem| is_among(stem, names))
        })
    }
}

pub const SITES: &str = "host hostname httphost site domain vhost authority";
