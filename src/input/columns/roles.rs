//! Finding the column that plays a role, by its common names or as told.

use super::choice::Column;
use crate::input::cell::{is_among, normalise, words};
use crate::input::doubt::Doubt;
use crate::input::table::Table;
use crate::settings::Value;
use crate::support::words::{count, list, quote};
use crate::{Code, Error, Result};
use std::ops::{Index, IndexMut};

/// Something that a column can mean, such as the time.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Role {
    /// As in `columns.time`.
    pub name: &'static str,
    /// Whole names, best first: lower case, letters and digits only, separated by spaces.
    pub names: &'static str,
    /// Words that suggest the role within a longer name, as "time" does in `pickup_time`.
    pub words: &'static str,
}

impl Role {
    /// A role that is known by these names alone.
    pub const fn called(name: &'static str, names: &'static str) -> Self {
        Self { name, names, words: "" }
    }

    pub fn option(&self) -> String {
        format!("columns.{}", self.name)
    }

    /// Recognises the header cells that one of `roles`, or the user, has a name for.
    pub fn recogniser<'a>(roles: &'a [(&Role, &Option<Column>)]) -> impl Fn(&str) -> bool + 'a {
        move |cell| {
            let name = if cell.len() > 200 { String::new() } else { normalise(cell) };
            let mut told = roles.iter().flat_map(|(_, told)| told.iter().flat_map(Column::names));
            let is_usual = roles.iter().any(|(role, _)| is_among(&name, role.names));
            !name.is_empty() && (is_usual || told.any(|told| normalise(told) == name))
        }
    }
}

impl Table<'_> {
    /// The columns with the best of a role's names, of those that are not taken.
    pub fn best_named(&self, role: &Role, taken: &[usize]) -> Vec<usize> {
        let names: Vec<String> = self.columns.iter().map(|name| normalise(name)).collect();
        let called = |name| {
            (0..names.len()).filter(|column| names[*column] == name && !taken.contains(column)).collect()
        };
        role.names
            .split_whitespace()
            .map(called)
            .find(|columns: &Vec<_>| !columns.is_empty())
            .unwrap_or_default()
    }

    /// The first of those, for roles that are too many to have options of their own.
    pub fn named(&self, role: &Role) -> Vec<usize> {
        self.best_named(role, &[]).into_iter().take(1).collect()
    }

    /// The columns with one of a role's words in their names.
    pub fn suggested(&self, role: &Role, taken: &[usize]) -> Vec<usize> {
        let suggests =
            |column: usize| words(&self.columns[column]).iter().any(|word| is_among(word, role.words));
        (0..self.columns.len()).filter(|column| !taken.contains(column) && suggests(*column)).collect()
    }

    /// The column that the user means by a name or a position.
    pub fn resolve(&self, role: &Role, told: &Value) -> Result<usize> {
        let those = |is_it: &dyn Fn(usize, &String) -> bool| -> Vec<usize> {
            (0..self.columns.len()).filter(|&column| is_it(column + 1, &self.columns[column])).collect()
        };
        let matches = match told {
            Value::Text(told) if self.columns.contains(told) => those(&|_, name| name == told),
            Value::Text(told) => {
                those(&|place, name| normalise(name) == normalise(told) || *told == format!("column {place}"))
            }
            position => those(&|place, _| *position == Value::Number(place as f64)),
        };
        match matches[..] {
            [column] => Ok(column),
            [] => {
                Err(self
                    .lacks(&[role], format!("There is no column {} for the {}.", told.describe(), role.name)))
            }
            _ => Err(self.undecided(role, &matches)),
        }
    }

    fn undecided(&self, role: &Role, candidates: &[usize]) -> Error {
        let said = |&column: &usize| format!("{} (column {})", quote(&self.columns[column]), column + 1);
        let (name, option, names) = (role.name, role.option(), list(candidates.iter().map(said), 6));
        let message = format!("Several columns could be the {name}: {names}. Choose one with {option}.");
        Error::new(Code::Columns, message).about(&option)
    }

    /// An error that names all of these roles that have no column.
    pub fn require(&self, roles: &[(&[usize], &Role)]) -> Result<()> {
        let missing: Vec<&Role> = roles.iter().filter(|role| role.0.is_empty()).map(|role| role.1).collect();
        let names: Vec<&str> = missing.iter().map(|role| role.name).collect();
        let cause = format!("No column is known to be the {}.", names.join(" or the "));
        if missing.is_empty() { Ok(()) } else { Err(self.lacks(&missing, cause)) }
    }

    fn lacks(&self, roles: &[&Role], cause: String) -> Error {
        let bare = format!("The file has {} and no header.", count(self.columns.len(), "column"));
        let columns = match self.has_header {
            true => format!("The columns are {}.", list(self.columns.iter().map(|name| quote(name)), 25)),
            false if self.sample().all(|row| row.width() == self.columns.len()) => bare,
            false => bare + " Its lines differ, and linesWith can keep those that are requests.",
        };
        let options: Vec<String> = roles.iter().map(|role| role.option()).collect();
        let (them, all) = (if roles.len() == 1 { "one" } else { "them" }, options.join(" and "));
        Error::new(Code::Columns, format!("{cause} {columns} Choose {them} with {all}.")).about(&options[0])
    }
}

