//! Reading a trace from a table.

use super::roles::{self, ITEM, Roles, SERVER, SIZE, TIME};
use super::time_unit;
use super::{Builder, ItemId, Provenance, ReadOptions, ServerId, Trace};
use crate::input::{
    Ids, LIST_SEPARATOR, MAX_ROWS, Numbers, Preview, Role, Row, Table, normalise, too_many_rows,
};
use crate::settings::{Choice, Settings};
use crate::words::{count, quote};
use crate::{Code, Result};
use std::io::Read;

/// The name of the one server of a trace that names none.
const ONLY_SERVER: &str = "server";

/// Reads a trace, in chunks. `docs/formats.md` lists what is understood.
pub fn read<'a>(source: impl Read + 'a, options: &ReadOptions) -> Result<Trace> {
    options.file.naming(|| read_table(open(Box::new(source), options)?, options))
}

/// A file's first rows and the columns that [`read`] would take. Columns that cannot be found are no error here.
pub fn preview<'a>(source: impl Read + 'a, options: &ReadOptions) -> Result<Preview> {
    let table = options.file.naming(|| open(Box::new(source), options))?;
    let mut options = options.clone();
    loop {
        match Roles::find(&table, &options, &mut Vec::new()) {
            Ok(roles) => return Ok(table.preview(roles.listed())),
            // Leave that role open, and show the others.
            Err(error) => {
                options.set(error.field.as_deref().unwrap_or(""), &crate::settings::Value::Flag(false))?
            }
        }
    }
}

fn open<'a>(source: Box<dyn Read + 'a>, options: &ReadOptions) -> Result<Table<'a>> {
    options.check()?;
    Table::open(source, &options.file, &Role::recogniser(&roles::told(options)))
}

fn read_table(table: Table, options: &ReadOptions) -> Result<Trace> {
    let mut provenance = Provenance { format: table.format.about().name.into(), ..Default::default() };
    let warnings = &mut provenance.warnings;
    if table.columns.is_empty() {
        table.for_each_row(|_| Ok(()))?;
        return Ok(Builder::default().finish(provenance));
    }
    let roles = Roles::find(&table, options, warnings)?;
    if roles.item.is_empty() {
        return Err(table.missing(&ITEM));
    }
    if roles.time.is_empty() {
        warnings.push("There is no time column, so the row number is the time.".into());
    }
    if roles.server.is_empty() {
        warnings.push("There is no server column, so every request is on one server.".into());
    }
    let headed_date = roles.time.iter().any(|&column| normalise(&table.columns[column]).contains("date"));
    let has = |columns: &[usize]| !columns.is_empty();
    let mut reader = Reader {
        times: has(&roles.time).then(|| table.times(&roles.time, &TIME, &options.file)),
        servers: has(&roles.server).then(|| table.ids(&roles.server, &SERVER, ':')),
        items: table.ids(&roles.item, &ITEM, ':'),
        sizes: has(&roles.size).then(|| table.numbers(&roles.size, &SIZE, 0.0, &options.file)),
        separator: roles::item_separator(&table, &roles.item, options, warnings),
        builder: Builder::default(),
        rows: 0,
    };
    warnings.extend(table.for_each_row(|row| reader.add(row))?);

    let mut builder = reader.builder;
    if let Some(times) = reader.times {
        let meaning = times.meaning;
        builder.times = times.finish()?;
        time_unit::settle(&mut builder.times, meaning, options.time_unit, headed_date, &mut provenance);
    }
    builder.sizes = reader.sizes.map(Numbers::finish).transpose()?;
    let mut trace = builder.finish(provenance);
    note_changing_sizes(&mut trace);
    Ok(trace)
}

struct Reader {
    times: Option<Numbers>,
    servers: Option<Ids>,
    items: Ids,
    sizes: Option<Numbers>,
    separator: Option<String>,
    builder: Builder,
    rows: u32,
}

impl Reader {
    fn add(&mut self, row: &Row) -> Result<()> {
        let time = self.times.as_mut().map(|times| times.read(row)).transpose()?;
        let server = self.servers.as_mut().map_or(Ok(ONLY_SERVER), |servers| servers.read(row))?;
        let size = self.sizes.as_mut().map(|sizes| sizes.read(row)).transpose()?;
        let cell = self.items.read(row)?;

        let Builder { times, servers, items, server_names, item_names, .. } = &mut self.builder;
        let before = items.len();
        let mut add = |name: &str| items.push(ItemId(item_names.intern(name)));
        match (cell.strip_suffix(LIST_SEPARATOR), &self.separator) {
            (Some(list), _) => list.split(LIST_SEPARATOR).filter(|name| !name.is_empty()).for_each(add),
            (None, Some(mark)) => split_cell(cell, mark).for_each(add),
            (None, None) => add(cell),
        }
        let added = items.len() - before;
        if added == 0 {
            let cause = format!("{} names no item", quote(cell));
            return Err(self.items.error(Code::BadRow, row.line, cause));
        }
        if items.len() > MAX_ROWS {
            return Err(too_many_rows(row.line));
        }
        self.rows += 1;
        servers.resize(items.len(), ServerId(server_names.intern(server)));
        match self.times.as_mut().zip(time) {
            Some((column, time)) => column.push(time, added),
            None => times.resize(items.len(), self.rows.into()),
        }
        if let Some((column, size)) = self.sizes.as_mut().zip(size) {
            column.push(size, added);
        }
        Ok(())
    }
}

/// The items of `a;b`, or of `['a', 'b']` as data frames write a list.
fn split_cell<'a>(cell: &'a str, mark: &'a str) -> impl Iterator<Item = &'a str> {
    let list = cell.strip_prefix(['[', '{']).and_then(|inner| inner.strip_suffix([']', '}']));
    let quotes: &[char] = if list.is_some() { &['\'', '"'] } else { &[] };
    list.unwrap_or(cell)
        .split(mark)
        .map(move |name| name.trim().trim_matches(quotes))
        .filter(|name| !name.is_empty())
}

fn note_changing_sizes(trace: &mut Trace) {
    let (Some(sizes), Some(largest)) = (trace.sizes(), trace.item_sizes()) else { return };
    let mut changes = vec![false; largest.len()];
    for (item, &size) in trace.items().iter().zip(sizes) {
        changes[item.index()] |= size != largest[item.index()];
    }
    if let changing @ 1.. = changes.iter().filter(|&&changes| changes).count() {
        let items = count(changing, "item");
        trace
            .provenance
            .warnings
            .push(format!("The size changes for {items}. Where one size is needed, it is the largest."));
    }
}
