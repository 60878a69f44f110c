//! Reading a trace from a table.

use super::roles::{self, ITEM, SERVER, SIZE, TIME};
use super::{Builder, ItemId, Provenance, ReadOptions, ServerId, Trace};
use super::{oracle_general, time_unit};
use crate::input::{
    Bytes, Format, Ids, LIST_SEPARATOR, MAX_ROWS, Numbers, Preview, Reader, Row, Table, normalise,
    too_many_rows,
};
use crate::settings::Choice;
use crate::words::{count, quote};
use crate::{Code, Result};
use std::io::Read;

/// The name of the one server of a trace that names none.
const ONLY_SERVER: &str = "server";
const ONE_SERVER: &str = "There is no server column, so every request is on one server.";

/// Reads a trace, in chunks. `docs/formats.md` lists what is understood.
pub fn read(source: impl Read, options: &ReadOptions) -> Result<Trace> {
    options.open(Box::new(source), |bytes| {
        if !is_oracle_general(&bytes, options) {
            return read_table(options.table(bytes)?, options);
        }
        let provenance = Provenance {
            format: Format::OracleGeneral.about().name.into(),
            dates: false,
            warnings: vec![ONE_SERVER.into()],
        };
        Ok(oracle_general::read(bytes, ONLY_SERVER)?.finish(provenance))
    })
}

/// A file's first rows and the columns that [`read`] would take.
pub fn preview(source: impl Read, options: &ReadOptions) -> Result<Preview> {
    options.open(Box::new(source), |bytes| {
        if !is_oracle_general(&bytes, options) {
            return options.preview_of(&options.table(bytes)?);
        }
        let (format, columns) =
            (Format::OracleGeneral.about().name.into(), oracle_general::COLUMNS.map(String::from).into());
        Ok(Preview { format, columns, rows: oracle_general::first_rows(bytes.start()), roles: Vec::new() })
    })
}

fn is_oracle_general(bytes: &Bytes, options: &ReadOptions) -> bool {
    options
        .file
        .format
        .map_or_else(|| oracle_general::recognises(bytes.start()), |format| format == Format::OracleGeneral)
}

fn read_table(table: Table, options: &ReadOptions) -> Result<Trace> {
    let mut provenance = Provenance { format: table.format.about().name.into(), ..Default::default() };
    let warnings = &mut provenance.warnings;
    if table.columns.is_empty() {
        table.for_each_row(|_| Ok(()))?;
        return Ok(Builder::default().finish(provenance));
    }
    let [time, server, item, size] = options.columns(&table, warnings)?;
    table.needed(&item, &ITEM)?;
    if time.is_empty() {
        warnings.push("There is no time column, so the row number is the time.".into());
    }
    if server.is_empty() {
        warnings.push(ONE_SERVER.into());
    }
    let headed_date = time.iter().any(|&column| normalise(&table.columns[column]).contains("date"));
    let has = |columns: &[usize]| !columns.is_empty();
    let mut reader = Columns {
        times: has(&time).then(|| table.times(&time, &TIME, &options.file)),
        servers: has(&server).then(|| table.ids(&server, &SERVER, ':')),
        items: table.ids(&item, &ITEM, ':'),
        sizes: has(&size).then(|| table.sizes(&size, &SIZE, &options.file)),
        separator: roles::item_separator(&table, &item, options, warnings),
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

struct Columns {
    times: Option<Numbers>,
    servers: Option<Ids>,
    items: Ids,
    sizes: Option<Numbers>,
    separator: Option<String>,
    builder: Builder,
    rows: u32,
}

impl Columns {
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