/// The columns of each role, from 0, and what there is to say about finding them. A role may have none.
#[derive(Debug, Clone, Default)]
pub struct Roles {
    pub columns: Vec<(Role, Vec<usize>)>,
    /// The roles that the user has chosen or ruled out, or must choose.
    closed: Vec<&'static str>,
    pub warnings: Vec<String>,
    pub doubts: Vec<Doubt>,
    /// Why the table cannot be read. A preview shows the other columns all the same.
    pub faults: Vec<Error>,
}

impl Index<Role> for Roles {
    type Output = Vec<usize>;

    fn index(&self, role: Role) -> &Vec<usize> {
        &self.columns.iter().find(|(known, _)| known.name == role.name).expect("every role is listed").1
    }
}

impl IndexMut<Role> for Roles {
    fn index_mut(&mut self, role: Role) -> &mut Vec<usize> {
        &mut self
            .columns
            .iter_mut()
            .find(|(known, _)| known.name == role.name)
            .expect("every role is listed")
            .1
    }
}

impl Roles {
    /// With the columns that the user chose.
    pub fn told(table: &Table, roles: &[(&Role, &Option<Column>)]) -> Self {
        let mut found = Self::default();
        for &(role, told) in roles {
            let parts = told.iter().flat_map(|told| &told.0).map(|part| table.resolve(role, part));
            let columns =
                parts.filter_map(|part| part.map_err(|fault| found.faults.push(fault)).ok()).collect();
            found.columns.push((*role, columns));
            found.closed.extend(told.as_ref().map(|_| role.name));
        }
        found
    }

    pub fn taken(&self) -> Vec<usize> {
        self.columns.iter().flat_map(|(_, columns)| columns.clone()).collect()
    }

    pub fn first(&self, role: Role) -> Option<usize> {
        self[role].first().copied()
    }

    pub fn is_closed(&self, role: Role) -> bool {
        self.closed.contains(&role.name)
    }

    pub fn is_open(&self, role: Role) -> bool {
        !self.is_closed(role) && self[role].is_empty()
    }

    /// Gives a role its columns, if it is open.
    pub fn give(&mut self, role: Role, columns: impl IntoIterator<Item = usize>) {
        if self.is_open(role) {
            self[role].extend(columns);
        }
    }

    /// Gives some roles their columns, and says so where a column's name is not one of the role's own.
    pub fn guess(&mut self, table: &Table, guesses: impl IntoIterator<Item = (Role, Option<usize>)>) {
        let mut said = Vec::new();
        for (role, column) in guesses {
            if let Some(column) = column.filter(|column| self.is_open(role) && !self.taken().contains(column))
            {
                self[role].push(column);
                let is_plain =
                    is_among(&normalise(&table.columns[column]), role.names) || table.columns.len() == 1;
                said.extend((!is_plain).then(|| format!("{} as the {}", table.call(column), role.name)));
            }
        }
        let start = if table.has_header { "" } else { "There is no header. " };
        self.warnings.extend((!said.is_empty()).then(|| format!("{start}Took {}.", said.join(", "))));
    }

    /// Finds some roles by a known name, and else by a telling word. None takes a `barred` column.
    pub fn find_by_name(&mut self, table: &Table, roles: &[Role], barred: &[usize]) {
        for find in [Table::best_named, Table::suggested].into_iter().filter(|_| table.has_header) {
            for &role in roles {
                match find(table, &role, &[&self.taken(), barred].concat())[..] {
                    ref several @ [_, _, ..] if self.is_open(role) => {
                        self.faults.push(table.undecided(&role, several));
                        self.closed.push(role.name);
                    }
                    ref one => self.guess(table, [(role, one.first().copied())]),
                }
            }
        }
    }
}
