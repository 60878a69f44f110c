//! Knapsack benchmarks as items: a weight is a size, and a value is that size times the accesses.

use crate::input::syntax::lines::{Rows, filled_lines};
use crate::input::syntax::{Dialect, Syntax};
use crate::input::{Format, Options, Quantity, Role, Row, Table, Text, is_value, normalise};
use crate::preload::{Item, ItemTable, MAX_ITEMS};
use crate::support::words::{count, number};
use crate::{Code, Error, Result};

const ID: Role = Role::called("id", "id item itemid name");
const VALUE: Role = Role::called("value", "value values profit profits");
const WEIGHT: Role = Role::called("weight", "weight weights");
const CAPACITY: Role = Role::called("capacity", "capacity");

pub fn is_known(name: &str) -> bool {
    [VALUE, WEIGHT].iter().any(|role| role.names.split(' ').any(|known| known == normalise(name)))
}

pub fn is_table(table: &Table) -> bool {
    !table.named(&VALUE).is_empty() && !table.named(&WEIGHT).is_empty()
}

/// Bare numbers, of which the first line has fewer than an item of a table would.
pub fn is_benchmark(table: &Table) -> bool {
    let begins = |row: &Row| row.iter().all(is_value) && (table.columns.len() == 2 || row.width() == 1);
    table.layout.is_some()
        || (!table.has_header && table.columns.len() <= 3 && table.sample().take(1).all(begins))
}

pub fn read(table: Table, options: &Options) -> Result<ItemTable> {
    let mut warnings = vec!["This is a knapsack file. An item's size is its weight, and its accesses are its value over its weight.".into()];
    if table.layout.is_some() && options.part.is_none() {
        warnings
            .push("Read the file's first instance. For another, set part to its name or its number.".into());
    }
    let (items, capacity) = match is_benchmark(&table) {
        true => read_numbers(&table.all_numbers(4 * MAX_ITEMS + 2)?)?,
        false => read_columns(table, &mut warnings)?,
    };
    warnings.extend(capacity.is_none().then(|| "The file gives no capacity.".into()));
    Ok(ItemTable { items, in_bytes: false, capacity, is_knapsack: true, warnings })
}

fn item(id: &str, value: f64, weight: f64, line: u32) -> Result<Item> {
    match weight {
        _ if value < 0.0 || weight < 0.0 => Err(no_item(line)),
        0.0 => Ok(Item { access_cost: Some(value), ..Item::new(id, 0.0, 1.0, 0.0) }),
        _ => Ok(Item::new(id, weight, value / weight, 0.0)),
    }
}

fn no_item(line: u32) -> Error {
    Error::at_line(Code::BadRow, line, "a knapsack item must be a value and a weight, both at least 0")
}

fn read_columns(table: Table, warnings: &mut Vec<String>) -> Result<(Vec<Item>, Option<f64>)> {
    let numbers = |role: &Role| table.numbers(&table.named(role), role, 0.0);
    let capacity = Quantity::optional(&table.named(&CAPACITY), |_| numbers(&CAPACITY));
    let (id, quantities) = (
        table.named(&ID),
        vec![Quantity::needed(numbers(&VALUE)), Quantity::needed(numbers(&WEIGHT)), capacity],
    );
    let records = table.records((&id, &ID), quantities, MAX_ITEMS, warnings)?;
    let items = records
        .iter()
        .map(|record| item(&record.id, record.get(0), record.get(1), record.line))
        .collect::<Result<_>>()?;
    Ok((items, records.iter().find_map(|record| record.values[2])))
}

