//! Reading items from a table, or from a knapsack benchmark file.

mod knapsack;

use super::item::EXTRAS;
use super::{Item, ItemTable, MAX_ITEMS};
use crate::Result;
use crate::input::syntax::Dialect;
use crate::input::{self, Column, Preview, Quantity, Reader, Record, Role, Table};
use crate::settings::{Size, named, settings};
use std::io::Read;

settings! {
    pub struct ReadOptions {
        /// The item's name. Without one, the row number.
        id: Option<Column> = None => named("columns.id", "Id"),
        /// A number, or a size such as 12 KB.
        size: Option<Column> = None => named("columns.size", "Size"),
        /// Reads a day.
        accesses: Option<Column> = None => named("columns.accesses", "Accesses"),
        /// Changes a day.
        updates: Option<Column> = None => named("columns.updates", "Updates"),
        ..file: input::Options,
    }
}

const ID: Role =
    Role { name: "id", names: "id item itemid name itemname key file table", words: "id name item" };
const SIZE: Role = Role { name: "size", names: "size s itemsize sizebytes bytes", words: "size" };
const ACCESSES: Role = Role {
    name: "accesses",
    names: "accesses a access accessfrequency accessrate accessesperday reads",
    words: "accesses reads",
};
const UPDATES: Role = Role {
    name: "updates",
    names: "updates u update updatefrequency updaterate updatesperday writes",
    words: "updates writes",
};
/// In the order of [`EXTRAS`].
const EXTRA_NAMES: [&str; 8] = [
    "ttl timetolive",
    "distance hops",
    "accessdelay delay",
    "validationdelay",
    "updatedelay",
    "accesscost",
    "validationcost",
    "updatecost",
];

impl Reader<4> for ReadOptions {
    fn file(&self) -> &input::Options {
        &self.file
    }

    fn roles(&self) -> [(&'static Role, &Option<Column>); 4] {
        [(&ID, &self.id), (&SIZE, &self.size), (&ACCESSES, &self.accesses), (&UPDATES, &self.updates)]
    }

    fn dialect(&self, sample: &str) -> Option<Dialect> {
        knapsack::pisinger(sample, &self.file)
    }

    fn knows(heading: &str) -> bool {
        knapsack::is_known(heading)
    }

    fn by_position(table: &Table) -> [Option<usize>; 4] {
        match table.columns.len() {
            3 if !table.has_header => [None, Some(0), Some(1), Some(2)],
            4 if !table.has_header => [Some(0), Some(1), Some(2), Some(3)],
            _ => [None; 4],
        }
    }
}

impl ReadOptions {
    /// A table of values and weights has no rates, and the user has named none.
    fn is_knapsack(&self, table: &Table) -> bool {
        knapsack::is_benchmark(table)
            || (knapsack::is_table(table) && self.accesses.is_none() && table.named(&ACCESSES).is_empty())
    }
}

/// The first rows of a file, and the columns that [`read`] would take.
pub fn preview(source: impl Read, options: &ReadOptions) -> Result<Preview> {
    options.read(source, |table| {
        let mut preview = table.preview(&options.find_roles(&table).columns);
        preview.roles.retain(|_| !options.is_knapsack(&table));
        Ok(preview)
    })
}

/// Reads a table of items, or a knapsack file.
pub fn read(source: impl Read, options: &ReadOptions) -> Result<ItemTable> {
    options.read(source, |table| match options.is_knapsack(&table) {
        true => knapsack::read(table, &options.file),
        false => read_table(table, options),
    })
}

/// Whether a file's header names rates or values and weights, or its bare numbers add up as a knapsack's do.
pub fn recognises(source: impl Read) -> bool {
    let options = ReadOptions::default();
    let fits = options.read(source, |table| {
        if table.layout.is_some() || !knapsack::is_benchmark(&table) {
            let has_rates = [ACCESSES, UPDATES].iter().all(|role| !table.named(role).is_empty());
            return Ok(has_rates || options.is_knapsack(&table));
        }
        knapsack::read(table, &options.file).map(|table| table.items.len() > 2)
    });
    fits.unwrap_or(false)
}

fn read_table(table: Table, options: &ReadOptions) -> Result<ItemTable> {
    let mut warnings = Vec::new();
    let [id, size, accesses, updates] = options.columns(&table, &mut warnings)?;
    table.require(&[(&size, &SIZE), (&accesses, &ACCESSES), (&updates, &UPDATES)])?;
    let sizes = table.sizes(&size, &SIZE).or_unknown();
    let in_bytes = sizes.has_units || table.sample().any(|row| Size::split(row.get(size[0])).is_some());
    let mut quantities = vec![Quantity::needed(sizes)];
    for (columns, role) in [(&accesses, &ACCESSES), (&updates, &UPDATES)] {
        quantities.push(Quantity::needed(table.numbers(columns, role, 0.0)));
    }
    for role in EXTRAS.into_iter().zip(EXTRA_NAMES).map(|(name, names)| Role::called(name, names)) {
        quantities
            .push(Quantity::optional(&table.named(&role), |columns| table.numbers(columns, &role, 0.0)));
    }
    let item = |record: Record| {
        Item::new(&record.id, record.get(0), record.get(1), record.get(2))
            .with_extras(std::array::from_fn(|extra| record.values[3 + extra]))
    };
    let mut records = table.records((&id, &ID), quantities, MAX_ITEMS, &mut warnings)?;
    input::fill_sizes(&mut records, &mut warnings);
    let items = records.into_iter().map(item).collect();
    Ok(ItemTable { items, in_bytes, capacity: None, is_knapsack: false, warnings })
}
