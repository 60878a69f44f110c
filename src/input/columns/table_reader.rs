//! What the readers of graphs, items, blocks and servers do alike: open the file, find its columns, and show a preview.

use super::choice::Column;
use super::preview::Preview;
use super::roles::{Role, Roles};
use crate::input::container::only_file;
use crate::input::options::Options;
use crate::input::syntax::Dialect;
use crate::input::table::Table;
use crate::input::text::Text;
use crate::settings::Settings;
use crate::{Error, Result};
use std::io::Read;

/// The options of a reader whose table has `N` roles, such as source, target and weight.
pub trait Reader<const N: usize>: Settings {
    fn file(&self) -> &Options;

    /// Each role with the user's choice for it.
    fn roles(&self) -> [(&'static Role, &Option<Column>); N];

    /// Where the roles stand by custom, for those that no name has settled.
    fn by_position(_table: &Table) -> [Option<usize>; N] {
        [None; N]
    }

    /// A syntax of the reader's own, if the first lines have one.
    fn dialect(&self, _sample: &str) -> Option<Dialect> {
        None
    }

    /// Whether a heading is known, besides those of the roles.
    fn knows(_heading: &str) -> bool {
        false
    }

    /// Opens the file and hands it to `read`. Errors get the file's name.
    fn read<T>(&self, source: impl Read, read: impl FnOnce(Table) -> Result<T>) -> Result<T> {
        self.check()?;
        only_file(source, self.file(), |bytes| {
            let (text, roles) = (Text::new(bytes, self.file())?, self.roles());
            let (dialect, is_role) = (self.dialect(text.sample()), Role::recogniser(&roles));
            read(Table::open(text, self.file(), &|name| is_role(name) || Self::knows(name), dialect)?)
        })
    }

    fn find_roles(&self, table: &Table) -> Roles {
        let (mut found, roles) = (Roles::told(table, &self.roles()), self.roles().map(|(role, _)| *role));
        found.find_by_name(table, &roles, &[]);
        found.guess(table, roles.into_iter().zip(Self::by_position(table)));
        found
    }

    /// The columns of each role, from 0. A role may have none.
    fn columns(&self, table: &Table, warnings: &mut Vec<String>) -> Result<[Vec<usize>; N]> {
        let mut found = self.find_roles(table);
        warnings.append(&mut found.warnings);
        Error::all(found.faults).map(|()| std::array::from_fn(|role| found.columns[role].1.clone()))
    }

    /// A file's first rows and the columns that would be taken. Columns that cannot be found are no error here.
    fn preview(&self, source: impl Read) -> Result<Preview> {
        self.read(source, |table| Ok(table.preview(&self.find_roles(&table).columns)))
    }
}