/// After the number of items comes the capacity, on the same line or the next, and then lines of `value weight`.
/// A solution may follow, as zeros and ones. In Jooken's files the lines are `id value weight`, and the capacity is last.
fn read_numbers(numbers: &[(f64, u32)]) -> Result<(Vec<Item>, Option<f64>)> {
    let lines: Vec<&[(f64, u32)]> = numbers.chunk_by(|a, b| a.1 == b.1).collect();
    let fault = |line, cause: &str| Error::at_line(Code::Format, line, cause);
    let first_line = numbers.first().map_or(1, |first| first.1);
    let no_head = || fault(first_line, "a knapsack file must give its number of items and its capacity");
    let (announced, capacity, width, body) = match lines[..] {
        [&[(items, _), (capacity, _)], ref body @ ..] | [&[(items, _)], &[(capacity, _)], ref body @ ..] => {
            (items, capacity, 2, body)
        }
        [&[(items, _)], ref body @ .., &[(capacity, _)]] => {
            (items, capacity, body.first().map_or(3, |line| line.len().clamp(2, 3)), body)
        }
        _ => return Err(no_head()),
    };
    if announced.fract() != 0.0 || !(1.0..=MAX_ITEMS as f64).contains(&announced) || capacity < 0.0 {
        return Err(no_head());
    }
    let announced = announced as usize;
    let (own, rest) = body.split_at(announced.min(body.len()));
    let read = |(place, line): (usize, &&[(f64, u32)])| match **line {
        [.., (value, _), (weight, at)] if line.len() == width => {
            item(&(place + 1).to_string(), value, weight, at)
        }
        _ => Err(no_item(line[0].1)),
    };
    let items: Vec<Item> = own.iter().enumerate().map(read).collect::<Result<_>>()?;
    if items.len() < announced {
        return Err(fault(
            first_line,
            &format!(
                "{} are announced, but the file has {}",
                count(announced, "item"),
                number(items.len() as f64)
            ),
        ));
    }
    match &rest.concat()[..] {
        rest @ [(_, line), ..]
            if rest.len() != announced || rest.iter().any(|(flag, _)| ![0.0, 1.0].contains(flag)) =>
        {
            Err(fault(
                *line,
                &format!(
                    "there is more after the {}, and it is not a solution",
                    count(announced, "announced item")
                ),
            ))
        }
        _ => Ok((items, Some(capacity))),
    }
}

/// Pisinger's CSV holds many instances, each a name, lines for `n`, `c`, `z` and `time`, and `id,value,weight,chosen`.
/// One of them is handed on as the plain numbers above.
struct Pisinger {
    wanted: String,
    instances: usize,
    is_inside: bool,
    was_found: bool,
    rows: Rows,
}

pub fn pisinger(sample: &str, options: &Options) -> Option<Dialect> {
    let [_, items, capacity] = filled_lines(sample).take(3).collect::<Vec<_>>()[..] else { return None };
    let wanted = options.part.clone().unwrap_or("1".into());
    let syntax = Box::new(Pisinger {
        wanted,
        instances: 0,
        is_inside: false,
        was_found: false,
        rows: Rows::default(),
    });
    (items.starts_with("n ") && capacity.starts_with("c ")).then_some(Dialect {
        name: "pisinger",
        format: Some(Format::Csv),
        syntax,
    })
}

impl Syntax for Pisinger {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        let Self { wanted, instances, is_inside, was_found, rows } = self;
        let has_more = rows.next(
            text,
            row,
            "a line of Pisinger's knapsacks: id,value,weight,chosen",
            |line, rows| match line
                .split([',', ';', '\t', ' '])
                .filter(|cell| !cell.is_empty())
                .collect::<Vec<_>>()[..]
            {
                [name] if name.starts_with(char::is_alphabetic) => {
                    *instances += 1;
                    *is_inside = name == wanted || instances.to_string() == *wanted;
                    *was_found |= *is_inside;
                    Some(())
                }
                ["n" | "c", amount] if *is_inside => rows.add(&[amount]),
                [_, value, weight, _] if *is_inside => rows.add(&[value, weight]),
                ["z" | "time", _] | [] => Some(()),
                _ => (!*is_inside || line.starts_with('-')).then_some(()),
            },
        )?;
        if has_more || *was_found {
            return Ok(has_more);
        }
        Err(Error::option("part", format!("names none of the file's {}", count(*instances, "instance"))))
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(vec!["value".into(), "weight".into()])
    }
}
