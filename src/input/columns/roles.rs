//! Finding the column that plays a role, by its common names or as told.

use super::choice::Column;
use crate::input::cell::{normalise, words};
use crate::input::table::Table;
use crate::settings::Value;
use crate::support::words::{count, list, quote};
use crate::{Code, Error, Result};

/// Something that a column can mean, such as the time.
pub struct Role {
    /// As in `columns.time`.
    pub name: &'static str,
    /// Whole names, best first: lower case, letters and digits only, separated by spaces.
    pub names: &'static str,
    /// Words that suggest the role within a longer name, as "time" does in `pickup_time`.
    pub words: &'static str,
}

impl Role {
    pub fn option(&self) -> String {
        format!("columns.{}", self.name)
    }

    /// Recognises the header cells that one of `roles`, or the user, has a name for.
    pub fn recogniser<'a>(roles: &'a [(&Role, &Option<Column>)]) -> impl Fn(&str) -> bool + 'a {
        move |cell| {
            let name = if cell.len() > 200 { String::new() } else { normalise(cell) };
            let is_told = |told: &Column| told.names().any(|told| normalise(told) == name);
            let knows = |(role, told): &(&Role, &Option<Column>)| {
                role.rank(&name).is_some() || told.as_ref().is_some_and(is_told)
            };
            !name.is_empty() && roles.iter().any(knows)
        }
    }

    /// A role that is known by these names alone.
    pub const fn called(name: &'static str, names: &'static str) -> Self {
        Self { name, names, words: "" }
    }

    fn rank(&self, normalised: &str) -> Option<usize> {
        self.names.split(' ').position(|known| known == normalised)
    }
}

impl Table<'_> {
    /// The columns of each role, from 0: as told, else by a known name, else by a telling word. A role may have
    /// none. No guess takes a column that another role has. Guesses by word are noted in `warnings`.
    pub fn find_roles(
        &self,
        roles: &[(&Role, &Option<Column>)],
        warnings: &mut Vec<String>,
    ) -> Result<Vec<Vec<usize>>> {
        let mut faults = Vec::new();
        let mut found = self.told_roles(roles, &mut faults);
        let open: Vec<bool> = roles.iter().map(|(_, told)| told.is_none()).collect();
        self.guess_roles(roles, &open, &mut found, warnings, &mut faults);
        Error::all(faults).map(|()| found)
    }

    /// The columns that the user chose for each role.
    pub(crate) fn told_roles(
        &self,
        roles: &[(&Role, &Option<Column>)],
        faults: &mut Vec<Error>,
    ) -> Vec<Vec<usize>> {
        let resolve = |(role, told): &(&Role, &Option<Column>)| {
            let parts = told.iter().flat_map(|told| &told.0);
            parts
                .filter_map(|part| self.resolve(role, part).map_err(|fault| faults.push(fault)).ok())
                .collect()
        };
        roles.iter().map(resolve).collect()
    }

    /// Finds the `open` roles by their names. `found` may have more entries, for columns that no role may take.
    pub(crate) fn guess_roles(
        &self,
        roles: &[(&Role, &Option<Column>)],
        open: &[bool],
        found: &mut [Vec<usize>],
        warnings: &mut Vec<String>,
        faults: &mut Vec<Error>,
    ) {
        let mut open = open.to_vec();
        for by_word in [false, true].into_iter().filter(|_| self.has_header) {
            for (place, (&(role, _), is_open)) in
                roles.iter().zip(&mut open).enumerate().filter(|(_, (_, is_open))| **is_open)
            {
                let taken = found.concat();
                let candidates =
                    if by_word { self.suggested(role, &taken) } else { self.best_named(role, &taken) };
                *is_open = candidates.is_empty();
                match candidates[..] {
                    [] => {}
                    [column] => {
                        found[place].push(column);
                        warnings.extend(
                            by_word.then(|| {
                                format!("Took {} as the {}.", quote(&self.columns[column]), role.name)
                            }),
                        );
                    }
                    _ => faults.push(self.undecided(role, &candidates)),
                }
            }
        }
    }

    /// A column as a message would name it.
    pub(crate) fn call(&self, column: usize) -> String {
        let name = &self.columns[column];
        if *name == format!("column {}", column + 1) { name.clone() } else { quote(name) }
    }

    pub(crate) fn best_named(&self, role: &Role, taken: &[usize]) -> Vec<usize> {
        let rank = |(column, name): (usize, &String)| {
            role.rank(&normalise(name)).filter(|_| !taken.contains(&column))
        };
        let ranks: Vec<Option<usize>> = self.columns.iter().enumerate().map(rank).collect();
        let best = ranks.iter().flatten().min().copied();
        (0..ranks.len()).filter(|&column| best.is_some() && ranks[column] == best).collect()
    }

    pub(crate) fn suggested(&self, role: &Role, taken: &[usize]) -> Vec<usize> {
        let suggests = |name: &str| {
            words(name).iter().any(|word| role.words.split_whitespace().any(|known| known == word))
        };
        (0..self.columns.len())
            .filter(|column| !taken.contains(column) && suggests(&self.columns[*column]))
            .collect()
    }

    fn resolve(&self, role: &Role, told: &Value) -> Result<usize> {
        let all = 0..self.columns.len();
        let mut matches: Vec<usize> = all
            .clone()
            .filter(|&column| match told {
                Value::Text(name) => self.columns[column] == *name,
                position => *position == Value::Number(column as f64 + 1.0),
            })
            .collect();
        if let (Value::Text(name), []) = (told, &matches[..]) {
            let is_named = |column: usize| {
                normalise(&self.columns[column]) == normalise(name)
                    || *name == format!("column {}", column + 1)
            };
            matches.extend(all.filter(|&column| is_named(column)));
        }
        match matches[..] {
            [column] => Ok(column),
            [] => Err(self.columns_error(
                &[role],
                format!("There is no column {} for the {}.", told.describe(), role.name),
            )),
            _ => Err(self.undecided(role, &matches)),
        }
    }

    fn undecided(&self, role: &Role, candidates: &[usize]) -> Error {
        let names = candidates
            .iter()
            .map(|&column| format!("{} (column {})", quote(&self.columns[column]), column + 1));
        let (name, option) = (role.name, role.option());
        let message =
            format!("Several columns could be the {name}: {}. Choose one with {option}.", list(names, 6));
        Error::new(Code::Columns, message).about(&option)
    }

    /// An error that names all of these roles that have no column.
    pub fn require(&self, roles: &[(&[usize], &Role)]) -> Result<()> {
        let missing: Vec<&Role> =
            roles.iter().filter(|(columns, _)| columns.is_empty()).map(|&(_, role)| role).collect();
        if missing.is_empty() {
            return Ok(());
        }
        let names: Vec<&str> = missing.iter().map(|role| role.name).collect();
        Err(self.columns_error(&missing, format!("No column is known to be the {}.", names.join(" or the "))))
    }

    fn columns_error(&self, roles: &[&Role], cause: String) -> Error {
        let columns = if self.has_header {
            format!("The columns are {}.", list(self.columns.iter().map(|name| quote(name)), 25))
        } else {
            format!("The file has {} and no header.", count(self.columns.len(), "column"))
        };
        let options: Vec<String> = roles.iter().map(|role| role.option()).collect();
        let them = if roles.len() == 1 { "one" } else { "them" };
        Error::new(Code::Columns, format!("{cause} {columns} Choose {them} with {}.", options.join(" and ")))
            .about(&options[0])
    }
}
