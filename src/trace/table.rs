//! Taking a trace's rows from a table.

use super::read::{Gathered, Layout};
use super::roles::{self, ITEM, LATITUDE, LONGITUDE, SERVER, SIZE, TIME};
use super::{Builder, ItemId, ReadOptions, ServerId, item_lists, time_unit};
use crate::input::{Format, Ids, MAX_ROWS, Numbers, Reader, Row, Table, check_ids, normalise, too_many_rows};
use crate::settings::Choice;
use crate::words::quote;
use crate::{Code, Result};

/// Where a row's server or item comes from.
enum Name<Id> {
    Column(Ids),
    /// The same for the whole file.
    Fixed(Id),
}

struct Columns {
    /// The time, size, latitude and longitude, where the table has them.
    numbers: [Option<Numbers>; 4],
    server: Name<ServerId>,
    item: Name<ItemId>,
    separator: Option<String>,
}

pub fn read(table: Table, options: &ReadOptions, gathered: &mut Gathered) -> Result<()> {
    gathered.provenance.format = table.format.about().name.into();
    if table.columns.is_empty() {
        return table.for_each_row(|_| Ok(())).map(drop);
    }
    let (file, warnings) = (&options.file, &mut gathered.provenance.warnings);
    let [time, server, item, size, latitude, longitude] = options.columns(&table, warnings)?;
    let has = |columns: &[usize]| !columns.is_empty();
    let is_gps = has(&latitude) || has(&longitude);
    let has_no_roles = [&time, &server, &item, &size].iter().all(|columns| !has(columns)) && !is_gps;
    if has_no_roles && !table.has_header && table.sample().count() == 1 {
        return read_sequence(table, gathered);
    }
    if !has(&time) {
        warnings.push("There is no time column, so the row number is the time.".into());
    }
    if roles::is_webcachesim(&table, [&time, &item, &size]) {
        gathered.provenance.format = Format::Webcachesim.about().name.into();
    }
    let degrees = |columns: &[usize], role, most: f64| -> Result<_> {
        Ok(table.numbers(table.needed(columns, role)?, role, -most, file).at_most(most))
    };
    let mut columns = Columns {
        numbers: [
            has(&time).then(|| table.times(&time, &TIME, file)),
            has(&size).then(|| table.sizes(&size, &SIZE, file).or_unknown()),
            is_gps.then(|| degrees(&latitude, &LATITUDE, 90.0)).transpose()?,
            is_gps.then(|| degrees(&longitude, &LONGITUDE, 360.0)).transpose()?,
        ],
        separator: item_lists::separator(&table, &item, options, warnings),
        item: if is_gps && !has(&item) {
            warnings.push(
                "There is no vehicle column, so each file is one vehicle, named after the file.".into(),
            );
            Name::Fixed(ItemId(
                gathered.builder.item_names.intern(file.name.as_deref().map_or("vehicle", stem)),
            ))
        } else {
            Name::Column(table.ids(table.needed(&item, &ITEM)?, &ITEM, ':'))
        },
        server: match () {
            () if is_gps => Name::Fixed(ServerId(0)),
            () if has(&server) => Name::Column(table.ids(&server, &SERVER, ':')),
            () => Name::Fixed(gathered.only_server()),
        },
    };
    gathered.agree_on(Layout { times: has(&time), positions: is_gps, sizes: has(&size) })?;
    let headed_date = time.iter().any(|&column| normalise(&table.columns[column]).contains("date"));

    let Gathered { builder, provenance, positions, rows, .. } = gathered;
    let notes = table.for_each_row(|row| columns.add(row, builder, rows))?;
    provenance.warnings.extend(notes.warnings);
    provenance.skipped_rows += notes.skipped;
    let [times, sizes, latitudes, longitudes] = columns.numbers;
    if let Some(times) = times {
        let meaning = times.meaning;
        let mut times = times.finish()?;
        time_unit::settle(&mut times, meaning, options.time_unit, headed_date, provenance)?;
        append(&mut builder.times, times);
    }
    if let Some(sizes) = sizes {
        append(builder.sizes.get_or_insert_default(), sizes.finish()?);
    }
    for (all, degrees) in positions.iter_mut().zip([latitudes, longitudes].into_iter().flatten()) {
        append(all, degrees.finish()?);
    }
    Ok(())
}

/// A textbook's reference string, such as `7 0 1 2 0 3`.
fn read_sequence(table: Table, gathered: &mut Gathered) -> Result<()> {
    gathered.agree_on(Layout { times: false, positions: false, sizes: false })?;
    let server = gathered.only_server();
    let Gathered { builder, provenance, rows, .. } = gathered;
    provenance
        .warnings
        .push("The file is one row, so each cell is a request and its place is the time.".into());
    let notes = table.for_each_row(|row| {
        for name in row.iter().filter(|name| !name.is_empty()) {
            *rows += 1;
            let item = ItemId(builder.item_names.intern(name));
            builder.push((*rows).into(), server, item);
        }
        if builder.items.len() > MAX_ROWS { Err(too_many_rows(row.line)) } else { Ok(()) }
    })?;
    provenance.warnings.extend(notes.warnings);
    provenance.skipped_rows += notes.skipped;
    Ok(())
}

/// The first file's column is moved, not copied.
fn append(all: &mut Vec<f64>, more: Vec<f64>) {
    if all.is_empty() { *all = more } else { all.extend(more) }
}

/// A file's name without its folder and its endings.
fn stem(name: &str) -> &str {
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let name = name.strip_suffix(".gz").or(name.strip_suffix(".zst")).unwrap_or(name);
    let is_ending = |ending: &str| ending.len() <= 5 && ending.chars().all(char::is_alphabetic);
    name.rsplit_once('.')
        .filter(|(stem, ending)| !stem.is_empty() && is_ending(ending))
        .map_or(name, |(stem, _)| stem)
}

impl Columns {
    /// A row that is refused leaves nothing behind, so that it can be skipped.
    fn add(&mut self, row: &Row, builder: &mut Builder, rows: &mut u32) -> Result<()> {
        let mut cells = [None, None, None, None];
        for (cell, numbers) in cells.iter_mut().zip(&mut self.numbers) {
            *cell = numbers.as_mut().map(|numbers| numbers.read(row)).transpose()?;
        }
        let server = match &mut self.server {
            Name::Column(ids) => ServerId(builder.server_names.intern(ids.read(row)?)),
            Name::Fixed(server) => *server,
        };
        let before = builder.items.len();
        match &mut self.item {
            Name::Fixed(item) => builder.items.push(*item),
            Name::Column(ids) => {
                let cell = ids.read(row)?;
                item_lists::split(cell, self.separator.as_deref(), |name| {
                    builder.items.push(ItemId(builder.item_names.intern(name)))
                });
                if builder.items.len() == before {
                    let cause = format!("{} names no item", quote(cell));
                    return Err(ids.error(Code::BadRow, row.line, cause));
                }
            }
        }
        let length = builder.items.len();
        if length > MAX_ROWS {
            return Err(too_many_rows(row.line));
        }
        check_ids(builder.item_names.bytes() + builder.server_names.bytes(), row.line)?;
        *rows += 1;
        builder.servers.resize(length, server);
        if cells[0].is_none() {
            builder.times.resize(length, (*rows).into());
        }
        for (numbers, cell) in
            self.numbers.iter_mut().zip(cells).filter_map(|(numbers, cell)| numbers.as_mut().zip(cell))
        {
            numbers.push(cell, length - before);
        }
        Ok(())
    }
}
