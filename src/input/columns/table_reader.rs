//! What every reader of tables does alike: open the file, find its columns, and show a preview.

use super::choice::Column;
use super::preview::Preview;
use super::roles::Role;
use crate::Result;
use crate::input::container::{Bytes, only_file};
use crate::input::options::Options;
use crate::input::table::Table;
use crate::settings::{Settings, Value};
use crate::support::words::quote;
use std::io::Read;

/// The options of a reader whose table has `N` roles, such as time, server and item.
pub trait Reader<const N: usize>: Settings {
    fn file(&self) -> &Options;

    /// Each role with the user's choice for it.
    fn roles(&self) -> [(&'static Role, &Option<Column>); N];

    /// Where the roles stand by custom, for those that no name has settled.
    fn by_position(_table: &Table) -> [Option<usize>; N] {
        [None; N]
    }

    /// A last word on the columns that were found.
    fn adjust(&self, _table: &Table, _found: &mut [Vec<usize>; N]) {}

    /// Opens the file and hands it to `read`. Errors get the file's name.
    fn open<T>(&self, source: Box<dyn Read + '_>, read: impl FnOnce(Bytes) -> Result<T>) -> Result<T> {
        self.check()?;
        only_file(source, self.file(), read)
    }

    fn table<'a>(&self, bytes: Bytes<'a>) -> Result<Table<'a>> {
        Table::open(bytes, self.file(), &Role::recogniser(&self.roles()))
    }

    /// As [`Reader::open`], for a file that can only be a table.
    fn read<T>(&self, source: Box<dyn Read + '_>, read: impl FnOnce(Table) -> Result<T>) -> Result<T> {
        self.open(source, |bytes| read(self.table(bytes)?))
    }

    /// The columns of each role, from 0. A role may have none.
    fn columns(&self, table: &Table, warnings: &mut Vec<String>) -> Result<[Vec<usize>; N]> {
        let roles = self.roles();
        let mut found = table.find_roles(&roles, warnings)?;
        place_by_position(table, &roles, &Self::by_position(table), &mut found, warnings);
        let mut found = std::array::from_fn(|role| std::mem::take(&mut found[role]));
        self.adjust(table, &mut found);
        Ok(found)
    }

    /// A file's first rows and the columns that would be taken. Columns that cannot be found are no error here.
    fn preview(&self, source: Box<dyn Read + '_>) -> Result<Preview> {
        self.read(source, |table| self.preview_of(&table))
    }

    fn preview_of(&self, table: &Table) -> Result<Preview> {
        let mut options = self.clone();
        loop {
            match options.columns(table, &mut Vec::new()) {
                Ok(found) => return Ok(table.preview(self.roles().iter().map(|(role, _)| *role), &found)),
                // Leave that role open, and show the others.
                Err(error) => options.set(error.field.as_deref().unwrap_or(""), &Value::Flag(false))?,
            }
        }
    }
}

pub fn place_by_position(
    table: &Table,
    roles: &[(&Role, &Option<Column>)],
    positions: &[Option<usize>],
    found: &mut [Vec<usize>],
    warnings: &mut Vec<String>,
) {
    let mut guesses = Vec::new();
    for (place, (&(role, told), position)) in roles.iter().zip(positions).enumerate() {
        let is_open = told.is_none() && found[place].is_empty();
        if let Some(column) = position.filter(|column| is_open && !found.concat().contains(column)) {
            found[place].push(column);
            let name =
                if table.has_header { quote(&table.columns[column]) } else { table.columns[column].clone() };
            guesses.push(format!("{name} as the {}", role.name));
        }
    }
    if table.columns.len() > 1 && !guesses.is_empty() {
        warnings.push(format!(
            "{}Took {}.",
            if table.has_header { "" } else { "There is no header. " },
            guesses.join(", ")
        ));
    }
}
