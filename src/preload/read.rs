//! Reading items from a table, or from a knapsack benchmark file.

use super::item::EXTRAS;
use super::{Item, ItemTable, MAX_ITEMS};
use crate::input::{self, Column, Preview, Quantity, Reader, Record, Role, Table, is_value};
use crate::settings::{Size, named, settings};
use crate::words::{count, number};
use crate::{Code, Error, Result};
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

    fn by_position(table: &Table) -> [Option<usize>; 4] {
        match table.columns.len() {
            3 if !table.has_header => [None, Some(0), Some(1), Some(2)],
            4 if !table.has_header => [Some(0), Some(1), Some(2), Some(3)],
            _ => [None; 4],
        }
    }
}

fn is_knapsack(table: &Table) -> bool {
    !table.has_header
        && table.columns.len() == 2
        && table.sample().take(1).all(|row| row.iter().all(is_value))
}

pub fn preview(source: impl Read, options: &ReadOptions) -> Result<Preview> {
    let mut preview = options.preview(Box::new(source))?;
    if preview.columns == ["column 1", "column 2"] {
        preview.roles.clear();
    }
    Ok(preview)
}

pub fn read(source: impl Read, options: &ReadOptions) -> Result<ItemTable> {
    options.read(Box::new(source), |table| {
        if is_knapsack(&table) { read_knapsack(table, options) } else { read_table(table, options) }
    })
}

fn read_table(table: Table, options: &ReadOptions) -> Result<ItemTable> {
    let (file, mut warnings) = (&options.file, Vec::new());
    let [id, size, accesses, updates] = options.columns(&table, &mut warnings)?;
    let sizes = table.sizes(table.needed(&size, &SIZE)?, &SIZE, file).or_unknown();
    let in_bytes = sizes.has_units || table.sample().any(|row| Size::split(row.get(size[0])).is_some());
    let mut quantities = vec![Quantity::needed(sizes)];
    for (columns, role) in [(&accesses, &ACCESSES), (&updates, &UPDATES)] {
        quantities.push(Quantity::needed(table.numbers(table.needed(columns, role)?, role, 0.0, file)));
    }
    for role in EXTRAS.into_iter().zip(EXTRA_NAMES).map(|(name, names)| Role::called(name, names)) {
        quantities.push(Quantity::optional(&table.named(&role), |columns| {
            table.numbers(columns, &role, 0.0, file)
        }));
    }
    let item = |record: Record| {
        Item::new(&record.id, record.get(0), record.get(1), record.get(2))
            .with_extras(std::array::from_fn(|extra| record.values[3 + extra]))
    };
    let mut records = table.records((&id, &ID), quantities, MAX_ITEMS, &mut warnings)?;
    input::fill_sizes(&mut records, &mut warnings);
    let items = records.into_iter().map(item).collect();
    Ok(ItemTable { items, in_bytes, capacity: None, warnings })
}

/// `n capacity`, then n lines of `value weight`, and sometimes a solution as n zeros and ones.
fn read_knapsack(table: Table, options: &ReadOptions) -> Result<ItemTable> {
    let numbers = table.all_numbers(&options.file, 3 * MAX_ITEMS + 2)?;
    let mut lines = numbers.chunk_by(|a, b| a.1 == b.1);
    let fault = |line, cause: String| Error::at_line(Code::Format, line, cause);
    let (announced, capacity, first_line) = match lines.next() {
        Some(&[(items, line), (capacity, _)])
            if items.fract() == 0.0 && (1.0..=MAX_ITEMS as f64).contains(&items) && capacity >= 0.0 =>
        {
            (items as usize, capacity, line)
        }
        _ => {
            return Err(fault(
                numbers.first().map_or(1, |first| first.1),
                "a knapsack file must begin with its number of items and its capacity".into(),
            ));
        }
    };
    let mut items = Vec::new();
    for line in lines.by_ref().take(announced) {
        match *line {
            [(value, _), (weight, _)] if value >= 0.0 && weight > 0.0 => {
                items.push(Item::new(&(items.len() + 1).to_string(), weight, value / weight, 0.0))
            }
            _ => {
                return Err(Error::at_line(
                    Code::BadRow,
                    line[0].1,
                    "a knapsack item must be a value of at least 0 and a weight above 0",
                ));
            }
        }
    }
    if items.len() < announced {
        return Err(fault(
            first_line,
            format!(
                "{} are announced, but the file has {}",
                count(announced, "item"),
                number(items.len() as f64)
            ),
        ));
    }
    let rest: Vec<&(f64, u32)> = lines.flatten().collect();
    if let Some((_, line)) = rest
        .first()
        .filter(|_| rest.len() != announced || rest.iter().any(|(flag, _)| ![0.0, 1.0].contains(flag)))
    {
        return Err(fault(
            *line,
            format!(
                "there is more after the {}, and it is not a solution",
                count(announced, "announced item")
            ),
        ));
    }
    let warnings = vec!["This is a knapsack file. An item's size is its weight, and its accesses are its value over its weight.".into()];
    Ok(ItemTable { items, in_bytes: false, capacity: Some(capacity), warnings })
}
